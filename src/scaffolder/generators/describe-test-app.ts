import { posix } from 'node:path';

import { readModule } from '../../toolkit/modules/read-module.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Member } from '../workspace/members.js';
import { hasDependency } from '../workspace/package-kinds.js';
import { avoidsTemplateTags } from './avoids-template-tags.js';
import { isMostlyTypeScript } from './describe-addon.js';
import { findScript } from './edit-script.js';
import { findCommonest } from './find-commonest.js';
import { listSources } from './list-sources.js';

/** How many tests are read to learn a habit. */
const SAMPLE_SIZE = 15;

export type SetupFunction = 'setupRenderingTest' | 'setupTest';

/** How an app's tests are written and run. */
export type TestAppDescription = {
  /** The module that its tests take that function from. A path starts at the root, with `./`. */
  findSetupModule(name: SetupFunction): string;
  /** A classic app without ember-template-imports leaves .gjs and .gts tests out without a word. */
  readonly compilesTemplateTag: boolean;
  readonly hasDomAssertions: boolean;
  /** Whether the test of `badge/index.gts` is `badge/index-test.gts`. */
  readonly hasIndexTests: boolean;
  /** Whether Glint checks `hbs` templates, and so needs the type of their `this`. */
  readonly hasLooseGlint: boolean;
  /** Whether a new test is a .gjs or .gts file. */
  readonly hasTemplateTag: boolean;
  /** Below `tests/`. */
  readonly renderingFolder: 'integration' | 'rendering';
  /** Whether it finds an addon's app re-exports by their names. */
  readonly resolvesReexports: boolean;
  /** `undefined` where no file shows its language. */
  readonly typescript: boolean | undefined;
};

export function describeTestApp(
  project: Project,
  app: Member,
): TestAppDescription {
  const folder = childOf(app.location, 'tests');
  const tests = listSources(project, folder).filter((path) =>
    /-test\.\w+$/.test(path),
  );
  const hasFile = (prefix: string) =>
    project.list(app.location).some(({ name }) => name.startsWith(prefix));
  const usesEmberCli =
    hasFile('ember-cli-build.') || hasDependency(app, 'ember-cli');
  const isClassic = usesEmberCli && !hasFile('vite.config.');
  const folders = (['rendering', 'integration'] as const).filter(
    (name) => project.kindOf(`${folder}/${name}`) === 'directory',
  );
  const compilesTemplateTag =
    !isClassic || hasDependency(app, 'ember-template-imports');
  const usesHbs = (path: string) =>
    project.readText(path)?.includes('ember-cli-htmlbars') === true;

  return {
    compilesTemplateTag,
    findSetupModule: (name) => findSetupModule(project, folder, tests, name),
    // An app that lists no test library gets them from the root.
    hasDomAssertions:
      hasDependency(app, 'qunit-dom') || !hasDependency(app, 'ember-qunit'),
    hasIndexTests: tests.some((path) =>
      /\/components\/.+\/index-test\./.test(path),
    ),
    hasLooseGlint: hasDependency(app, '@glint/environment-ember-loose'),
    hasTemplateTag:
      compilesTemplateTag &&
      !(isClassic && avoidsTemplateTags(project, app.location, tests, usesHbs)),
    renderingFolder:
      findCommonest(
        tests.flatMap((path) =>
          folders.filter((name) => path.startsWith(`${folder}/${name}/`)),
        ),
      ) ??
      folders[0] ??
      (usesEmberCli ? 'integration' : 'rendering'),
    resolvesReexports: isClassic || hasDependency(app, 'ember-resolver'),
    typescript:
      isMostlyTypeScript(tests) ??
      findScript(project, `${folder}/test-helper`)?.endsWith('ts') ??
      findScript(project, childOf(app.location, 'app/app'))?.endsWith('ts') ??
      (hasFile('tsconfig.json') || undefined),
  };
}

function findSetupModule(
  project: Project,
  folder: string,
  tests: readonly string[],
  name: SetupFunction,
): string {
  const own = findImportedFrom(project, tests, name);

  if (own) return own;

  // An app that wraps one of the two functions has both in tests/helpers.
  const other = findImportedFrom(
    project,
    tests,
    name === 'setupTest' ? 'setupRenderingTest' : 'setupTest',
  );
  const helpers =
    findScript(project, `${folder}/helpers/index`) ??
    findScript(project, `${folder}/helpers`);
  const isWrapped =
    helpers && readModule(project, helpers)?.exports.names.has(name);

  return other && /\/helpers(\/index)?(\.\w+)?$/.test(other) && isWrapped
    ? other
    : 'ember-qunit';
}

function findImportedFrom(
  project: Project,
  tests: readonly string[],
  name: SetupFunction,
): string | undefined {
  const users = tests.filter((path) => project.readText(path)?.includes(name));
  const stride = Math.ceil(users.length / SAMPLE_SIZE);

  return findCommonest(
    users
      .filter((_, index) => index % stride === 0)
      .flatMap((path) => {
        const imports = readModule(project, path)?.imports ?? [];

        return imports
          .filter((imported) => imported.name === name)
          .map(({ source }) =>
            source.startsWith('.')
              ? `./${posix.join(posix.dirname(path), source)}`
              : source,
          );
      }),
  );
}
