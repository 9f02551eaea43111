// --review-each: shows each change, and keeps those that the user agrees to.
import { choose } from '../../toolkit/cli/ask.js';
import { formatDiff } from '../../toolkit/cli/format-report.js';
import { paint, print } from '../../toolkit/cli/terminal.js';
import { decodeText, isText } from '../../toolkit/encoding.js';
import { errorMessage } from '../../toolkit/errors.js';
import * as libraries from '../../toolkit/libraries.js';
import { splitLines } from '../../toolkit/lines.js';
import { diffTexts } from '../../toolkit/project/diff.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { readVersions, type Versions } from '../../toolkit/project/versions.js';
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

/** A move is a deletion and a creation, and half of it would lose the file. So these are asked about together. */
async function reviewWholeFiles(
  files: readonly [string, Versions][],
  ask: Ask,
): Promise<Change[]> {
  const lines = files.map(([path, { after, before }]) => {
    if (!after) return `delete ${path}`;

    return `${before ? 'update' : 'create'} ${path}`;
  });

  if (files.length === 0 || (await ask(lines, 'Make these changes?')))
    return [];

  return files.map(([path, { before }]) =>
    before
      ? { kind: 'write', path, content: before }
      : { kind: 'delete', path },
  );
}

export async function reviewStaged(
  project: Project,
  ask = createAsk(),
): Promise<Change[]> {
  const changes: Change[] = [];
  const wholeFiles: [string, Versions][] = [];

  for (const path of (project.listStaged?.() ?? []).sort()) {
    const versions = readVersions(project, path);
    const { after, before } = versions ?? {};

    if (before && after && isText(before) && isText(after)) {
      const text = await reviewText(
        path,
        decodeText(before, path),
        decodeText(after, path),
        ask,
      );

      changes.push({ kind: 'edit', path, text });
    } else if (versions) {
      wholeFiles.push([path, versions]);
    }
  }

  return [...changes, ...(await reviewWholeFiles(wholeFiles, ask))];
}
