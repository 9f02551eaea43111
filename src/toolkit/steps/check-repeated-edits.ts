// A step does not see its own changes, so two calls that each edit one file both
// start from its old text, and the second text would replace the first.
import { decodeText, isText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import * as libraries from '../libraries.js';
import type { Change, Project } from '../project/types.js';

/** Beyond this many changed words, two texts are not compared. */
const MAX_EDIT_LENGTH = 2000;

/** Whether a second text has the first edit, has something else in its place, or has the old text there. */
type Verdict = 'kept' | 'replaced' | 'undone';

type Difference = {
  /** The number of characters in the words that differ. */
  readonly size: number;
  /** The parts of the first text that the second lacks. One that is empty marks an insertion. */
  readonly spans: readonly (readonly [start: number, end: number])[];
};

/** Where a file was before the step, and the step's last change of its text. */
type History = { readonly path: string; latest?: Change };

/** For a change from one of the toolkit's functions, the project whose text it started from. */
const origins = new WeakMap<Change, Project>();

/** Wraps a function whose edits start from the project's text, so that two of them in one list are sure to collide. */
export function startingFromProject<Args extends [Project, ...unknown[]]>(
  edit: (...args: Args) => Change[],
): (...args: Args) => Change[] {
  return (...args) => {
    const changes = edit(...args);

    for (const change of changes) origins.set(change, args[0]);

    return changes;
  };
}

function compare(a: string, b: string): Difference | undefined {
  const parts = libraries
    .diff()
    .diffWordsWithSpace(a, b, { maxEditLength: MAX_EDIT_LENGTH });
  const spans: [number, number][] = [];
  let [offset, size] = [0, 0];

  for (const { added, removed, value } of parts ?? []) {
    const end = added ? offset : offset + value.length;

    if (added || removed) {
      size += value.length;
      spans.push([offset, end]);
    }

    offset = end;
  }

  return parts && { size, spans };
}

function judgeTexts(old: string, first: string, second: string): Verdict {
  const [one, both, step] = [
    compare(old, first),
    compare(old, second),
    compare(first, second),
  ];

  if (one?.size === 0) return 'kept';
  // A step that gives the old text back means to.
  if (!one || !both?.size || !step) return 'replaced';
  if (both.size >= one.size + step.size) return 'kept';

  const isTouched = ([start, end]: readonly [number, number]) =>
    both.spans.some(([from, to]) =>
      start === end ? from <= start && end <= to : from < end && start < to,
    );

  return one.spans.some(isTouched) ? 'replaced' : 'undone';
}

function textOf(change: Change | undefined): string | undefined {
  if (change?.kind === 'edit') return change.text;
  if (change?.kind !== 'write') return undefined;

  const { content, path } = change;

  if (typeof content === 'string') return content;

  const bytes = content instanceof Uint8Array ? content : content.read();

  return isText(bytes) ? decodeText(bytes, path) : undefined;
}

/** @param path Where the file is now. */
function judgeChange(
  project: Project,
  history: History,
  change: Change,
  path: string,
): Verdict {
  const first = textOf(history.latest);
  const overwritesMoved = change.kind === 'write' && history.path !== path;

  if (first === undefined && !overwritesMoved) return 'kept';

  const second = textOf(change);

  if (project.kindOf(history.path) !== 'file') {
    const overwritesNew =
      change.kind === 'write' && first !== undefined && first !== second;

    return overwritesNew ? 'replaced' : 'kept';
  }

  if (first === undefined) return 'replaced';

  const old = project.readText(history.path) ?? '';

  if (
    origins.get(change) === project &&
    first !== old &&
    first !== (second ?? '')
  )
    return 'undone';

  const verdict = judgeTexts(old, first, second ?? '');

  return verdict === 'kept' && overwritesMoved ? 'replaced' : verdict;
}

/**
 * Throws where one list changes a file's text twice, and the second change would
 * undo the first. Gives a note for each file where it may.
 *
 * @param project As it is before any of the changes.
 */
export function checkRepeatedEdits(
  project: Project,
  changes: readonly { kind: string }[],
): Change[] {
  const histories = new Map<string, History>();
  const doubtful = new Set<string>();

  for (const change of changes as readonly Change[]) {
    const { kind } = change;

    if (kind === 'delete') histories.delete(project.realPath(change.path));
    if (kind !== 'edit' && kind !== 'write' && kind !== 'move') continue;

    const path = project.realPath(change.path);
    const history = histories.get(path) ?? { path };

    histories.delete(path);
    histories.set(
      kind === 'move' ? project.realPath(change.to) : path,
      history,
    );
    if (kind === 'move') continue;

    const verdict = judgeChange(project, history, change, path);

    history.latest = change;
    if (verdict === 'replaced') doubtful.add(path);
    if (verdict === 'undone')
      throw new CodemodError(
        `It edits ${path} twice, and the second text lacks the first edit. Make both in one text, or use two steps.`,
        { path },
      );
  }

  return [...doubtful].map((path) => ({
    kind: 'note',
    message: `One step edits ${path} twice, and its second text replaces the first. Check that nothing is missing there.`,
  }));
}
