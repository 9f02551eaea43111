// Edits files in the format of .gitignore.
import { posix } from 'node:path';

import { lineEndingAt, type Splice } from '../lines.js';
import { leavesRoot } from '../project/paths.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';

const GIT_EXCLUDE = '.git/info/exclude';

const IGNORE_FILE = /(^|\/)\.[\w-]+ignore$/;

/** A rule's sign, its first slash, and its segments up to the first wildcard. */
const RULE =
  /^(?!#)(!?)(\/?)((?:(?:[^\\/*?[\r\n]|\\.)+(?:\/|(?=\r?$)))+)(.*)/gm;

export function isIgnoreFile(path: string): boolean {
  return IGNORE_FILE.test(path);
}

function escapePath(path: string): string {
  return path.replace(/[*?[\]\\]|^[#!]| $/g, '\\$&');
}

/** The rule for one path, in an ignore file in `folder`. */
export function ruleFor(
  folder: string,
  path: string,
  isFolder: boolean,
): string {
  return `/${escapePath(posix.relative(`/${folder}`, `/${path}`))}${isFolder ? '/' : ''}`;
}

export function appendRules(
  comparison: Comparison,
  path: string,
  rules: readonly string[],
): void {
  const text = comparison.after.readText(path);
  const ending = lineEndingAt(text ?? '', 0);
  const gap = text && !/[\r\n]$/.test(text) ? ending : '';
  const lines = rules.map((rule) => rule + ending).join('');

  comparison.apply(
    text === undefined
      ? { kind: 'create', path, content: lines }
      : { kind: 'edit', path, text: text + gap + lines },
  );
}

function followRules(comparison: Comparison, path: string): void {
  const folderOf = (own: string) =>
    own === GIT_EXCLUDE ? '.' : posix.dirname(own);
  const text = peekText(comparison.after, path);
  const splices: Splice[] = [];

  for (const match of text.matchAll(RULE)) {
    const {
      1: sign = '',
      2: slash = '',
      3: fixed = '',
      4: rest,
      index,
    } = match;
    const written = fixed.replace(/(?<!\\) +$/, '').replace(/\/$/, '');

    // Without a slash before its end, a rule holds in any folder. Docker's do not.
    const isAnchored =
      slash || rest || written.includes('/') || path.endsWith('.dockerignore');
    const old = posix.join(
      folderOf(comparison.oldPathOf(path)),
      written.replace(/\\(.)/g, '$1'),
    );
    const target = comparison.newPathOf(old, { mayMerge: false });
    const way = posix.relative(`/${folderOf(path)}`, `/${target}`);

    if (
      !isAnchored ||
      !comparison.held(path, match[0]) ||
      target === old ||
      way === '' ||
      leavesRoot(way) ||
      escapePath(way) === written ||
      way === written
    )
      continue;

    const needsSlash =
      !slash && !rest && !way.includes('/') && written.includes('/');
    const start = index + sign.length + slash.length;

    splices.push({
      start,
      end: start + written.length,
      text: (needsSlash ? '/' : '') + escapePath(way),
    });
  }

  comparison.splice(path, text, splices);
}

/** In each tool's ignore file, a rule that names a moved path follows it. */
export function followIgnoreRules(comparison: Comparison): void {
  const paths = comparison.files.filter(
    (path) => isIgnoreFile(path) && comparison.keepsNeighbours(path),
  );

  if (
    comparison.after.kindOf('.git') === 'directory' &&
    comparison.after.realPath(GIT_EXCLUDE) === GIT_EXCLUDE
  )
    paths.push(GIT_EXCLUDE);
  for (const path of paths) followRules(comparison, path);
}
