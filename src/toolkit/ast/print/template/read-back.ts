// Handlebars cannot spell everything that a tree can hold, such as a string that
// ends in a backslash. So a printed template is parsed again, and must give its tree.
import { failsOnceStripped, parseTemplate } from '../../parse/glimmer.js';
import { ParseFailure } from '../../parse/result.js';
import { glimmerFields } from '../../syntax/glimmer-fields.js';
import { isGlimmer, isMustacheComment } from '../../syntax/kinds.js';
import {
  isNode,
  type Item,
  type Node,
  statementsOf,
  type Strip,
} from '../../syntax/node.js';
import type { ParentLink } from '../../syntax/origin.js';
import { unprintable } from '../layout.js';
import { stripMarks } from '../text.js';
import { chainedBlockOf } from './blocks.js';
import type { Lists } from './place-comments.js';
import { decodeEscapes, holdsRawText, isTextNode } from './text.js';

/** One fact about a tree. Two trees that list the same facts mean the same. */
type Fact = { readonly node: Node; readonly text: string };

/** Those found so far, and the lists as they were printed. */
type Facts = { readonly found: Fact[]; readonly lists: Lists };

const FIELDS: Readonly<Record<string, readonly string[]>> = glimmerFields;

const CONTENT_FIELDS = new Set(['body', 'children', 'parts']);

/** Stands for a string of code or a node of a script, which may print as anything. */
const UNKNOWN = 'unknown';

/** A line that an edit has emptied may be left out. */
function withoutBlankLines(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/^[ \t]*\n/gm, '');
}

/** Neighbouring texts are one. */
function addContent(items: readonly Item[], owner: Node, facts: Facts): void {
  let chars = '';

  function addText(): void {
    const text = holdsRawText(owner) ? chars : decodeEscapes(chars);
    const lines = withoutBlankLines(text).trim();

    if (chars) facts.found.push({ node: owner, text: `text ${lines}` });
    chars = '';
  }

  for (const item of facts.lists.get(items)?.items ?? items) {
    if (isTextNode(item)) {
      chars += item.chars;
    } else if (item != null) {
      addText();
      addNode(item, owner, facts);
    }
  }

  addText();
}

/** The fields as the parser gives them for this node's text. */
function normalize(node: Node): Node {
  const chained = chainedBlockOf(node.inverse);

  // `{{else if}}` is the chained block's opening mustache, and has no closing one.
  if (chained)
    return {
      ...node,
      inverse: { ...chained, closeStrip: undefined },
      inverseStrip: undefined,
    };

  if (node.type === 'GlimmerBlockStatement' && !node.inverse)
    return { ...node, inverseStrip: undefined };

  if (node.type === 'GlimmerElementNode')
    return {
      ...node,
      selfClosing: node.selfClosing && !node.children?.some(Boolean),
      modifiers: node.modifiers?.map((modifier: Node) =>
        modifier?.type === 'GlimmerMustacheStatement'
          ? { ...modifier, type: 'GlimmerElementModifierStatement' }
          : modifier,
      ),
    };

  return node;
}

function addNode(item: Item, parent: Node, facts: Facts): void {
  if (typeof item === 'string' || !isGlimmer(item)) {
    facts.found.push({ node: parent, text: UNKNOWN });
  } else if (isTextNode(item)) {
    addContent([item], parent, facts);
  } else if (item.type === 'GlimmerConcatStatement') {
    const isOnlyText = item.parts.every(isTextNode);

    if (!isOnlyText) facts.found.push({ node: item, text: item.type });
    addContent(item.parts, item, facts);
  } else {
    addFields(item, facts);
  }
}

function addFields(node: Node, facts: Facts): void {
  const fields = normalize(node);
  const add = (text: string) => facts.found.push({ node, text });

  add(node.type);

  for (const key of FIELDS[node.type.slice('Glimmer'.length)] ?? []) {
    const value = fields[key];

    if (key === 'chained') continue;
    add(key);

    if (CONTENT_FIELDS.has(key))
      addContent((value ?? []) as Item[], node, facts);
    else if (key === 'mustacheComments')
      addList(
        facts.lists.get(node)?.items.filter(isMustacheComment) ??
          fields.mustacheComments ??
          [],
        node,
        facts,
      );
    else if (key === 'blockParams') add((fields.blockParams ?? []).join(' '));
    else if (key === 'hash') addList(fields.hash?.pairs ?? [], node, facts);
    else if (/strip$/i.test(key)) add(spellStrip(value as Strip | undefined));
    else if (Array.isArray(value)) addList(value as Item[], node, facts);
    else if (isNode(value) || holdsNode(node, key))
      addNode(value as Item, node, facts);
    else if (key === 'trusting' || key === 'selfClosing')
      add(String(Boolean(value)));
    else if (value != null)
      add(spell(node, `${value as boolean | number | string}`));
  }

  add('end');
}

function addList(items: readonly Item[], owner: Node, facts: Facts): void {
  for (const item of items) if (item != null) addNode(item, owner, facts);
}

function holdsNode({ type }: Node, key: string): boolean {
  return (
    key === 'path' ||
    (key === 'value' &&
      (type === 'GlimmerAttrNode' || type === 'GlimmerHashPair'))
  );
}

function spellStrip(strip: Strip | undefined): string {
  return `${!strip?.open} ${!strip?.close}`;
}

function spell({ type }: Node, value: string): string {
  if (type === 'GlimmerPathExpression') return value.replace(/[[\]\\]/g, '');

  return type === 'GlimmerStringLiteral'
    ? value
    : value.replace(/\r\n?/g, '\n');
}

function listFacts(template: Node, lists: Lists): Fact[] {
  const found: Fact[] = [];

  addContent(statementsOf(template), template, { found, lists });

  return found;
}

function describe(node: Node): string {
  const name = (node.tag ??
    node.name ??
    node.key ??
    node.original ??
    node.path?.original ??
    node.value) as string | undefined;

  return name === undefined
    ? node.type
    : `${node.type} ${JSON.stringify(String(name).slice(0, 40))}`;
}

/** Throws unless `printed` is a text of the template that `link` leads to. */
export function checkPrintedTemplate(
  printed: string,
  link: ParentLink,
  lists: Lists,
): void {
  const { owner: template, parent } = link;
  const text = stripMarks(printed);

  if (parent && parent.owner.type !== 'File' && text.includes('</template>'))
    throw unprintable(template.type, 'a </template> within it would end it');

  const parsed = parseTemplate(text, { start: 0, end: text.length });

  if (parsed instanceof ParseFailure)
    throw unprintable(
      template.type,
      `its text would not parse (${parsed.message})`,
    );

  if (failsOnceStripped(text))
    throw unprintable(
      template.type,
      'a ~ would strip the space between two attributes',
    );

  const wanted = listFacts(template, lists);
  const found = listFacts(parsed, new Map());

  if (wanted.some((fact) => fact.text === UNKNOWN)) return;

  const differing =
    wanted.find((fact, index) => fact.text !== found[index]?.text) ??
    found[wanted.length];

  if (differing)
    throw unprintable(
      describe(differing.node),
      'a template cannot spell it there, and would read its text as something else',
    );
}
