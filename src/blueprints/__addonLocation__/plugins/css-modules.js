import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

import postcss from 'postcss';
import modules from 'postcss-modules';

export const isModule = (path) => path.endsWith('.module.css');

export const nameInSource = (path) =>
  relative('src', path).replaceAll(sep, '/');

export function listStylesheets() {
  return readdirSync('src', { recursive: true })
    .filter((path) => path.endsWith('.css'))
    .map((path) => resolve('src', path));
}

/** Throws unless the file is in src/ or public/, which are published. */
export function findFile(name, from) {
  const file = resolve(dirname(from), name);
  const problem = `src/${nameInSource(from)} refers to ${name}, which`;

  if (!existsSync(file)) throw new Error(`${problem} does not exist.`);
  if (/^\.\.\/(?!public\/)/.test(nameInSource(file)))
    throw new Error(`${problem} would not be published. Move it into src/.`);

  return file;
}

/** The same on each machine, and different in each file, addon and version. */
function generateScopedName(className, path) {
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const hash = createHash('sha256')
    .update([name, version, nameInSource(path)].join())
    .digest('hex');

  return `${className}_${hash.slice(0, 8)}`;
}

/**
 * Gives a CSS module's `classes`, and the `sheets` that they need: those that
 * it takes a class or a value from, and then its own.
 */
export async function compileModule(path, importers = []) {
  const imports = [];
  const missing = [];
  let classes;

  if (importers.includes(path))
    throw new Error(`src/${nameInSource(path)} takes a name from itself.`);

  // The library's own would copy the other sheet into each one that uses it.
  class Loader {
    finalSource = '';

    async fetch(name) {
      const other = compileModule(findFile(name, path), [...importers, path]);

      imports.push(other);

      return new Proxy((await other).classes, {
        get(names, key) {
          if (key === 'then' || Object.hasOwn(names, key)) return names[key];

          missing.push(`${key} from ${name}`);
        },
      });
    }
  }

  const getJSON = (_path, names) => (classes = names);
  const { root } = await postcss(
    modules({ generateScopedName, getJSON, Loader }),
  ).process(readFileSync(path), { from: path, map: false });

  if (missing.length > 0)
    throw new Error(`src/${nameInSource(path)} finds no ${missing[0]}.`);

  const others = (await Promise.all(imports)).flatMap(({ sheets }) => sheets);

  return { classes, sheets: [...others, { path, root }] };
}
