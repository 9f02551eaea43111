// Fits the names of a replacement to the place of one match.
import type { Node } from '../../syntax/node.js';
import { checkNotHidden, chooseFreeNames } from './avoid-capture.js';
import type { LocatedMatch } from './find-matches.js';
import type { ImportEditor } from './import-editor.js';
import { tryParseSnippet } from './parse-snippet.js';
import type { RewriteRule } from './rule.js';
import {
  listOccurrences,
  type NewSpelling,
  type Occurrence,
  respell,
} from './snippet-names.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

/** Parses the other half of a rule like the half that matched. */
export function parseLike(found: LocatedMatch, code: string): readonly Node[] {
  const nodes = tryParseSnippet(code, found.kind, found.dialect);

  if (!nodes)
    throw new UnsafeRewrite(
      "the file's name for the import cannot stand in the replacement",
    );

  return nodes;
}

/** The replacement with the file's names for what the rule imports, and no other change. */
export function spellImports(
  found: LocatedMatch,
  code: string,
  editor: ImportEditor,
): readonly Node[] {
  const spelled = respell(parseLike(found, code), (each) =>
    editor.spell(each, found),
  );

  return parseLike(found, spelled ?? code);
}

/**
 * Like `spellImports`, and with free names for its own declarations. Throws where a name would change its meaning.
 *
 * @param stays Whether the match stays beside the new code.
 */
export function spellReplacement(
  found: LocatedMatch,
  { allowRebinding = false, replacement: code }: RewriteRule,
  editor: ImportEditor,
  stays = false,
): readonly Node[] {
  const replacement = parseLike(found, code);
  const imported = new Map<Occurrence, NewSpelling>();

  for (const occurrence of listOccurrences(replacement)) {
    if (occurrence.isHole || occurrence.scope) continue;

    const spelling = editor.spell(occurrence, found);

    if (spelling) imported.set(occurrence, spelling);
    else if (!allowRebinding) checkNotHidden(found, occurrence);
  }

  const reserved = [...imported.values()].map(({ text }) =>
    text.replace(/[^\w$].*/, ''),
  );
  const newNames = chooseFreeNames(found, replacement, {
    allowRebinding,
    reserved,
    stays,
  });
  const spelled = respell(replacement, (occurrence) => {
    const text = occurrence.scope && newNames.get(occurrence.name);

    return text ? { length: 0, text } : imported.get(occurrence);
  });

  return spelled === undefined ? replacement : parseLike(found, spelled);
}

/** Inserted code keeps its names, since other code is to use them. Throws where one is taken. */
export function checkInsertedNames(
  found: LocatedMatch,
  rule: RewriteRule,
  editor: ImportEditor,
): void {
  spellReplacement(found, rule, editor, true);
}
