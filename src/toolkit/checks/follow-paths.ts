// Paths that are no imports, in any kind of text file. A link follows, and the rest are leftovers.
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { createLineCounter, insertAt, type Splice } from '../lines.js';
import {
  isRelative,
  relativeSpecifier,
  withoutExtension,
} from '../modules/specifier.js';
import { joinPath, unlessUnreachable } from '../project/paths.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';
import { type Mention, MentionFinder } from './find-mentions.js';
import { isIgnoreFile } from './ignore-rules.js';
import { type Location, MentionLocator } from './locate-mention.js';
import { isManifest } from './manifest-entries.js';
import { reportOwnFolderPaths } from './own-folder-paths.js';
import { listGlobHolders, reportGlobs } from './report-globs.js';
import {
  isLink,
  isProse,
  isSearched,
  isToolConfig,
  leftoverAt,
} from './text-kinds.js';
import { stemOf } from '../words.js';

/** A call that takes a path, or a part of one. */
const TAKES_PATH =
  /\b(join|resolve|readdir\w*|static|glob\w*|existsSync|watch)\((?!.*\))|(dir|folder|path|root|cwd)s?["']?\s*[:=]\s*\[?\s*["'`]$/i;

/** After one of these, `test` or `build` is a command. */
const COMMAND =
  /\b(astro|bun|cargo|deno|docker|ember|go|make|next|ng|npm|nuxt|nx|pnpm|run|turbo|vite|yarn)\s+$/;

/** A word that may as well be a word, such as `source`, is a path only where one is expected. */
function isPlausible(
  path: string,
  text: string,
  mention: Mention,
  location: Location,
): boolean {
  const { end, lead } = mention;
  const isCode = leftoverAt(path, text, mention.start) === 'code';
  const isQuoted = /["'`]$/.test(lead) && text[end] === lead.at(-1);
  const hasExtension =
    /[^./]\.\w+$/.test(mention.path) &&
    stemOf(location.target) === stemOf(mention.path);

  // `object.json` is a property, and `</Dialog>` is a tag.
  if (
    isSourceFile(path) &&
    isCode &&
    !/["'`]/.test(lead) &&
    !mention.path.includes('/')
  )
    return false;
  if (lead.endsWith('<') && /^\/[\w.-]+$/.test(mention.path)) return false;
  if (isSourceFile(path) && !isCode && /^[^/]+\/$/.test(mention.path))
    return false;
  if (mention.path === '..' && isQuoted)
    return isToolConfig(path) || TAKES_PATH.test(lead);
  if (/\w:$/.test(lead) && !mention.path.includes('/')) return false;
  if (isLink(path, lead) || (isCode && /\b(node|tsx|ts-node)\s+$/.test(lead)))
    return true;
  if (hasExtension || /[^/]\/|^\.\.?\/|^\.\.$/.test(mention.path)) return true;
  if (location.base === undefined) return true;
  if (!isCode)
    return (
      isQuoted &&
      lead.endsWith('`') &&
      !mention.path.startsWith('/') &&
      location.base === posix.dirname(location.target) &&
      isProse(path)
    );
  if (isIgnoreFile(path)) return true;
  if (isSourceFile(path))
    return (
      TAKES_PATH.test(lead) ||
      (isToolConfig(path) &&
        isQuoted &&
        !mention.path.startsWith('/') &&
        text[end + 1] !== ':')
    );

  // In a config, a key or a name is no path.
  return (
    isToolConfig(path) &&
    !/^:\w|^["']?\s*:(\s|$|["[{])/.test(text.slice(end, end + 4)) &&
    !/\b(name|description|title|id|label|type|image|keywords|message|needs|stage)["']?\s*[:=]/.test(
      lead,
    ) &&
    !COMMAND.test(lead) &&
    (!isManifest(path) || !isQuoted) &&
    (!path.endsWith('.json') || location.base === posix.dirname(path))
  );
}

/** The link as it must be now. `undefined` for any other path, and for one that would need escapes. */
function respellLink(
  comparison: Comparison,
  path: string,
  mention: Mention,
  { base, target }: Location,
): string | undefined {
  const now = comparison.newPathOf(target);
  const oldFolder = posix.dirname(comparison.oldPathOf(path));
  const spelled = joinPath(oldFolder, mention.path);

  // Sass leaves out a file's extension, and the underscore of a partial.
  const shorten = (own: string) =>
    posix.basename(spelled).startsWith('_')
      ? withoutExtension(own)
      : withoutExtension(own).replace(/(?<=^|\/)_(?=[^/]*$)/, '');
  const isShort =
    /\.(less|s[ac]ss)$/.test(target) && shorten(target) === spelled;
  const isOwn =
    base === oldFolder &&
    !mention.path.startsWith('/') &&
    (spelled === target || isShort) &&
    isLink(path, mention.lead);
  const way = relativeSpecifier(
    posix.dirname(path),
    isShort ? shorten(now) : now,
  );

  if (
    !isOwn ||
    !comparison.after.kindOf(now) ||
    /[^\p{L}\p{N}_@.+/[\]-]/u.test(way)
  )
    return undefined;

  return (
    (isRelative(mention.path) ? way : posix.normalize(way)) +
    (mention.path.endsWith('/') ? '/' : '')
  );
}

/** Sass names a module after its file, unless `as` gives it a name. */
function keepNamespace(
  text: string,
  { end, lead, path }: Mention,
  link: string,
): Splice[] {
  const [old, now] = [path, link].map((own) => stemOf(own).replace(/^_/, ''));
  const isUnnamed =
    /@use\s+["']$/.test(lead) && !/^.\s+as\b/.test(text.slice(end, end + 40));

  return isUnnamed && old !== now ? [insertAt(end + 1, ` as ${old}`)] : [];
}

function isInMarkdownCode(
  path: string,
  text: string,
  { lead, start }: Mention,
): boolean {
  const countOf = (pattern: RegExp, within: string) =>
    within.match(pattern)?.length ?? 0;

  return (
    isProse(path) &&
    (countOf(/`+/g, lead) % 2 === 1 ||
      countOf(/^\s*(```|~~~)/gm, text.slice(0, start)) % 2 === 1)
  );
}

function checkFile(
  comparison: Comparison,
  path: string,
  finder: MentionFinder,
  locator: MentionLocator,
): void {
  const text = peekText(comparison.after, path);
  const oldPath = comparison.oldPathOf(path);
  const hasMoved = posix.dirname(oldPath) !== posix.dirname(path);
  const mentions = [
    ...finder.byWords(
      text,
      isToolConfig(path) || /\.(css|s[ac]ss|less)$/.test(path),
    ),
    ...(hasMoved ? finder.byRelativeStart(text) : []),
    ...(hasMoved && !comparison.keepsNeighbours(path)
      ? finder.byNeighbours(
          text,
          comparison.before
            .list(posix.dirname(oldPath))
            .map(({ name }) => name),
        )
      : []),
  ].sort((a, b) => a.start - b.start || b.end - a.end);

  if (mentions.length === 0 && !hasMoved) return;

  const lineOf = createLineCounter(text);
  const settled = reportOwnFolderPaths(comparison, path, text);
  const splices: Splice[] = [];
  let covered = 0;

  for (const mention of mentions) {
    const { end, start } = mention;

    if (
      start < covered ||
      settled.some((own) => own.start <= start && start < own.end)
    )
      continue;
    covered = end;

    const location = unlessUnreachable(() => locator.findBroken(path, mention));
    const link = location && respellLink(comparison, path, mention, location);

    if (
      !location ||
      !comparison.held(path, mention.lead.slice(-1) + text.slice(start, end))
    )
      continue;

    // A sample of Markdown is no link.
    if (link && isInMarkdownCode(path, text, mention)) continue;

    if (link) {
      splices.push(
        { start, end, text: link },
        ...keepNamespace(text, mention, link),
      );
    } else if (isPlausible(path, text, mention, location)) {
      const { target } = location;
      const fate =
        comparison.isGone(target) || comparison.newPathOf(target) !== target
          ? comparison.describeFate(target)
          : `${target}, as seen from where this file was`;

      comparison.todo(
        path,
        lineOf(start),
        `${mention.path === target ? 'This' : mention.path} may mean ${fate}.`,
        leftoverAt(path, text, start),
      );
    }
  }

  comparison.splice(path, text, splices);
}

/** @param hidden Files that git ignores, such as a build's, which are not searched. */
export function followPaths(
  comparison: Comparison,
  hidden: ReadonlySet<string>,
): void {
  const { after, files, goneFiles, goneWords, moves } = comparison;
  const finder = new MentionFinder(
    [...goneWords, ...goneFiles.map((path) => posix.basename(path))],
    goneFiles.flatMap((path) => [...path.split('/'), stemOf(path)]),
  );
  const locator = new MentionLocator(comparison);
  const isWanted = (path: string) =>
    !hidden.has(path) && isSearched(path) && !after.readLink(path);
  const holders = new Set([...comparison.findHolders(), ...moves.values()]);

  for (const path of files.filter((own) => holders.has(own)).filter(isWanted))
    checkFile(comparison, path, finder, locator);

  for (const path of listGlobHolders(comparison).filter(isWanted))
    reportGlobs(comparison, path, finder);
}
