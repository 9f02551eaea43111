import { posix } from 'node:path';

import { setJsonValue } from '../config/set-json-value.js';
import { setYamlValue } from '../config/set-yaml-value.js';
import { CodemodError } from '../errors.js';
import { PNPM_WORKSPACE, readGlobList } from '../packages/glob-list.js';
import { createMembership } from '../packages/globs.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';
import { relocatePattern } from './relocate-pattern.js';

const LOCK_FILES = [
  'pnpm-lock.yaml',
  'package-lock.json',
  'yarn.lock',
  'bun.lock',
];

function followList(comparison: Comparison, manager: 'npm' | 'pnpm'): void {
  const { after, before, moves } = comparison;
  const { config, globs, keys, path } = readGlobList(after, manager);
  const old = readGlobList(before, manager).globs;
  const wasMember = createMembership(old, manager);
  const followed = globs.map((glob) =>
    old.includes(glob)
      ? (relocatePattern(comparison, glob, { after: '.', before: '.' }) ?? glob)
      : glob,
  );

  for (const [from, to] of moves) {
    const folder = posix.dirname(to);

    if (
      from.endsWith('/package.json') &&
      to.endsWith('/package.json') &&
      wasMember.includes(posix.dirname(from)) &&
      !createMembership(followed, manager).includes(folder)
    )
      followed.push(folder);
  }

  const set = path === PNPM_WORKSPACE ? setYamlValue : setJsonValue;

  if (!config) return;

  let { text } = config;

  for (const [index, glob] of followed.entries())
    if (glob !== globs[index])
      text = set({ path, text }, [...keys, index], glob);

  if (text !== config.text) comparison.apply({ kind: 'edit', path, text });
}

function findMovedManifest({
  goneFiles,
  moves,
}: Comparison): string | undefined {
  return goneFiles.find(
    (path) => moves.has(path) && path.endsWith('/package.json'),
  );
}

export function askForInstall(comparison: Comparison): void {
  const member = findMovedManifest(comparison);

  if (!member) return;

  const folder = posix.dirname(member);
  const lock = LOCK_FILES.find((path) =>
    peekText(comparison.after, path).includes(folder),
  );

  if (lock)
    comparison.todo(
      lock,
      1,
      `Install again, since this and node_modules still have ${comparison.describeFate(folder)}.`,
    );
  else
    comparison.note(
      `Install again, since node_modules may still have ${comparison.describeFate(folder)}.`,
    );
}

/** A package that moved stays a member of the workspace. */
export function followWorkspaceMembers(comparison: Comparison): void {
  const member = findMovedManifest(comparison);

  if (!member) return;

  for (const manager of ['npm', 'pnpm'] as const) {
    try {
      followList(comparison, manager);
    } catch (error) {
      if (!(error instanceof CodemodError)) throw error;
      comparison.todo(
        error.path,
        1,
        `Check that the workspace still has ${comparison.describeFate(posix.dirname(member))}. ${error.message}`,
      );
    }
  }
}
