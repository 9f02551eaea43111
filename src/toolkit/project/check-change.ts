// A change may come from anyone's untyped code, and a missing field must never read as "no file".
import { inspect } from 'node:util';

import { CodemodError } from '../errors.js';
import type { Change } from './types.js';

export type Field = {
  readonly accepts: (value: unknown) => boolean;
  /** In words for the author of the step. */
  readonly needs: string;
};

/** The fields of each kind of change. */
export type Shapes<Kind extends string = string> = Readonly<
  Record<Kind, Readonly<Record<string, Field>>>
>;

/** A mode from `fs.stat` has the file's type above its permissions. */
const MAX_MODE = 0o177777;

/** No file needs the sticky bit, and a mode that was written without `0o`, such as 755, has it. */
const STICKY = 0o1000;

const isText = (value: unknown): value is string => typeof value === 'string';

const isCount = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0;

function fieldsOf(value: unknown): Record<string, unknown> {
  return Object(value) as Record<string, unknown>;
}

function isFingerprint(value: unknown): boolean {
  return isText(fieldsOf(value)['hash']) && isCount(fieldsOf(value)['size']);
}

function isContent(value: unknown): boolean {
  return (
    isText(value) ||
    value instanceof Uint8Array ||
    (isFingerprint(value) && typeof fieldsOf(value)['read'] === 'function')
  );
}

function optional({ accepts, needs }: Field): Field {
  return {
    accepts: (value) => value === undefined || value === null || accepts(value),
    needs,
  };
}

export const text: Field = { accepts: isText, needs: 'text' };

const path: Field = {
  accepts: (value) => isText(value) && value !== '' && !value.includes('\0'),
  needs: 'a path',
};

const filePath: Field = {
  accepts: (value) => path.accepts(value) && !(value as string).endsWith('/'),
  needs: "a path that ends in the file's name",
};

/** By kind, the fields of other kinds that an author may expect to take effect. */
const UNUSED_FIELDS: Readonly<Record<string, readonly string[]>> = {
  edit: ['mode'],
  move: ['content', 'mode', 'text'],
};

const newFile = {
  path,
  content: { accepts: isContent, needs: 'text or bytes' },
  mode: optional({
    accepts: (value) =>
      isCount(value) && value <= MAX_MODE && !(value & STICKY),
    needs: 'a number such as 0o755',
  }),
  basedOn: optional({ accepts: isFingerprint, needs: 'a hash and a size' }),
};

export const FILE_SHAPES = {
  create: newFile,
  write: newFile,
  edit: { path, text },
  move: { path, to: filePath },
  link: { path, target: path },
  delete: { path },
};

export const STEP_SHAPES: Shapes<Change['kind']> = {
  ...FILE_SHAPES,
  todo: {
    path: text,
    line: optional({ accepts: isCount, needs: 'a whole number' }),
    message: text,
  },
  note: { message: text },
  task: {
    command: text,
    args: optional({
      accepts: (value) =>
        Array.isArray(value) &&
        value.every((word) => isText(word) || typeof word === 'number'),
      needs: 'a list of texts',
    }),
    cwd: optional(text),
  },
  error: { path: text, message: text },
  stop: {},
  abort: {},
};

/** What a step gave, in a few words. */
export function describeValue(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Map) return 'a Map';
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null)
    return inspect(value, { maxStringLength: 40 });

  return 'then' in value ? 'a promise' : 'an object';
}

/** Fills in a default, and converts a field that can mean only one thing, such as the line `'3'`. */
function normalize(given: Record<string, unknown>): Record<string, unknown> {
  const { args, kind, line, message, mode, path } = given;

  if (kind === 'task') return { ...given, args: args ?? [] };
  if (kind === 'error')
    return {
      ...given,
      message: message instanceof Error ? message.message : message,
      path: path ?? '.',
    };
  if (isText(line) && /^\d+$/.test(line))
    return { ...given, line: Number(line) };

  return isText(mode) && /^[0-7]{3,4}$/.test(mode)
    ? { ...given, mode: parseInt(mode, 8) }
    : given;
}

/** A note for each field that a change has, and that its kind does not use. */
export function noteUnusedFields(change: { kind: string }): Change[] {
  const fields = fieldsOf(change);

  return (UNUSED_FIELDS[change.kind] ?? [])
    .filter((name) => fields[name] != null)
    .map((name) => ({
      kind: 'note',
      message: `The "${name}" of the ${change.kind} of ${String(fields['path'])} has no effect.`,
    }));
}

/** Throws unless the value has one of the shapes. */
export function checkChange<Checked = Change>(
  change: unknown,
  shapes: Shapes,
): Checked {
  const given = normalize(fieldsOf(change));
  const { kind } = given;

  if (fieldsOf(change) !== change || Array.isArray(change) || 'then' in given)
    throw new CodemodError(
      `A change must be an object with a "kind", but is ${describeValue(change)}.`,
    );

  if (!isText(kind) || !Object.hasOwn(shapes, kind))
    throw new CodemodError(
      `A change's "kind" must be one of ${Object.keys(shapes).join(', ')}, but is ${describeValue(kind)}.`,
    );

  for (const [name, { accepts, needs }] of Object.entries(shapes[kind] ?? {})) {
    if (!accepts(given[name]))
      throw new CodemodError(
        `A change of the kind ${kind} needs ${needs} as its "${name}", but has ${describeValue(given[name])}.`,
        { path: isText(given['path']) ? given['path'] : '.' },
      );
  }

  return given as Checked;
}
