// What a package's files have in common that no config states: the order of imports, and a licence header.
import type { Source } from '../../../toolkit/code-frame.js';
import { lineEndingAt } from '../../../toolkit/lines.js';
import { tryParseModule } from '../../../toolkit/modules/read-module.js';
import { packageOf } from '../../../toolkit/modules/specifier.js';
import { findCommonest } from '../find-commonest.js';

/** How many files are read for each habit. */
const SAMPLE_SIZE = 12;

type Import = {
  readonly end: number;
  /** Counts the blank lines above it. */
  readonly group: number;
  /** What it may be compared by, the most exact first. */
  readonly keys: readonly string[];
  readonly source: string;
  readonly start: number;
};

export function followNeighbours(
  file: Source,
  neighbours: readonly Source[],
): string {
  return addHeader(orderImports(file, neighbours), neighbours);
}

function sample<T>(values: readonly T[]): T[] {
  const stride = Math.ceil(values.length / SAMPLE_SIZE);

  return values.filter((_, index) => index % stride === 0);
}

function addHeader(text: string, neighbours: readonly Source[]): string {
  const headers = neighbours.flatMap((own) => readHeader(own.text) ?? []);

  if (headers.length * 2 <= neighbours.length || readHeader(text)) return text;

  const lines = `${findCommonest(sample(headers))}\n\n`;

  return lines.replace(/\r?\n/g, lineEndingAt(text, 0)) + text;
}

function readHeader(text: string): string | undefined {
  const [comment] = /^(\/\*[^]*?\*\/|(\/\/.*\r?\n)+)/.exec(text) ?? [''];

  return /copyright|licen[cs]e/i.test(comment) ? comment.trim() : undefined;
}

function readImports(file: Source): Import[] {
  const links = tryParseModule(file)?.links ?? [];
  let group = 0;

  return links
    .filter(({ kind }) => kind === 'import')
    .map(({ end, isType, source, start }, index, all) => {
      const gap = file.text.slice(all[index - 1]?.end ?? start, start);
      const name = packageOf(source) ?? source.charAt(0);
      const scope = name.replace(/\/.*/, '');
      const mark = isType ? 'type ' : '';

      if (/\n\s*\n/.test(gap)) group++;

      return {
        end,
        group,
        keys: [source, name, scope].map((key) => mark + key),
        source,
        start,
      };
    });
}

/** Each pair of imports keeps the order, and the blank line, that it has in most files with both. */
function orderImports(file: Source, neighbours: readonly Source[]): string {
  const { text } = file;
  const imports = readImports(file);
  const isBare = imports.every(
    ({ start }, index) =>
      text.slice(imports[index - 1]?.end ?? start, start).trim() === '',
  );

  if (imports.length < 2 || !isBare) return text;

  const examples = [
    ...new Set(
      imports.flatMap(({ source }) =>
        sample(
          neighbours.filter((own) =>
            own.text.includes(packageOf(source) ?? source),
          ),
        ),
      ),
    ),
  ].map(readImports);
  const ordered: Import[] = [];

  for (const next of imports) {
    const index = ordered.findIndex((own) =>
      findCommonest(
        findPairs(examples, next, own).map(([a, b]) => a.start < b.start),
      ),
    );

    ordered.splice(index < 0 ? ordered.length : index, 0, next);
  }

  const eol = lineEndingAt(text, 0);
  const lines = ordered.map((own, index) => {
    const previous = ordered[index - 1] ?? own;
    const isApart =
      findCommonest(
        findPairs(examples, previous, own).map(([a, b]) => a.group !== b.group),
      ) ?? previous.group !== own.group;

    return (isApart ? eol : '') + text.slice(own.start, own.end);
  });

  return (
    text.slice(0, imports[0]?.start) +
    lines.join(eol) +
    text.slice(imports.at(-1)?.end)
  );
}

/** The imports of other files that stand for these two, by the most exact key that finds any. */
function findPairs(
  examples: readonly Import[][],
  first: Import,
  second: Import,
): [Import, Import][] {
  for (const level of first.keys.keys()) {
    if (first.keys[level] === second.keys[level]) break;

    const pairs = examples.flatMap((imports): [Import, Import][] => {
      const [a, b] = [first, second].map(({ keys }) =>
        imports.find((own) => own.keys[level] === keys[level]),
      );

      return a && b ? [[a, b]] : [];
    });

    if (pairs.length > 0) return pairs;
  }

  return [];
}
