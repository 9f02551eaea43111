// Fills the holes in a name or a string of the replacement, as in `'app.$KEY'`.
import { isIdentifierName } from '../../syntax/identifier-name.js';
import type { Node, NodeOf } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import { parseHole, splitAtHoles } from './holes.js';
import type { Match } from './match.js';
import { toPlainText } from './plain-text.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

/** An escape, or what may be a hole. */
const RAW_TOKEN = /\\[^]|\$+[A-Z\d_]*/g;

const BACKTICK_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
};

/** A hole that captured nothing stays as plain text. */
function fillHole({ captures }: Match, hole: string): string {
  const captured = captures.get(parseHole(hole)?.name ?? '');

  if (Array.isArray(captured))
    throw new UnsafeRewrite('a list cannot stand in a name or a string');

  return captured ? toPlainText(captured) : hole;
}

/** The text between backticks as it is written. The replacement's own escapes stay. */
function fillRaw(
  match: Match,
  node: NodeOf<'TemplateElement'>,
  holes: string[],
): string {
  const isTagged = originOf(node)?.parent?.key === 'quasi';

  return node.value.raw.replace(RAW_TOKEN, (token: string) => {
    if (token !== holes[0]) return token;

    const text = fillHole(match, holes.shift() as string);
    const escaped = text.replace(
      /[\\`\n\r]|\$(?=\{|$)/g,
      (character) => BACKTICK_ESCAPES[character] ?? `\\${character}`,
    );

    // A tag such as `String.raw` would see the backslashes.
    if (isTagged && escaped !== text)
      throw new UnsafeRewrite('its text needs escapes in a tagged template');

    return escaped;
  });
}

/** The value of a field that holds no nodes. */
export function fillText(match: Match, node: Node, key: string): unknown {
  const parts = splitAtHoles(node, key);
  const isInBackticks = node.type === 'TemplateElement' && key === 'value';

  if (!parts) return isInBackticks ? { ...node[key] } : node[key];

  const text = parts
    .map((part, index) => (index % 2 === 1 ? fillHole(match, part) : part))
    .join('');

  if (node.type === 'Identifier' && !isIdentifierName(text))
    throw new UnsafeRewrite(`"${text}" cannot stand as a name`);
  if (!isInBackticks) return text;

  const holes = parts.filter((_, index) => index % 2 === 1);

  return { cooked: text, raw: fillRaw(match, node, holes) };
}
