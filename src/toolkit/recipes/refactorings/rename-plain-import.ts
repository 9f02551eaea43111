// Most importers only import the name and use it. For those, the rename is the
// same edit at each place, and needs neither scopes nor the printer.
import {
  type LazyNode,
  type Located,
  locateWord,
} from '../../ast/parse/locate-word.js';
import { findWord } from '../../words.js';
import type { Source } from '../../code-frame.js';
import { applySplices } from '../../lines.js';

/** Files with markup or templates, and Flow, which oxc may misread, take the general way. */
const PLAIN_SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/;

/** The fixed cost of many places in one file is the printer's advantage. */
const MAX_PLACES = 2000;

type Verdict = 'import' | 'other' | 'text' | 'use';

function field(node: LazyNode | undefined, name: string): unknown {
  return node?.toJSON()[name];
}

function judge(
  { nodes, start }: Located,
  isRenamed: (source: string) => boolean,
): Verdict {
  const [own, parent, statement] = nodes;

  if (!own || own.type === 'StringLiteral' || own.type === 'TemplateElement')
    return 'text';
  if (own.start !== start) return 'other';

  if (parent?.type === 'ImportSpecifier') {
    const source = field(field(statement, 'source') as LazyNode, 'value');

    return parent.end === own.end &&
      (field(parent, 'imported') as LazyNode).start === start &&
      isRenamed(String(source))
      ? 'import'
      : 'other';
  }

  // A shorthand's first child is its key. A tag's case and an export's name have a meaning of their own.
  return own.type === 'IdentifierReference' &&
    !/^(JSX|Export|AssignmentTarget)/.test(parent?.type ?? '')
    ? 'use'
    : 'other';
}

/** `undefined` unless the file has one `import { from }`, no other declaration of that name, and no `to`. */
export function renamePlainImport(
  source: Source,
  { from, to }: { readonly from: string; readonly to: string },
  isRenamed: (source: string) => boolean,
): string | undefined {
  const { path, text } = source;
  const starts = findWord(text, from);

  if (
    !PLAIN_SCRIPT.test(path) ||
    /@flow|\\u/.test(text) ||
    starts.length > MAX_PLACES ||
    findWord(text, to).length > 0
  )
    return undefined;

  return locateWord(source, starts, (places) => {
    const verdicts = places.map((place) => judge(place, isRenamed));

    if (
      verdicts.includes('other') ||
      verdicts.filter((own) => own === 'import').length !== 1
    )
      return undefined;

    return applySplices(
      text,
      places
        .filter((_, index) => verdicts[index] !== 'text')
        .map(({ start }) => ({ start, end: start + from.length, text: to }))
        .sort((a, b) => a.start - b.start),
    );
  });
}
