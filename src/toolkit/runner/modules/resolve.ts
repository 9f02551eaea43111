import fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

import type { Jiti, JitiOptions } from 'jiti';

import * as libraries from '../../libraries.js';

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

const packageTypes = new Map<string, unknown>();

function readPackageType(folder: string): unknown {
  const manifest = join(folder, 'package.json');

  if (fs.existsSync(manifest)) {
    try {
      const text = fs.readFileSync(manifest, 'utf8').trimStart();

      return (JSON.parse(text) as { type?: unknown }).type;
    } catch {
      // The package.json around a transform need not be its own.
      return undefined;
    }
  }

  const isTop =
    folder === dirname(folder) || basename(folder) === 'node_modules';

  return isTop ? undefined : packageTypeOf(dirname(folder));
}

function packageTypeOf(folder: string): unknown {
  if (!packageTypes.has(folder))
    packageTypes.set(folder, readPackageType(folder));

  return packageTypes.get(folder);
}

/** Whether Node takes the file for an ES module, whatever it holds. */
export function isNodeModule(path: string): boolean {
  return (
    path.endsWith('.mjs') ||
    (path.endsWith('.js') && packageTypeOf(dirname(path)) === 'module')
  );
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
