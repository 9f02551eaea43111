// The paths in files that are not modules: those of moved files, and those within them.
import { posix } from 'node:path';

import { applySplices, lineNumberAt, type Splice } from '../../lines.js';
import {
  isRelative,
  relativeSpecifier,
  withoutExtension,
} from '../../modules/specifier.js';
import type { Moves } from './plan-move.js';
import type { Refactoring } from './refactoring.js';

/** In these, a string that is a file's path means that file. */
const MANIFEST = /(^|\/)(package|[jt]sconfig(\.[\w.-]+)?)\.json$/;

/** These may name a file, in ways of their own. */
const OTHER_CONFIG =
  /\.(json[c5]?|ya?ml|toml|html?|css|s[ac]ss|less|vue|svelte|astro|sh)$|(^|[./])(config|\w+rc|ember-cli-build)\.[cm]?[jt]s$/;

const PATH = /[\p{L}\p{N}_@$.[\]+/-]+/gu;

/** Changes the paths in a manifest. In another file, it reports them. Gives the new texts. */
export function updateConfigs(
  refactoring: Refactoring,
  moves: Moves,
): Map<string, string> {
  const texts = new Map<string, string>();
  const stems = [
    ...new Set(
      [...moves.keys()].map((path) => posix.basename(withoutExtension(path))),
    ),
  ];
  const byStem = new Map(
    [...moves].map(([from, to]) => [
      withoutExtension(from),
      withoutExtension(to),
    ]),
  );

  for (const path of refactoring.files.filter(
    (each) => OTHER_CONFIG.test(each) && !/lock\b/.test(each),
  )) {
    const text = refactoring.project.readText(path) ?? '';
    const folder = posix.dirname(path);
    const newFolder = posix.dirname(moves.get(path) ?? path);
    const splices: Splice[] = [];

    if (!moves.has(path) && !stems.some((stem) => text.includes(stem)))
      continue;

    for (const { 0: word, index: start } of text.matchAll(PATH)) {
      const old = posix.join(folder, word);
      const end = start + word.length;
      const isLeftBehind =
        moves.has(path) &&
        isRelative(word) &&
        refactoring.project.kindOf(old) === 'file';
      const target =
        moves.get(old) ??
        (word.includes('/') ? byStem.get(old) : undefined) ??
        (isLeftBehind ? old : undefined);
      const way = target && relativeSpecifier(newFolder, target);

      if (!way || posix.join(newFolder, word) === target) continue;

      // An import in a config or a component has been mended with the others.
      if (
        /(from|(?<!@)import|require)\s*\(?["']$/.test(
          text.slice(Math.max(0, start - 12), start),
        )
      )
        continue;

      // A string that a colon follows is a key, such as the public name in `exports`.
      if (
        MANIFEST.test(path) &&
        text[start - 1] === '"' &&
        /^"\s*[^\s:]/.test(text.slice(end, end + 80))
      )
        splices.push({
          start,
          end,
          text: JSON.stringify(
            word.startsWith('.') ? way : posix.normalize(way),
          ).slice(1, -1),
        });
      else if (
        !MANIFEST.test(path) ||
        text[end] !== '"' ||
        text[start - 1] !== '"'
      )
        refactoring.todo(
          path,
          lineNumberAt(text, start),
          `If this path names ${old}, it must now be ${way}.`,
        );
    }

    if (splices.length > 0) texts.set(path, applySplices(text, splices));
  }

  return texts;
}
