// package.json says what the build makes. These helpers read it.
import fs from 'node:fs';
import { dirname, join } from 'node:path';

export const manifest = JSON.parse(
  fs.readFileSync(join(import.meta.dirname, '../package.json'), 'utf8'),
);

/** The `exports` that are code, each with a path for `types` and `default`. */
export const entryPoints = Object.values(manifest.exports).filter(
  (target) => target.types,
);

/** `./dist/src/index.js` is made from `src/index.ts`. */
export function sourceOf(output) {
  return output
    .replace(/^(\.\/)?dist\/(unbundled\/)?/, '')
    .replace(/\.c?js$/, '.ts');
}

/** `@babel/parser/lib/index.js` is in the package `@babel/parser`. */
export function packageNameOf(specifier) {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** Whether a user's package manager installs it. The build copies in all other libraries. */
export function isInstalled(packageName) {
  return packageName === manifest.name || packageName in manifest.dependencies;
}

export function writeOutput(path, text, options) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, text, options);
}
