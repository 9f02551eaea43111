// The transforms behind `stepmod rewrite` and `stepmod search`.
import { posix } from 'node:path';

import type { Collection } from '../ast/facade/collection.js';
import { toFilePosition } from '../ast/parse/current-file.js';
import { editInlineTemplates } from '../ast/facade/inline-templates.js';
import { SOURCE_EXTENSIONS } from '../ast/parse/embedded-scripts.js';
import { documentOf, findMatches } from '../ast/edit/pattern/find-matches.js';
import {
  reportRemainingUses,
  reportUsesByMarkup,
} from '../ast/edit/pattern/follow-imports.js';
import {
  isForLooseTemplates,
  listScriptKinds,
  type Rule,
} from '../ast/edit/pattern/rule.js';
import {
  parseImports,
  type RuleImport,
} from '../ast/edit/pattern/rule-imports.js';
import { listRequiredWords } from '../ast/edit/pattern/words.js';
import { escapeRegExp } from '../words.js';
import type { API, TransformModule } from './transform.js';

/** A whole transform as plain data, which crosses to a worker as it is. Without a replacement, it searches. */
export type Rewrite = Rule & { readonly once?: boolean | undefined };

/** A row of the table that a search fills. Lines and columns start at 1, and the end is exclusive. */
export type SearchMatch = Record<
  'column' | 'endColumn' | 'endLine' | 'line',
  number
> & {
  readonly path: string;
  readonly text: string;
};

export const MATCHES_TABLE = 'matches';

function extensionsOf(rule: Rule): readonly string[] {
  return isForLooseTemplates(rule)
    ? [...SOURCE_EXTENSIONS, 'hbs']
    : SOURCE_EXTENSIONS;
}

/** The imports of a rule that its replacement has no more use for. */
function listDroppedImports(rule: Rewrite): RuleImport[] {
  const { newImport, replacement } = rule;
  const fresh = parseImports(newImport).map(({ local }) => local);

  return replacement === undefined
    ? []
    : parseImports(rule.import).filter(
        ({ local }) =>
          local &&
          (fresh.includes(local) ||
            !new RegExp(`(?<![\\w$.])${escapeRegExp(local)}(?![\\w$])`).test(
              replacement,
            )),
      );
}

function recordMatches(rule: Rule, root: Collection, api: API): void {
  for (const { match, path } of findMatches(rule, root)) {
    const document = documentOf(path);
    const start = match.nodes[0]!.start!;
    const end = match.nodes.at(-1)!.end!;

    if (!document) continue;

    const from = toFilePosition(document.positionAt(start));
    const to = toFilePosition(document.positionAt(end));

    api.row(MATCHES_TABLE, {
      line: from.line,
      column: from.column + 1,
      endLine: to.line,
      endColumn: to.column + 1,
      text: document.source.slice(start, end),
    });
  }
}

export function createRewrite(rule: Rewrite): TransformModule {
  const { allowRebinding, newImport, once, pattern, replacement } = rule;
  const words = listRequiredWords(rule);
  const isForTemplatesOnly = listScriptKinds(rule).length === 0;

  const dropped = listDroppedImports(rule);
  const importWords = dropped.flatMap(({ members, source }) => [
    ...members.filter((name) => name !== 'default'),
    posix.parse(source).name,
  ]);

  function mayMatch(path: string, source: string): boolean {
    return (
      words.every((word) => source.includes(word)) &&
      (!isForTemplatesOnly ||
        /\.(g[jt]s|h(andle)?b(ar)?s|md|markdown)$/i.test(path) ||
        /hbs|htmlbars/.test(source))
    );
  }

  return {
    default({ path, source }, api) {
      if (
        !mayMatch(path, source) &&
        !importWords.some((word) => source.includes(word))
      )
        return undefined;

      const root = api.z(source);

      if (replacement === undefined) {
        recordMatches(rule, root, api);
        reportUsesByMarkup(root.get(), parseImports(rule.import));
        if (isForLooseTemplates(rule))
          editInlineTemplates(root, (template) =>
            recordMatches(rule, template, api),
          );

        return source;
      }

      const count = api.z
        .pattern(pattern, { as: rule.as, import: rule.import })
        .replace(root, replacement, { allowRebinding, newImport, once });

      reportRemainingUses(root.get(), dropped, parseImports(newImport));

      return count > 0 ? root.toSource() : source;
    },
    extensions: extensionsOf(rule),
    words: words.length > 0 ? [words[0]!, ...importWords] : undefined,
  };
}
