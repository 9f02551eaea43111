// Makes a replacement's nodes for one match.
import { isDeepStrictEqual } from 'node:util';

import {
  lineBreaksBefore,
  lineBreaksInTemplate,
} from '../print/generate-list.js';
import { singleQuoted } from '../print/style.js';
import { isNode, isStringLiteral, META_KEYS, type Node } from '../tree/node.js';
import { originOf } from '../tree/origin.js';
import { arrange } from './arrange.js';
import {
  fit,
  isAttributeString,
  plainTextOf,
  type Slot,
  toJsxName,
  Unfit,
} from './fit.js';
import { holeOf, parseHole, splitField } from './holes.js';
import type { Match } from './match.js';
import type { Twins } from './pair.js';
import {
  fieldOf,
  holdsNodes,
  isAbsent,
  isSame,
  isSameScalar,
  isText,
  keysOf,
  nameOf,
  setField,
  SPELLING,
  textOf,
} from './shape.js';

export type Built = {
  readonly nodes: Node[];
  /** Edits the nodes that are kept. Until then, the tree is as it was. */
  apply(): void;
};

/** @param lineBreak What starts a new line at the match, with its indentation. */
export function build(
  replacement: readonly Node[],
  match: Match,
  twins: Twins,
  lineBreak: string,
): Built {
  const edits: (() => void)[] = [];

  function fillText(node: Node, key: string): unknown {
    const filled = splitField(node, key)?.map((part, index) => {
      const value =
        index % 2 ? match.captures.get(parseHole(part)?.name ?? '') : undefined;

      if (Array.isArray(value))
        throw new Unfit('a list cannot stand in a name or a string');

      return value ? plainTextOf(value) : part;
    });

    if (
      filled &&
      node.type === 'Identifier' &&
      !/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(filled.join(''))
    )
      throw new Unfit(`"${filled.join('')}" cannot stand as a name`);
    if (filled) return filled.join('');

    // The printer indents JSX, and leaves a template's space as it is.
    return key === 'chars'
      ? textOf(node).replaceAll('\n', lineBreak)
      : node[key];
  }

  function make(node: Node, slot: Slot): Node[] {
    if (!isNode(node)) return [node];

    const nodes = makeBare(node, slot);
    const [first] = nodes;

    if (first && node['comments']?.length > 0)
      edits.push(
        () =>
          (first['comments'] = [
            ...(first['comments'] ?? []),
            ...node['comments'],
          ]),
      );

    return nodes;
  }

  function makeBare(node: Node, slot: Slot): Node[] {
    const hole = holeOf(node);
    const captured = hole && match.captures.get(hole.name ?? '');

    if (captured) return [captured].flat().map((item) => fit(item, node, slot));

    const inner =
      node.type === 'JSXExpressionContainer' &&
      match.captures.get(holeOf(node['expression'])?.name ?? '');

    if (isNode(inner) && isAttributeString(inner)) return [inner];
    if (isNode(inner) && inner.type === 'JSXText' && slot.key === 'value')
      return [{ type: 'Literal', value: plainTextOf(inner) }];

    const moduleName =
      slot.key === 'source' &&
      match.captures.get(parseHole(node['value'])?.name ?? '');

    if (isNode(moduleName) && !isStringLiteral(moduleName))
      throw new Unfit("only a string can stand as a module's name");

    const twin = twins.get(node);
    const target = twin && (match.parts.get(twin) as Node | undefined);

    // The match is the start of a longer chain, which holds it already.
    if (twin && !target && node.type === 'ChainExpression')
      return make(node['expression'], slot);

    // `'$A'` may have captured the very string that the pattern's node matched.
    const isKept =
      twin &&
      target &&
      !(
        isStringLiteral(twin) &&
        splitField(twin, 'value') &&
        twin['value'] !== node['value']
      );

    return [isKept ? edit(node, twin, target) : create(node)];
  }

  function makeField(
    node: Node,
    key: string,
    twin?: Node,
    target?: Node,
  ): unknown {
    const value = fieldOf(node, key);
    const slot = { key, owner: node };

    if (Array.isArray(value))
      return arrange(
        value.map((item) => [item, make(item, slot)]),
        node,
        twin &&
          target && {
            items: fieldOf(target, key) ?? [],
            match,
            pattern: fieldOf(twin, key) ?? [],
            twin,
          },
      );

    const [made, ...more] = make(value, slot);

    if (
      more.length > 0 ||
      (isNode(value) && !made && !/^(argument|init)$/.test(key))
    )
      throw new Unfit('a list cannot stand where one node belongs');

    return made && target?.type === 'JSXMemberExpression'
      ? toJsxName(made)
      : (made ?? null);
  }

  function edit(node: Node, twin: Node, target: Node): Node {
    const changes = new Map<string, unknown>();

    for (const key of keysOf(node, twin)) {
      const [own, theirs] = [fieldOf(node, key), fieldOf(twin, key)];

      if (match.extras.some((extra) => extra[0] === twin && extra[1] === key)) {
        if (!isAbsent(own, key)) throw new Unfit();
      } else if (holdsNodes(own, theirs)) {
        if (!isAbsent(own, key) || !isAbsent(theirs, key))
          changes.set(key, makeField(node, key, twin, target));
      } else if (!isSameScalar(node, twin, key)) {
        changes.set(key, fillText(node, key));
      }
    }

    for (const key of [...SPELLING, 'expression'])
      if (
        !isNode(node[key]) &&
        !isDeepStrictEqual(node[key], twin[key]) &&
        (key !== 'raw' || !isText(node)) &&
        !(
          key === 'raw' &&
          isStringLiteral(node) &&
          twin['value'] === node['value']
        )
      )
        changes.set(key, node[key]);

    edits.push(() => {
      for (const [key, value] of changes) setField(target, key, value);
      if (node['closingElement'] && !twin['closingElement'])
        target['closingElement'] = closingTag();
      else if (
        target['closingElement'] &&
        !isSame(node['openingElement'].name, twin['openingElement'].name)
      )
        target['closingElement'].name = closingTag()['name'];
      tidy(target, node, false);
    });

    return target;
  }

  function create(node: Node): Node {
    const copy = Object.fromEntries(
      Object.entries(node).filter(([key]) => !META_KEYS.has(key)),
    ) as Node;

    if (node['hash']) copy['hash'] = { type: 'GlimmerHash', pairs: [] };
    if (node['closingElement']) copy['closingElement'] = closingTag();
    for (const key of ['closingFragment', 'openingFragment'])
      if (node[key]) copy[key] = { type: node[key].type };

    for (const key of keysOf(node))
      setField(
        copy,
        key,
        holdsNodes(fieldOf(node, key))
          ? makeField(node, key)
          : fillText(node, key),
      );

    if (originOf(node)?.text.startsWith("'")) singleQuoted.add(copy);
    lineBreaksInTemplate.set(copy, lineBreaksBefore(node));
    edits.push(() => tidy(copy, node, true));

    return copy;
  }

  const slot = { key: '', owner: undefined };
  const nodes = arrange(replacement.map((node) => [node, make(node, slot)]));
  const kept = new Set(twins.values());
  const [, lost] = match.extras.find(([node]) => !kept.has(node)) ?? [];

  if (lost)
    throw new Unfit(
      `the replacement has no place for its ${lost.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`)}`,
    );

  return { nodes, apply: () => edits.forEach((apply) => apply()) };
}

/** The printer gives it the opening tag's name. */
function closingTag(): Node {
  return {
    type: 'JSXClosingElement',
    name: { type: 'JSXIdentifier', name: '' },
  };
}

/** Spells a node as a person would, now that its holes are filled. */
function tidy(node: Node, model: Node, isNew: boolean): void {
  const { key, path, value } = node;

  if (
    isNew &&
    'shorthand' in node &&
    holeOf(model['value']) &&
    !node['computed']
  )
    node['shorthand'] =
      value.type === 'Identifier' &&
      key.type === 'Identifier' &&
      nameOf(key) === nameOf(value);

  if (
    path?.type === 'GlimmerSubExpression' &&
    holeOf(model['path']) &&
    fieldOf(node, 'params').length === 0
  ) {
    node['path'] = path.path;
    setField(node, 'params', fieldOf(path, 'params'));
  }
}
