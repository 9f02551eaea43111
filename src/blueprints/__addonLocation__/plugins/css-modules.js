import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

import postcss from 'postcss';
import modules from 'postcss-modules';

const RELATIVE_URL = /\burl\(\s*['"]?(?![a-z][\w+.-]*:|[\s'"/#])/i;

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

/** Beside `@value`, postcss-modules takes a word such as `constructor` for a value, and may never end. */
function checkWords(path, text) {
  const code = text.replace(/\/\*[^]*?\*\//g, '');
  const word = code.match(/[\w-]+/g)?.find((own) => own in Object.prototype);

  if (word && code.includes('@value'))
    throw new Error(`src/${nameInSource(path)} has both @value and ${word}.`);
}

/**
 * Gives a CSS module's `classes`, and the `sheets` that they need: those that
 * it takes a class or a value from, and then its own.
 */
export async function compileModule(path, importers = []) {
  const text = readFileSync(path, 'utf8');
  const imports = [];
  const problems = [];
  let classes;

  if (importers.includes(path))
    throw new Error(`src/${nameInSource(path)} takes a name from itself.`);
  checkWords(path, text);

  // The library's own would copy the other sheet into each one that uses it.
  class Loader {
    finalSource = '';

    async fetch(name) {
      const file = findFile(name, path);
      const isElsewhere = dirname(file) !== dirname(path);
      const other = compileModule(file, [...importers, path]);

      imports.push(other);

      return new Proxy((await other).classes, {
        get(names, key) {
          if (key !== 'then' && !Object.hasOwn(names, key))
            problems.push(`finds no ${key} from ${name}`);
          else if (isElsewhere && RELATIVE_URL.test(names[key]))
            problems.push(`takes ${key}, whose url() is for another folder`);

          return names[key];
        },
      });
    }
  }

  const getJSON = (_path, names) => (classes = names);
  const { root } = await postcss(
    modules({ generateScopedName, getJSON, Loader }),
  ).process(text, { from: path, map: false });

  if (problems.length > 0)
    throw new Error(`src/${nameInSource(path)} ${problems[0]}.`);

  const others = (await Promise.all(imports)).flatMap(({ sheets }) => sheets);

  return { classes, sheets: [...others, { path, root }] };
}
