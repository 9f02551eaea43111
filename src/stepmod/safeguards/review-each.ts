// --review-each: shows each change, and keeps those that the user agrees to.
import { findLosses } from '../../toolkit/checks/find-losses.js';
import { choose } from '../../toolkit/cli/ask.js';
import { formatDiff } from '../../toolkit/cli/format-report.js';
import { paint, print } from '../../toolkit/cli/terminal.js';
import { decodeText, isText } from '../../toolkit/encoding.js';
import { errorMessage } from '../../toolkit/errors.js';
import * as libraries from '../../toolkit/libraries.js';
import { splitLines } from '../../toolkit/lines.js';
import { diffTexts } from '../../toolkit/project/diff.js';
import type { Stage } from '../../toolkit/project/stage.js';
import type { Change, PlannedFile } from '../../toolkit/project/types.js';
import { readVersions } from '../../toolkit/project/versions.js';
import { checkStillParses } from '../../toolkit/runner/check-still-parses.js';

const ANSWERS = {
  yes: 'Yes',
  no: 'No',
  all: 'Yes, and all the rest',
  none: 'No, and none of the rest',
};

/** Gives whether to make a change, given the lines that show it. */
type Ask = (lines: readonly string[], question: string) => Promise<boolean>;

/** A stretch of a file. Where the two texts are the same, nothing changes. */
type Part = { before: string; after: string };

function createAsk(): Ask {
  let answer = '';

  return async (lines, question) => {
    if (answer !== 'all' && answer !== 'none') {
      print(['', ...lines, '']);
      answer = await choose(question, Object.keys(ANSWERS), ANSWERS);
    }

    return answer === 'yes' || answer === 'all';
  };
}

function splitIntoParts(before: string, after: string): Part[] {
  const parts: Part[] = [];
  let open: Part | undefined;

  for (const { added, removed, value } of libraries
    .diff()
    .diffArrays(splitLines(before), splitLines(after))) {
    const text = value.join('');

    if (!added && !removed) {
      open = undefined;
      parts.push({ after: text, before: text });
    } else {
      if (!open) parts.push((open = { after: '', before: '' }));
      open[added ? 'after' : 'before'] += text;
    }
  }

  return parts;
}

/** Gives the file's text with the parts that the user wants. */
async function reviewText(
  path: string,
  before: string,
  after: string,
  ask: Ask,
): Promise<string> {
  const parts = splitIntoParts(before, after);
  let result = '';

  for (const [index, part] of parts.entries()) {
    const rest = parts
      .slice(index + 1)
      .map((each) => each.before)
      .join('');
    const isWanted =
      part.before === part.after ||
      (await ask(
        formatDiff(
          diffTexts(
            path,
            result + part.before + rest,
            result + part.after + rest,
          ),
        ),
        'Make this change?',
      ));

    result += isWanted ? part.after : part.before;
  }

  try {
    if (result !== before && result !== after)
      checkStillParses(before, result, 'oxc', { path });

    return result;
  } catch (error) {
    const warning = paint(
      'yellow',
      `These changes depend on each other. ${errorMessage(error)}`,
    );

    return (await ask([warning], `Make all changes to ${path}?`))
      ? after
      : before;
  }
}

function describe({ after, before, path }: PlannedFile): string {
  if (!after) return `delete ${path}`;

  return `${before ? 'update' : 'create'} ${path}`;
}

/** The changes that give files their state on disk again. Deletions come first, since they free paths. */
function takeBack(stage: Stage, files: readonly PlannedFile[]): Change[] {
  const disk = stage.original();

  return [
    ...files.map(({ path }): Change => ({ kind: 'delete', path })),
    ...files.flatMap(({ before, path }): Change[] => {
      if (!before) return [];

      return before.link
        ? [{ kind: 'link', path, target: disk.readLink(path)! }]
        : [
            {
              kind: 'write',
              path,
              content: disk.read(path)!,
              mode: before.mode,
            },
          ];
    }),
  ];
}

function readTexts(
  stage: Stage,
  file: PlannedFile,
): [string, string] | undefined {
  const { after, before } =
    (!file.before?.link &&
      !file.after?.link &&
      readVersions(stage, file.path)) ||
    {};

  return before && after && isText(before) && isText(after)
    ? [decodeText(before, file.path), decodeText(after, file.path)]
    : undefined;
}

/** The edits of a run that moves files are part of the move, or may depend on it. So it is one question. */
async function reviewMove(
  stage: Stage,
  files: readonly PlannedFile[],
  ask: Ask,
): Promise<Change[]> {
  const diffs = files.flatMap((file) => {
    const texts = readTexts(stage, file);

    return texts ? ['', ...formatDiff(diffTexts(file.path, ...texts))] : [];
  });

  return (await ask(
    [...files.map(describe), ...diffs],
    'Make this move, with all its edits?',
  ))
    ? []
    : takeBack(stage, files);
}

export async function reviewStaged(
  stage: Stage,
  ask = createAsk(),
): Promise<Change[]> {
  const { files } = stage.plan();
  const changes: Change[] = [];
  const wholeFiles: PlannedFile[] = [];

  if (findLosses(stage)?.moves.size) return reviewMove(stage, files, ask);

  for (const file of files) {
    const { path } = file;
    const texts = readTexts(stage, file);

    if (texts)
      changes.push({
        kind: 'edit',
        path,
        text: await reviewText(path, ...texts, ask),
      });
    else wholeFiles.push(file);
  }

  // A new file may hold what a deleted one did, so these are asked about together.
  return wholeFiles.length === 0 ||
    (await ask(wholeFiles.map(describe), 'Make these changes?'))
    ? changes
    : [...changes, ...takeBack(stage, wholeFiles)];
}
