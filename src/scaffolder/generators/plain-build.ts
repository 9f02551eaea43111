// The build of an addon that uses none of Ember's plugins, such as Vite's library mode.
import { posix } from 'node:path';

import { type Module, readModule } from '../../toolkit/modules/read-module.js';
import { dottedNameOf } from '../../toolkit/modules/syntax.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Member } from '../workspace/members.js';
import { findBuildConfig } from './rollup-config.js';

const TOOLS = ['vite', 'rollup', 'rolldown', 'tsdown', 'tsup', 'tsc'];

export type PlainBuild = {
  /** The packages that it leaves to the app. `undefined` where that may be any. */
  readonly externals: readonly string[] | undefined;
  /** The strings of its config, among them its entries. Absent where it builds each file. */
  readonly strings: readonly string[] | undefined;
  /** Its config file, or else its command. */
  readonly title: string;
};

/** `undefined` where there is no build script, or the config may get such plugins from elsewhere. */
export function readPlainBuild(
  project: Project,
  { location, manifest }: Member,
): PlainBuild | undefined {
  const words = Object.entries(manifest.value.scripts ?? {})
    .filter(([name]) => name.split(':')[0] === 'build')
    .flatMap(([, command]) => String(command).split(/[\s&;]+/));
  const tool = TOOLS.find((name) => words.includes(name));

  if (!tool) return undefined;

  const path = findBuildConfig(project, location, tool);

  if (!path)
    return tool === 'tsc'
      ? { externals: undefined, strings: undefined, title: tool }
      : undefined;

  const config = readModule(project, path);

  if (!config || mayCompileTemplates(config)) return undefined;

  return {
    externals: tool === 'vite' ? readExternals(config) : undefined,
    strings: config.script().strings.map((text) => posix.normalize(text)),
    title: path,
  };
}

function mayCompileTemplates(config: Module): boolean {
  const hasRequire = config
    .script()
    .find('CallExpression')
    .some(({ callee }) => dottedNameOf(callee) === 'require');

  return (
    hasRequire ||
    config.imports.some(
      ({ source }) =>
        /^[.#]|config|ember|embroider|glimmer|content-tag/.test(source) &&
        !source.endsWith('.json'),
    )
  );
}

/** Vite bundles whatever this list leaves out. */
function readExternals(config: Module): string[] | undefined {
  const script = config.script();
  const [property] = script.findProperties('external');

  if (property) return script.stringsOf(property.value);

  return config.imports.some(({ source }) => source.includes('external'))
    ? undefined
    : [];
}
