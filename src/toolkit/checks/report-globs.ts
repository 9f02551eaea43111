// A glob holds no file's name, so a move can take a file out of it unseen.
import { posix } from 'node:path';

import { compileGlob } from '../glob.js';
import { lineNumberAt } from '../lines.js';
import { PNPM_WORKSPACE } from '../packages/glob-list.js';
import { ancestorsOf } from '../project/paths.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';
import type { Mention, MentionFinder } from './find-mentions.js';
import { isIgnoreFile } from './ignore-rules.js';
import { isManifest, listManifestEntries } from './manifest-entries.js';
import { isToolConfig, leftoverAt } from './text-kinds.js';

function listGlobs(
  path: string,
  text: string,
  finder: MentionFinder,
): Mention[] {
  // These are followed, or checked by what they are for.
  const known = isManifest(path)
    ? listManifestEntries({ path, text }).filter(({ role }) => role === 'path')
    : [];

  return [...finder.byWildcards(text)].filter(
    ({ path: glob, start }) =>
      /\w/.test(glob) &&
      glob.includes('/') &&
      !glob.startsWith('//') &&
      !known.some((entry) => entry.start <= start && start < entry.end) &&
      leftoverAt(path, text, start) === 'code',
  );
}

/** Configs, and scripts that may load files by a glob from the root. */
export function listGlobHolders(comparison: Comparison): string[] {
  return comparison.moves.size === 0
    ? []
    : [
        ...comparison.files.filter(
          (path) => isToolConfig(path) && path !== PNPM_WORKSPACE,
        ),
        ...comparison.patternLoaders.filter((path) => !isToolConfig(path)),
      ];
}

/** Reports each glob of a config that matched a moved file, where none now matches it. */
export function reportGlobs(
  comparison: Comparison,
  path: string,
  finder: MentionFinder,
): void {
  const text = peekText(comparison.after, path);
  const globs = listGlobs(path, text, finder).map((mention) => ({
    ...mention,
    glob: compileGlob(
      posix
        .normalize(mention.path)
        .replace(/^(\/|[@~]\/)/, isIgnoreFile(path) ? '' : '**/'),
      {
        hasLiteralStart: true,
        matchesDotFiles: true,
      },
    ),
  }));

  if (globs.length === 0) return;

  // A config in a folder such as .github speaks of the folder above that.
  const baseOf = (own: string) =>
    ancestorsOf(own).find((folder) => !/(^|\/)\./.test(folder)) ?? '.';
  const seenFrom = (own: string, file: string) =>
    posix.relative(`/${baseOf(own)}`, `/${file}`);
  const oldPath = comparison.oldPathOf(path);

  const folders = [...comparison.goneFolders].flatMap(([from, { to }]) =>
    to ? [[from, to] as const] : [],
  );
  const moves = [...comparison.moves, ...folders];

  for (const { glob, path: written, start } of globs) {
    // Globs beside each other are one list.
    const list = globs.filter(
      (other) =>
        !/[\]}]|\n\s*\w+:/.test(
          text
            .slice(Math.min(start, other.start), Math.max(start, other.start))
            .replace(/\{[\w,]*\}/g, ''),
        ),
    );
    const lost = moves.find(
      ([from, to]) =>
        glob.matches(seenFrom(oldPath, from)) &&
        !list.some((other) => other.glob.matches(seenFrom(path, to))),
    );

    if (lost && comparison.held(path, written))
      comparison.todo(
        path,
        lineNumberAt(text, start),
        `${written} matched ${comparison.describeFate(lost[0])}.`,
        'code',
      );
  }
}
