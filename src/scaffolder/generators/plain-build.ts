// The build of an addon that uses none of Ember's plugins, such as Vite's library mode.
import { posix } from 'node:path';

import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { listImports } from '../../toolkit/ast/edit/imports.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Member } from '../workspace/members.js';
import { listStrings, readScript, readStrings } from './read-script.js';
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

  const root = readScript(project, path);

  if (!root || mayCompileTemplates(root)) return undefined;

  return {
    externals: tool === 'vite' ? readExternals(root) : undefined,
    strings: listStrings(root).map((text) => posix.normalize(text)),
    title: path,
  };
}

function mayCompileTemplates(root: Collection): boolean {
  const required = root
    .find(z.CallExpression, { callee: { name: 'require' } })
    .nodes();

  return (
    required.length > 0 ||
    listImports(root).some(
      ({ source }) =>
        /^[.#]|config|ember|embroider|glimmer|content-tag/.test(source) &&
        !source.endsWith('.json'),
    )
  );
}

/** Vite bundles whatever this list leaves out. */
function readExternals(root: Collection): string[] | undefined {
  const [property] = root
    .find(z.Property, { key: { name: 'external' } })
    .nodes();

  if (property) return readStrings(root, property.value);

  return listImports(root).some(({ source }) => source.includes('external'))
    ? undefined
    : [];
}
