import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

import type { Jiti, JitiOptions } from 'jiti';

import * as libraries from '../../libraries.js';
import { isInModulePackage } from '../../package-type.js';

/** What is compiled here. Node loads any other file, such as JSON. */
export const SOURCE_EXTENSIONS = [
  '.js',
  '.mjs',
  '.cjs',
  '.ts',
  '.tsx',
  '.mts',
  '.cts',
  '.jsx',
  '.es6',
  '.es',
];

const isModuleByFolder = new Map<string, boolean>();

/** Whether Node takes the file for an ES module, whatever it holds. */
export function isNodeModule(path: string): boolean {
  if (!path.endsWith('.js')) return path.endsWith('.mjs');

  const folder = dirname(path);
  const isModule = isModuleByFolder.get(folder) ?? isInModulePackage(folder);

  isModuleByFolder.set(folder, isModule);

  return isModule;
}

export function isPath(specifier: string): boolean {
  return /^(\.\.?([\\/]|$)|file:)/.test(specifier) || isAbsolute(specifier);
}

export function jitiFor(importer: string, options?: JitiOptions): Jiti {
  // A cache would be written into the project, or into a folder that others can write to.
  return libraries.jiti().createJiti(importer, { ...options, fsCache: false });
}

function isFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

function resolveAsRequire(
  specifier: string,
  importer: string,
): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}

function resolveAsImport(
  specifier: string,
  importer: string,
): string | undefined {
  const url = jitiFor(importer).esmResolve(specifier, {
    conditions: ['node', 'import', 'module-sync'],
    try: true,
  });

  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

function resolvePath(specifier: string, importer: string): string | undefined {
  const base = resolve(dirname(importer), specifier);
  const isFolder = /(^|[\\/])\.{0,2}$/.test(specifier);
  const withExtensions = (stem: string) =>
    SOURCE_EXTENSIONS.map((extension) => stem + extension);
  const files = [
    base,
    `${base}.js`,
    `${base}.json`,
    ...withExtensions(base),
    base.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
    base.replace(/\.js$/, '.tsx'),
  ];

  return (
    (isFolder ? undefined : files.find(isFile)) ??
    resolveAsRequire(specifier, importer) ??
    withExtensions(join(base, 'index')).find(isFile)
  );
}

/** The real path of the file that a specifier means. It takes all that Node, Babel's hook and TypeScript take. */
export function resolveModule(
  specifier: string,
  importer: string,
  how: 'import' | 'require',
): string | undefined {
  let path;

  if (specifier.startsWith('file:')) {
    path = resolvePath(fileURLToPath(specifier), importer);
  } else if (isPath(specifier)) {
    // To `import`, a specifier is a URL, with escapes and perhaps a query.
    const asUrl = () => new URL(specifier, pathToFileURL(importer));

    path =
      resolvePath(specifier, importer) ??
      resolvePath(fileURLToPath(asUrl()), importer);
  } else if (how === 'import') {
    path =
      resolveAsImport(specifier, importer) ??
      resolveAsRequire(specifier, importer);
  } else {
    path =
      resolveAsRequire(specifier, importer) ??
      resolveAsImport(specifier, importer);
  }

  return path && fs.realpathSync(path);
}
