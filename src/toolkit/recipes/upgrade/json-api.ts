// The `json()` that Strapi gives a JSON codemod. Its paths are those of lodash.
import { isRecord } from '../../config/key-path.js';
import { CodemodError } from '../../errors.js';

type Path = string | readonly (number | string)[];
type Container = Record<number | string, unknown>;

const isContainer = (value: unknown): value is Container =>
  typeof value === 'object' && value !== null;
const childOf = (value: unknown, key: number | string) =>
  isContainer(value) && Object.hasOwn(value, key) ? value[key] : undefined;

/** `a.b[0]["c.d"]`. A key that exists as written wins, so that `dependencies.lodash.get` finds that package. */
function parsePath(root: unknown, path: string): string[] {
  const keys: string[] = [];
  let rest = path;
  let value = root;

  while (rest) {
    const [matched = '', , quoted, bracketed, plain] =
      /^(?:\[(["'])(.*?)\1\]|\[([^\]]*)\]|(.[^.[]*))\.?/s.exec(rest) ?? [];
    const isPackageName =
      keys.length === 1 &&
      /dependencies$/i.test(String(keys[0])) &&
      plain !== undefined;
    const isWhole = isPackageName || childOf(value, rest) !== undefined;
    const key = isWhole ? rest : (quoted ?? bracketed ?? plain ?? '');

    keys.push(key);
    rest = isWhole ? '' : rest.slice(matched.length);
    value = childOf(value, key);
  }

  return keys;
}

function toKeys(root: unknown, path: Path): (number | string)[] {
  const keys = typeof path === 'string' ? parsePath(root, path) : [...path];

  if (keys.includes('__proto__'))
    throw new CodemodError('A JSON path cannot hold __proto__.');

  return keys;
}

/** As in Strapi, the values that are there win. */
function fill(present: unknown, other: unknown): unknown {
  if (Array.isArray(present) && Array.isArray(other))
    return Array.from(
      { length: Math.max(present.length, other.length) },
      (_, index) => fill(present[index], other[index]),
    );
  if (!isRecord(present) || !isRecord(other))
    return present === undefined ? other : present;

  return Object.fromEntries(
    Object.keys({ ...present, ...other }).map((key) => [
      key,
      fill(childOf(present, key), childOf(other, key)),
    ]),
  );
}

export class JsonApi {
  #root: unknown;

  constructor(value: unknown) {
    this.#root = structuredClone(value);
  }

  get(path?: Path, fallback?: unknown): unknown {
    const value = toKeys(this.#root, path ?? '').reduce(childOf, this.#root);

    return value === undefined ? fallback : structuredClone(value);
  }

  has(path: Path): boolean {
    return this.get(path) !== undefined;
  }

  set(path: Path, value: unknown): this {
    const keys = toKeys(this.#root, path);
    let holder = this.#root as Container;

    for (const [index, key] of keys.entries()) {
      const next = keys[index + 1];

      if (next === undefined) holder[key] = structuredClone(value);
      else if (!isContainer(childOf(holder, key)))
        holder[key] = /^\d+$/.test(String(next)) ? [] : {};
      holder = holder[key] as Container;
    }

    return this;
  }

  merge(other: unknown): this {
    this.#root = fill(this.#root, structuredClone(other));

    return this;
  }

  remove(path: Path): this {
    const keys = toKeys(this.#root, path);
    const last = keys.pop() ?? '';
    const holder = keys.reduce(childOf, this.#root);

    if (childOf(holder, last) === undefined) return this;
    if (Array.isArray(holder)) holder.splice(Number(last), 1);
    else delete (holder as Container)[last];

    return this;
  }

  root(): unknown {
    return structuredClone(this.#root);
  }
}
