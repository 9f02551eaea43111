// The parts of a specifier, and of the paths that one can mean.
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';

/** What TypeScript lets an import say for a file that it compiles. */
const OUTPUT_EXTENSIONS: Readonly<Record<string, string>> = {
  '.cts': '.cjs',
  '.d.cts': '.cjs',
  '.d.mts': '.mjs',
  '.d.ts': '.js',
  '.gts': '.gjs',
  '.jsx': '.js',
  '.mts': '.mjs',
  '.ts': '.js',
  '.tsx': '.js',
};

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** `undefined` for a path, an alias such as `@/a` or `~/a`, and a module of Node. */
export function packageOf(specifier: string): string | undefined {
  return isBuiltin(specifier)
    ? undefined
    : /^(@\w[\w.-]*\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
}

/** Takes a bundler's query, such as `?raw`, off a specifier. */
export function splitQuery(specifier: string): [path: string, query: string] {
  const index = specifier.indexOf('?');

  return index < 0
    ? [specifier, '']
    : [specifier.slice(0, index), specifier.slice(index)];
}

/** `.d.ts` counts as one extension. */
export function extensionOf(path: string): string {
  return /\.d\.[cm]?ts$/.exec(path)?.[0] ?? posix.extname(path);
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

export function outputExtensionOf(path: string): string {
  const extension = extensionOf(path);

  return OUTPUT_EXTENSIONS[extension] ?? extension;
}

/** The way from a folder to a path, starting with `./` or `../`. Both are from the root, and may leave it. */
export function relativeSpecifier(folder: string, path: string): string {
  // Below a made-up root, a path that starts with `..` keeps its meaning.
  const root = '/_'.repeat(64);
  const way = posix.relative(`${root}/${folder}`, `${root}/${path}`) || '.';

  return isRelative(way) ? way : `./${way}`;
}

/** Whether a file belongs to an installed package, or lies outside the root. */
export function isExternal(path: string): boolean {
  return /^\.\.\/|(^|\/)node_modules\//.test(path);
}

/**
 * Whether a specifier that no resolver knows, such as a bundler's alias, could
 * stand for the file. This is only ever a reason to report a place.
 */
export function mayBeAliasOf(specifier: string, path: string): boolean {
  const file = `/${withoutExtension(path)}`;
  const whole = splitQuery(specifier)[0].replace(
    /\.([cmg]?[jt]s|[jt]sx|astro|svelte|vue)$/,
    '',
  );

  return (
    !isRelative(specifier) &&
    (whole === splitQuery(specifier)[0] || isSourceFile(path)) &&
    [whole, whole.replace(/^[^/]*\/|^[#@~$]/, '')].some(
      (tail) => file.endsWith(`/${tail}`) || file.endsWith(`/${tail}/index`),
    )
  );
}
