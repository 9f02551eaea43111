// .env files, read as dotenv reads them.
import type { Source } from '../code-frame.js';
import { CodemodError } from '../errors.js';
import { applySplices, lineEndingAt, nextLine } from '../lines.js';

type Entry = {
  readonly key: string;
  readonly start: number;
  /** All before the value, such as `export KEY=`. */
  readonly head: string;
  /** The value as written. */
  readonly raw: string;
};

const QUOTED = ["'", '"', '`']
  .map((quote) => `${quote}(?:\\\\${quote}|[^${quote}])*${quote}`)
  .join('|');
const ENTRY = new RegExp(
  `^([ \\t]*(?:export[ \\t]+)?([\\w.-]+)(?:[ \\t]*=|:[ \\t])(?:[ \\t]*(?=[^\\s#]))?)(${QUOTED}|[^#\\r\\n]*?)(?=[ \\t]*(?:#|$))`,
  'gm',
);

function listEntries(text: string): Entry[] {
  return [...text.matchAll(ENTRY)].map(
    ({ 1: head = '', 2: key = '', 3: raw = '', index }) => ({
      head,
      key,
      raw,
      start: index,
    }),
  );
}

function quoteOf(raw: string): string {
  return /^(['"`]).*\1$/s.exec(raw)?.[1] ?? '';
}

function unquote(raw: string): string {
  const quote = quoteOf(raw);
  const inner = (quote ? raw.slice(1, -1) : raw).replace(/\r\n?/g, '\n');

  return quote === '"'
    ? inner.replaceAll('\\n', '\n').replaceAll('\\r', '\r')
    : inner;
}

/**
 * The variables of a .env file, as dotenv reads them.
 *
 * @example
 * readEnv({ path: '.env', text: 'PORT=3000\n' }); // { PORT: '3000' }
 */
export function readEnv({ text }: Source): Record<string, string> {
  return Object.fromEntries(
    listEntries(text).map(({ key, raw }) => [key, unquote(raw)]),
  );
}

/** Sets a variable where it stands, or on a new last line. */
export function setEnvValue(
  { path, text }: Source,
  key: string,
  value: string,
): string {
  const entries = listEntries(text);
  const entry = entries.findLast((candidate) => candidate.key === key);

  if (entry && unquote(entry.raw) === value) return text;

  // Shells and Docker Compose also read these files, and take `'` most literally.
  const quote = [quoteOf(entry?.raw ?? ''), "'", '"', '`'].find((mark) =>
    mark === ''
      ? /^[\w@%+=:,./-]*$/.test(value)
      : !value.includes(mark) &&
        !value.endsWith('\\') &&
        !(mark === '"' ? /\\[nr]|[$`]/ : /\r/).test(value) &&
        !(mark === "'" && /^[^"$`\\]*\n[^"$`\\]*$/.test(value)),
  );

  if (quote === undefined || !/^[\w.-]+$/.test(key))
    throw new CodemodError(
      `${path}: Cannot set ${JSON.stringify(key)}: a .env file cannot hold that name or value.`,
      { path },
    );

  const raw =
    quote +
    (quote === '"'
      ? value.replaceAll('\n', '\\n').replaceAll('\r', '\\r')
      : value) +
    quote;

  if (entry) {
    const start = entry.start + entry.head.length;

    return applySplices(text, [
      { start, end: start + entry.raw.length, text: raw },
    ]);
  }

  const eol = lineEndingAt(text, text.length);
  const isExported =
    entries.length > 0 &&
    entries.every(({ head }) => /^\s*export\s/.test(head));
  const line = `${isExported ? 'export ' : ''}${key}=${raw}`;

  return /(^|[\r\n])$/.test(text) ? text + line + eol : text + eol + line;
}

/** Removes each line that sets the variable, and gives the new text. */
export function removeEnvValue({ text }: Source, key: string): string {
  return applySplices(
    text,
    listEntries(text)
      .filter((entry) => entry.key === key)
      .map(({ head, raw, start }) => ({
        start,
        end: nextLine(text, start + head.length + raw.length),
        text: '',
      })),
  );
}
