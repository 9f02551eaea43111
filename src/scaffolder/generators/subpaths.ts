// The `exports` and `imports` of a package.json, read backwards: from a file to its specifier.
import { isRecord } from '../../toolkit/config/key-path.js';

/** `exports` may hold the target of `.` alone. */
export function toSubpathTable(map: unknown): Record<string, unknown> {
  return isRecord(map) && Object.keys(map).some((key) => /^[.#]/.test(key))
    ? map
    : { '.': map };
}

/** The key, with its `*` filled in, that resolves to a file such as `./dist/index.js`. */
export function findSubpath(map: unknown, file: string): string | undefined {
  const table = toSubpathTable(map);
  const keys = Object.keys(table);

  return keys
    .flatMap((key) =>
      listTargets(table[key]).flatMap((target) => {
        const star = matchStar(target, file);
        // Beside `./dist/*`, the types in `./declarations/*.d.ts` are only found without `.js`.
        const hasTypes = listTargets(table[key]).some((own) =>
          own.endsWith('*.d.ts'),
        );
        const subpath =
          star !== undefined &&
          key.replace('*', () => (hasTypes ? star.replace(/\.js$/, '') : star));

        // A more specific key may send that subpath elsewhere, or hide it.
        return subpath && findKey(keys, subpath) === key ? subpath : [];
      }),
    )
    .sort((a, b) => a.length - b.length)[0];
}

/** Whether `exports` is a table in which no key serves or hides that subpath. */
export function isFreeSubpath(map: unknown, subpath: string): boolean {
  const table = toSubpathTable(map);

  return table === map && findKey(Object.keys(table), subpath) === undefined;
}

function listTargets(value: unknown): string[] {
  if (typeof value === 'string') return [value];

  return value && typeof value === 'object'
    ? Object.values(value).flatMap(listTargets)
    : [];
}

/** What the pattern's `*` stands for. Empty for an equal text, and `undefined` for no match. */
function matchStar(pattern: string, text: string): string | undefined {
  const [before = '', after] = pattern.split('*');

  if (after === undefined) return pattern === text ? '' : undefined;

  return text.length >= pattern.length &&
    text.startsWith(before) &&
    text.endsWith(after)
    ? text.slice(before.length, text.length - after.length)
    : undefined;
}

/** As Node chooses: the exact key, else the one with the longest text before its `*`. */
function findKey(keys: readonly string[], subpath: string): string | undefined {
  if (keys.includes(subpath)) return subpath;

  return keys
    .filter((key) => matchStar(key, subpath) !== undefined)
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)[0];
}
