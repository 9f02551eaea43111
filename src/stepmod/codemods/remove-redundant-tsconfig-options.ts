import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

import {
  defineRecipe,
  findJsonLine,
  packageOf,
  type Project,
  type RecipeChange,
  removeJsonValue,
} from 'create-v2-addon-repo/toolkit';

import { findInstalled, readConfig } from './support/modules.js';

const TSCONFIG = /(^|\/)[jt]sconfig(\.[^/]+)?\.json$/;

/** Each is relative to the file that sets it, so equal text may mean different things. */
const PATHS = new Set([
  'baseUrl',
  'declarationDir',
  'mapRoot',
  'outDir',
  'outFile',
  'paths',
  'rootDir',
  'rootDirs',
  'tsBuildInfoFile',
  'typeRoots',
]);

const SET_BY_STRICT = new Set([
  'alwaysStrict',
  'noImplicitAny',
  'noImplicitThis',
  'strictBindCallApply',
  'strictBuiltinIteratorReturn',
  'strictFunctionTypes',
  'strictNullChecks',
  'strictPropertyInitialization',
  'useUnknownInCatchVariables',
]);

function findBase(
  project: Project,
  path: string,
  specifier: string,
): string | undefined {
  const name = packageOf(specifier);
  const folder = name && findInstalled(project, path, name);
  let base = posix.join(posix.dirname(path), specifier);

  if (name) {
    if (!folder) return undefined;

    const { exports, tsconfig = 'tsconfig.json' } = readConfig(
      project,
      `${folder}/package.json`,
    );
    const subpath = `.${specifier.slice(name.length)}`;
    const mapped: unknown = exports?.[subpath];
    const unmapped = subpath === '.' ? tsconfig : subpath;

    base = posix.join(folder, typeof mapped === 'string' ? mapped : unmapped);
  }

  return [base, `${base}.json`, `${base}/tsconfig.json`].find(
    (candidate) => project.kindOf(candidate) === 'file',
  );
}

/** `undefined` where a base cannot be found. */
function readInherited(
  project: Project,
  path: string,
  seen: readonly string[] = [],
): Record<string, unknown> | undefined {
  const options = {};

  for (const specifier of [readConfig(project, path).extends ?? []].flat()) {
    const base = findBase(project, path, String(specifier));
    const inherited =
      base &&
      !seen.includes(base) &&
      readInherited(project, base, [...seen, path]);

    if (!inherited) return undefined;
    Object.assign(
      options,
      inherited,
      readConfig(project, base).compilerOptions,
    );
  }

  return options;
}

export default defineRecipe({
  name: 'remove-redundant-tsconfig-options',
  displayName: 'Remove redundant tsconfig options',
  description:
    'Removes the compiler options that a tsconfig inherits with the same value, or that "strict" turns on. Paths stay, since each is relative to its own file.',
  tags: ['clean-up', 'typescript'],
  examples: [
    {
      before: {
        'base.json':
          '{ "compilerOptions": { "strict": true, "target": "es2022" } }\n',
        'tsconfig.json':
          '{\n  "extends": "./base.json",\n  "compilerOptions": {\n    "target": "ES2022",\n    // For the tests\n    "allowJs": true,\n    "noImplicitAny": true\n  }\n}\n',
      },
      after: {
        'tsconfig.json':
          '{\n  "extends": "./base.json",\n  "compilerOptions": {\n    // For the tests\n    "allowJs": true\n  }\n}\n',
      },
    },
  ],
  steps: [
    (project, _options, context) => {
      const paths = context.files().filter((path) => TSCONFIG.test(path));

      // A config that turns "strict" off keeps the single flags that it inherits.
      const isAlwaysStrict = paths.every(
        (path) => readConfig(project, path).compilerOptions?.strict !== false,
      );

      return paths.flatMap((path): RecipeChange[] => {
        const own = readConfig(project, path).compilerOptions ?? {};
        const inherited = readInherited(project, path);
        let text = project.readText(path) ?? '';

        if (!inherited)
          return [
            {
              kind: 'todo',
              path,
              line: findJsonLine({ path, text }, ['extends']),
              message:
                'A config that this one extends cannot be found. Install the dependencies, and run again.',
            },
          ];

        for (const [name, value] of Object.entries(own)) {
          const fold = (item: unknown) =>
            /^(jsx|lib|module\w*|newLine|target)$/.test(name)
              ? JSON.stringify(item)?.toLowerCase()
              : item;
          const implied =
            isAlwaysStrict &&
            SET_BY_STRICT.has(name) &&
            (own.strict ?? inherited['strict']) === true
              ? true
              : undefined;

          if (
            !PATHS.has(name) &&
            isDeepStrictEqual(fold(value), fold(inherited[name] ?? implied))
          )
            text = removeJsonValue({ path, text }, ['compilerOptions', name]);
        }

        return [{ kind: 'edit', path, text }];
      });
    },
  ],
});
