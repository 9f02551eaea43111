// A tool that is given a script's path, as in `globalSetup: './setup.js'`, mostly takes its default export.
import { createLineCounter } from '../lines.js';
import { unlessUnreachable } from '../project/paths.js';
import { peekText } from '../project/peek.js';
import { stemOf } from '../words.js';
import type { Comparison } from './comparison.js';
import { MentionFinder } from './find-mentions.js';
import { MentionLocator } from './locate-mention.js';
import { describeLoss, type LostExport } from './lost-exports.js';
import { isManifest, isPackageJson } from './manifest-entries.js';
import { isSearched, isToolConfig, leftoverAt } from './text-kinds.js';

export function reportLoadsByPath(
  comparison: Comparison,
  lost: readonly LostExport[],
): void {
  const byModule = new Map(
    lost
      .filter(({ name }) => name === 'default')
      .map((loss) => [loss.module, loss]),
  );
  const finder = new MentionFinder([...byModule.keys()].map(stemOf), []);
  const locator = new MentionLocator(comparison);

  for (const path of byModule.size > 0
    ? comparison.files.filter(isSearched)
    : []) {
    const text = peekText(comparison.after, path);
    const isConfig =
      isToolConfig(path) && (isPackageJson(path) || !isManifest(path));
    const lineOf = createLineCounter(text);

    for (const mention of isConfig || text.includes('URL(')
      ? finder.byWords(text, false)
      : []) {
      const isLoad = isConfig
        ? !/\b(from|import|require)\s*\(?\s*["'`]$/.test(mention.lead)
        : /\bURL\(\s*["'`]$/.test(mention.lead);
      const loss =
        isLoad &&
        byModule.get(
          unlessUnreachable(() => locator.findTarget(path, mention)) ?? '',
        );

      if (loss && leftoverAt(path, text, mention.start) === 'code')
        comparison.todo(
          path,
          lineOf(mention.start),
          `What loads this file may read ${describeLoss(loss)}.`,
        );
    }
  }
}
