// An addon's rollup config, as far as it calls @embroider/addon-dev itself.
import { posix } from 'node:path';

import type { Collection } from '../../toolkit/ast/facade/collection.js';
import type { NodePath } from '../../toolkit/ast/paths/path.js';
import { z } from '../../toolkit/ast/facade/z.js';
import {
  findImport,
  listDeclarations,
} from '../../toolkit/ast/edit/imports.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { compileGlob } from '../../toolkit/glob.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import {
  argumentsOf,
  follow,
  listStrings,
  readProperty,
  readScript,
  readString,
  readStrings,
} from './read-script.js';

/** Each list is `undefined` where only running the config would tell. */
export type Patterns = {
  readonly exclude: readonly string[] | undefined;
  readonly include: readonly string[] | undefined;
};

export type RollupConfig = {
  readonly appReexports: Patterns;
  readonly babel: {
    readonly configFile: string | undefined;
    readonly extensions: readonly string[] | undefined;
  };
  /** Whether the entry points are a list in this file, to which one can be added. */
  readonly canAddEntrypoint: boolean;
  readonly destDir: string;
  readonly hasHbsPlugin: boolean;
  readonly hasTemplateTagPlugin: boolean;
  /** The specifiers that it imports from. */
  readonly imports: readonly string[];
  readonly path: string;
  readonly publicEntrypoints: Patterns;
  /** Whether the re-exports get other names than their modules. */
  readonly renamesReexports: boolean;
  readonly srcDir: string;
  /** Its strings, among them the names of Babel plugins that it sets itself. */
  readonly strings: readonly string[];
};

export function findBuildConfig(
  project: Project,
  location: string,
  tool: string,
): string | undefined {
  return ['mjs', 'js', 'cjs', 'ts', 'mts']
    .map((extension) => childOf(location, `${tool}.config.${extension}`))
    .find((path) => project.kindOf(path) === 'file');
}

export function readRollupConfig(
  project: Project,
  location: string,
): RollupConfig | undefined {
  const path = findBuildConfig(project, location, 'rollup');
  const root = path && readScript(project, path);

  if (!root) return undefined;

  const name = findImport(root, '@embroider/addon-dev/rollup', 'Addon');
  const [addon] = root
    .find(z.NewExpression, { callee: { name: name ?? 'Addon' } })
    .nodes();

  if (!addon) return undefined;

  const readFolder = (key: string, fallback: string) =>
    posix.join(
      readString(root, readProperty(root, argumentsOf(addon)[0], key)) ??
        fallback,
      '.',
    );
  const strings = listStrings(root);

  return {
    appReexports: readPatterns(root, 'appReexports'),
    babel: readBabelOptions(root),
    canAddEntrypoint: Boolean(findEntrypointList(root)),
    destDir: readFolder('destDir', 'dist'),
    hasHbsPlugin: findCalls(root, 'hbs').length > 0,
    hasTemplateTagPlugin:
      findCalls(root, 'gjs').length > 0 ||
      strings.includes('rollup-plugin-glimmer-template-tag'),
    imports: listDeclarations(root).map(({ node }) => node.source.value),
    path,
    publicEntrypoints: readPatterns(root, 'publicEntrypoints'),
    renamesReexports: findCalls(root, 'appReexports').some(({ node }) =>
      readProperty(root, argumentsOf(node)[1], 'mapFilename'),
    ),
    srcDir: readFolder('srcDir', 'src'),
    strings,
  };
}

/** Whether a pattern matches one of a file's names. What cannot be read is taken to cover it. */
export function covers(patterns: Patterns, names: readonly string[]): boolean {
  return (
    (!patterns.include || matches(patterns.include, names)) &&
    !excludes(patterns, names)
  );
}

export function excludes(
  { exclude = [] }: Patterns,
  names: readonly string[],
): boolean {
  return matches(exclude, names);
}

function matches(globs: readonly string[], names: readonly string[]): boolean {
  return globs.some((glob) =>
    names.some((name) => compileGlob(glob).matches(name)),
  );
}

/** The elements of the array that is written in the call of `publicEntrypoints`. */
export function findEntrypointList(root: Collection): NodePath | undefined {
  const [call] = findCalls(root, 'publicEntrypoints');

  return call && argumentsOf(call.node)[0]?.type === 'ArrayExpression'
    ? call.get('arguments', 0, 'elements')
    : undefined;
}

function findCalls(root: Collection, method: string): NodePath[] {
  return root
    .find(z.CallExpression, { callee: { property: { name: method } } })
    .paths();
}

function readPatterns(root: Collection, method: string): Patterns {
  const calls = findCalls(root, method).map(({ node }) => argumentsOf(node));
  const join = (nodes: (Node | undefined)[]) => {
    const lists = nodes.map((node) => (node ? readStrings(root, node) : []));

    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  };

  return {
    exclude: join(calls.map(([, own]) => readProperty(root, own, 'exclude'))),
    include: join(calls.map(([include]) => include)),
  };
}

function readBabelOptions(root: Collection): RollupConfig['babel'] {
  const name =
    findImport(root, '@rollup/plugin-babel', 'babel') ??
    findImport(root, '@rollup/plugin-babel', 'default') ??
    'babel';
  const [call] = root.find(z.CallExpression, { callee: { name } }).nodes();
  const options = argumentsOf(call)[0];
  const configFile = follow(root, readProperty(root, options, 'configFile'));
  const extensions = readProperty(root, options, 'extensions');

  return {
    // In `resolve(folder, './babel.config.cjs')` the last argument names the file.
    configFile: readString(root, argumentsOf(configFile).at(-1) ?? configFile),
    extensions: call && !extensions ? ['.js'] : readStrings(root, extensions),
  };
}
