// How a component of the addon imports a CSS module.
import { posix } from 'node:path';

import { CodemodError } from '../../toolkit/errors.js';
import { readModule, readScript } from '../../toolkit/modules/read-module.js';
import { leavesRoot } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { findCommonest } from './find-commonest.js';
import { listSources } from './list-sources.js';
import type { Item } from './locate-item.js';

const OWN_PLUGIN = './plugins/stylesheets.js';

/** The plugins that compile CSS modules, and whether they take `.module.css` files unasked. */
const PLUGINS: Readonly<Record<string, boolean>> = {
  'rollup-plugin-lib-style': true,
  'rollup-plugin-postcss': true,
  'rollup-plugin-postcss-modules': true,
  'rollup-plugin-styler': false,
  'rollup-plugin-styles': false,
};

/** The `styles` of the templates. See docs/addon-authors/blueprints.md. */
export type Stylesheet = {
  /** What follows the component's name in that of the declaration file, where the addon keeps such. */
  readonly declarationExtension: string | undefined;
  /** Such as `module.css`. */
  readonly extension: string;
  /** Whether a declaration has `export =`, and not a default export. */
  readonly hasExportAssignment: boolean;
  /** What the component imports. */
  readonly source: string;
};

/** Throws where the build compiles no CSS modules. */
export function describeStylesheet(project: Project, item: Item): Stylesheet {
  const isOwn = item.rollup?.imports.includes(OWN_PLUGIN);

  if (!isOwn && !hasOtherPlugin(project, item)) throw refuse(item);

  const examples = isOwn ? [] : listStylesheets(project, item.sourceFolder);
  const extension = findCommonest(examples.map(extensionOf)) ?? 'module.css';
  const declaration = examples
    .filter((path) => extensionOf(path) === extension)
    .flatMap((path) => [`${path}.d.ts`, path.replace(/\.\w+$/, '.d$&.ts')])
    .find((path) => project.kindOf(path) === 'file');
  const declared = declaration && readScript(project, declaration);

  return {
    declarationExtension: declaration && extensionOf(declaration),
    extension,
    hasExportAssignment: Boolean(
      declared && declared.find('TSExportAssignment').length > 0,
    ),
    source: `./${posix.basename(item.stem)}.${extension}`,
  };
}

function extensionOf(path: string): string {
  return posix.basename(path).split('.').slice(1).join('.');
}

function hasOtherPlugin(project: Project, { rollup }: Item): boolean {
  const script = rollup && readScript(project, rollup.path);

  if (!script) return false;

  return Object.entries(PLUGINS).some(([source, isOnByDefault]) =>
    script.findCallsInto(source).some((call) => {
      const isOn = (key: string) => {
        const value = script.optionOf(call, key);

        return value && script.dataOf(value) !== false;
      };

      return isOn('modules') || (isOn('autoModules') ?? isOnByDefault);
    }),
  );
}

/** The stylesheets from which sources import class names. */
function listStylesheets(project: Project, sourceFolder: string): string[] {
  return listSources(project, sourceFolder)
    .filter((path) => project.readText(path)?.includes('css'))
    .flatMap((path) =>
      (readModule(project, path)?.imports ?? [])
        .filter(({ source }) => /^\..*\.[ps]?css$/.test(source))
        .map(({ source }) => posix.join(posix.dirname(path), source)),
    )
    .filter((path) => !leavesRoot(path));
}

function refuse({ addon, record, rollup }: Item): CodemodError {
  const advice = record
    ? `Run update, which adds ${OWN_PLUGIN} to it unless the workspace has ejected older blueprints`
    : 'Add one, such as rollup-plugin-postcss';

  return new CodemodError(
    `--styles writes a CSS module, and ${rollup?.path ?? `the build of ${addon.name}`} has no plugin that is known to compile those. ${advice}, or leave out --styles.`,
    { path: rollup?.path ?? addon.manifest.path },
  );
}
