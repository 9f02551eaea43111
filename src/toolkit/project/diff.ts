// Diffs that `git apply` turns into the very bytes that the commit would write.
import { join } from 'node:path';

import { decodeText, detectEncoding, isText } from '../encoding.js';
import { tryGit } from '../git.js';
import * as libraries from '../libraries.js';
import { formatBinaryPatch } from './binary-patch.js';
import { takeSnapshot } from './fingerprint.js';
import type {
  Fingerprint,
  Plan,
  PlannedFile,
  ReportedChange,
} from './types.js';

// The search for a shortest diff grows with the square of its length.
const MAX_CHANGED_LINES = 5000;

const FILE_MODE = '100644';
const EXECUTABLE_MODE = '100755';
const LINK_MODE = '120000';

/** A file before or after its change, with its mode as git writes it. */
type Side = { readonly bytes: Uint8Array; readonly mode: string };

type FileDiff = {
  readonly body: string;
  /** The lines that start git's extended form. */
  readonly header: string;
  /** Whether a plain unified diff cannot say what changes. */
  readonly needsHeader: boolean;
  /** What stands before the header for the reader, and is ignored by git. */
  readonly preface: string;
};

/** @param withDiffs `true` gives them for updated files, and `all` for new and deleted ones too. */
export function listChanges(
  root: string,
  plan: Plan,
  withDiffs: boolean | 'all',
): ReportedChange[] {
  const diffs = plan.files.map((file) => {
    const hasDiff = file.before && file.after ? withDiffs : withDiffs === 'all';

    return hasDiff ? diffFile(root, file) : [];
  });
  // git reads the paths of the two forms from different folders, so they are never mixed.
  const hasHeaders = diffs.flat().some(({ needsHeader }) => needsHeader);

  return plan.files.map(({ path, before, after }, index) => {
    const diff = diffs[index]
      ?.map(({ body, header, preface }) =>
        hasHeaders ? preface + header + body : body,
      )
      .join('');

    return {
      path,
      kind: before && after ? 'update' : after ? 'create' : 'delete',
      ...(diff && { diff }),
    };
  });
}

function toGitMode({ link, mode = 0 }: Partial<Fingerprint>): string {
  if (link) return LINK_MODE;

  return mode & 0o100 ? EXECUTABLE_MODE : FILE_MODE;
}

function diffFile(root: string, file: PlannedFile): FileDiff[] {
  const { path } = file;
  const keptMode = file.before?.link ? undefined : file.before?.mode;
  const before = file.before && {
    bytes: takeSnapshot(join(root, path))?.bytes ?? new Uint8Array(),
    mode: toGitMode(file.before),
  };
  const after = file.after && {
    bytes: file.readAfter(),
    mode: toGitMode({ ...file.after, mode: file.after.mode ?? keptMode ?? 0 }),
  };

  // To git, a link that becomes a file is deleted, and the file is new.
  return before && after && file.before?.link !== file.after?.link
    ? [diffSides(root, path, before, null), diffSides(root, path, null, after)]
    : [diffSides(root, path, before, after)];
}

function describeModes(before: Side | null, after: Side | null): string {
  if (!before) return `new file mode ${after?.mode}\n`;
  if (!after) return `deleted file mode ${before.mode}\n`;

  return before.mode === after.mode
    ? ''
    : `old mode ${before.mode}\nnew mode ${after.mode}\n`;
}

function diffSides(
  root: string,
  path: string,
  before: Side | null,
  after: Side | null,
): FileDiff {
  const old = before?.bytes ?? new Uint8Array();
  const next = after?.bytes ?? new Uint8Array();
  const header = `diff --git ${quotePath(`a/${path}`)} ${quotePath(`b/${path}`)}\n${describeModes(before, after)}`;

  if (Buffer.compare(old, next) === 0) {
    // git knows no change of mode but that of the executable bit.
    return before?.mode === after?.mode
      ? { body: '', header: '', needsHeader: false, preface: '' }
      : { body: '', header, needsHeader: true, preface: '' };
  }

  if (isTextToGit(old) && isTextToGit(next)) {
    const names = formatNames(before && path, after && path);

    return {
      body: names + formatHunks(toRawText(old), toRawText(next)),
      header,
      needsHeader: (before?.mode ?? FILE_MODE) !== (after?.mode ?? FILE_MODE),
      preface: '',
    };
  }

  const algorithm = tryGit(root, ['rev-parse', '--show-object-format']);
  const readable =
    isText(old) && isText(next)
      ? diffTexts(path, decodeText(old, path), decodeText(next, path))
      : undefined;

  return {
    body: formatBinaryPatch(
      before?.bytes,
      after?.bytes,
      algorithm?.trim() === 'sha256' ? 'sha256' : 'sha1',
    ),
    header,
    needsHeader: true,
    preface:
      readable?.replace(/[^\n]*\n/g, '# $&') ?? `Binary file ${path} differs\n`,
  };
}

function isTextToGit(bytes: Uint8Array): boolean {
  return isText(bytes) && !detectEncoding(bytes).startsWith('utf-16');
}

/** With its byte-order mark, which is a part of the first line to git. */
function toRawText(bytes: Uint8Array): string {
  const mark = detectEncoding(bytes) === 'utf-8-bom' ? '\uFEFF' : '';

  return mark + decodeText(bytes, '');
}

function quotePath(path: string): string {
  const escaped = path.replace(/["\\]|[^ -~\x80-\uffff]/g, (character) =>
    /["\\]/.test(character)
      ? `\\${character}`
      : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );

  return escaped === path && !path.endsWith(' ') ? path : `"${escaped}"`;
}

/** `null` stands for a file that is missing on that side. */
function formatNames(before: string | null, after: string | null): string {
  const format = (side: string, path: string | null) =>
    path === null
      ? '/dev/null'
      : // The tab tells that what follows a space is no date.
        quotePath(`${side}/${path}`) + (path.includes(' ') ? '\t' : '');

  return `--- ${format('a', before)}\n+++ ${format('b', after)}\n`;
}

function formatHunks(before: string, after: string): string {
  const { createPatch, OMIT_HEADERS } = libraries.diff();
  const hunks = createPatch('', before, after, undefined, undefined, {
    context: 3,
    headerOptions: OMIT_HEADERS,
    maxEditLength: MAX_CHANGED_LINES,
  });

  return hunks ?? formatReplacement(before, after);
}

/** One hunk that removes each old line, and adds each new one. */
function formatReplacement(before: string, after: string): string {
  const [removed = [], added = []] = [before, after].map(
    (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [],
  );
  const range = ({ length }: string[]) => `${Math.min(length, 1)},${length}`;
  const mark = (sign: string, lines: string[]) =>
    lines
      .map((line) =>
        line.endsWith('\n')
          ? sign + line
          : `${sign}${line}\n\\ No newline at end of file\n`,
      )
      .join('');

  return `@@ -${range(removed)} +${range(added)} @@\n${mark('-', removed)}${mark('+', added)}`;
}

/** A unified diff. */
export function diffTexts(path: string, before: string, after: string): string {
  return formatNames(path, path) + formatHunks(before, after);
}
