// Decides which parts of an edit are holes: those that the result takes over from the example.
import { isSame, nameOf } from '../../toolkit/ast/pattern/shape.js';
import { isFunction } from '../../toolkit/ast/tree/node.js';
import { type Edit, findPathEnd } from './find-edits.js';
import { createListPairer, nameOfItem, type Run } from './pair-lists.js';
import {
  isAnyReceiver,
  isConstant,
  isFieldName,
  isLandmark,
  isValue,
  isVariable,
} from './roles.js';
import {
  below,
  isCall,
  isLiteral,
  isSameValue,
  leavesOf,
  type Site,
  sourceOf,
  stringOf,
} from './sites.js';

/** The ways to make a rule narrower, for where another example shows it to be too wide. */
export const restraints = ['arity', 'receivers', 'literals', 'items'] as const;

export type Restraint = (typeof restraints)[number];

export type Holes = {
  /** A hole in a node's place. */
  readonly whole: Map<Site, string>;
  /** A node's whole new text. */
  readonly texts: Map<Site, string>;
  readonly runs: (Run & { readonly hole: string })[];
  /** Code that stays as it is, unless another example has something else there. */
  readonly soft: Set<Site>;
  /** Objects that may stand for others, for all that one example tells. */
  readonly doubts: Set<string>;
};

/** Attributes whose value says what kind of element it is. */
const KINDS = /^(method|rel|role|target|type)$/;

function suggestName(site: Site): string {
  const { node, parent } = site;
  const item = [parent, parent?.parent].find(
    (other) => other && /Attr|Pair|^Property$/.test(other.node.type),
  );
  const name =
    (item && nameOfItem(item)) ??
    (isLiteral(node)
      ? { number: 'number', string: 'text' }[
          typeof (stringOf(node) ?? node['value']) as string
        ]
      : (nameOf(node['property'] ?? node['path'] ?? node['typeName'] ?? node) ??
        (isFunction(node)
          ? 'callback'
          : /^(Array|Object|JSX)/.exec(node.type)?.[0])));

  return (
    String(name ?? '')
      .replace(/^.*[.@]/, '')
      .replace(/([a-z\d])([A-Z])/g, '$1_$2')
      .toUpperCase()
      .replace(/[^A-Z\d]+/g, '_')
      .replace(/^[^A-Z]+/, '') || 'VALUE'
  );
}

export function chooseHoles(edit: Edit, exact: readonly Restraint[]): Holes {
  const { after, before, links, operation } = edit;
  const holes: Holes = {
    doubts: new Set(),
    runs: [],
    soft: new Set(),
    texts: new Map(),
    whole: new Map(),
  };
  const [old, fresh] = [below(before), below(after)];
  const names = new Set<string>();
  const pairLists = createListPairer(edit, (kind) => exact.includes(kind));
  const isLoose = operation !== 'replace';
  const freshLeaves = leavesOf(after);
  const changesKind =
    before[0]?.node['kind'] !== after[0]?.node['kind'] &&
    before[0]?.node.type === after[0]?.node.type;

  // As from `a && a.b` to `a?.b`: no name comes or goes, so none is part of an API.
  const isSyntaxOnly =
    !isLoose &&
    [...leavesOf(before)].sort().join() === [...freshLeaves].sort().join() &&
    !fresh.some((site) => isSame(site.node, before[0]?.node));

  function createName(wanted: string): string {
    let name = wanted;

    for (let count = 2; names.has(name); count++) name = wanted + count;
    names.add(name);

    return name;
  }

  const findTwins = (site: Site, among: readonly Site[]) =>
    among.filter(
      (other) =>
        (isVariable(other) || after.includes(other)) &&
        (links?.get(site) === other || isSameValue(site, other)),
    );

  function bind(site: Site, twins: readonly Site[]): void {
    const repeats = findTwins(site, old).filter(
      (other) => !before.includes(other),
    );
    const isUsed =
      twins.length > 0 || (repeats.length > 1 && !isLiteral(site.node));
    const hole = `$${isUsed ? createName(suggestName(site)) : '_'}`;

    // Two equal literals are most likely so by chance.
    const group =
      isLiteral(site.node) && (repeats.length === twins.length || !isUsed)
        ? [site, twins[repeats.indexOf(site)] ?? site]
        : [site, ...repeats, ...twins];

    for (const member of group) holes.whole.set(member, hole);
  }

  /** A string that becomes a name, or the other way round. */
  function bindText(
    site: Site,
    text: string | undefined,
    fits: (other: Site) => boolean,
  ): boolean {
    const twins = fresh.filter(
      (other) =>
        fits(other) &&
        nameOf(other.node)?.split(/[.@]/).at(-1) === text &&
        !old.some(
          ({ node }) =>
            other.parent &&
            !after.includes(other.parent) &&
            isSame(node, other.parent.node),
        ),
    );

    if (!text || twins.length === 0 || exact.includes('literals')) return false;

    const hole = `$${createName('NAME')}`;

    for (const member of [site, ...twins]) {
      const source = sourceOf(member);
      const at = source.lastIndexOf(text);

      holes.texts.set(
        member,
        source.slice(0, at) + hole + source.slice(at + text.length),
      );
    }

    return true;
  }

  function visitValue(site: Site): boolean {
    const { node, parent } = site;
    const twins = findTwins(site, fresh);
    const text = stringOf(node);

    if (isConstant(site) || (isLandmark(site, before) && !changesKind))
      return false;

    if (isLiteral(node)) {
      const isKind =
        parent &&
        /Attr/.test(parent.node.type) &&
        KINDS.test(nameOfItem(parent) ?? '') &&
        twins.some(
          (twin) => twin.parent && isSame(twin.parent.node, parent.node),
        );

      // An attribute with no value has an empty text.
      if (exact.includes('literals') || isKind || sourceOf(site) === '')
        return true;
      if (twins.length > 0) bind(site, twins);
      else if (
        !bindText(
          site,
          text,
          (other) =>
            isFieldName(other) ||
            other.key === 'source' ||
            (other.node.type === 'GlimmerPathExpression' &&
              /[.@]/.test(other.node['original'])),
        )
      )
        holes.soft.add(site);

      return true;
    }

    // What the result drops may be anything, unless it is spelled like a constant.
    const isDropped =
      twins.length === 0 &&
      (isFunction(node) ||
        (/^(Identifier|GlimmerPathExpression)$/.test(node.type) &&
          !/^([A-Z]|undefined$)/.test(nameOf(node) ?? '')) ||
        (isLoose &&
          !isCall(node) &&
          site.key !== 'expression' &&
          /^(init|right)$/.test(site.key))) &&
      (site.children.length === 0 ||
        ![...leavesOf([site])].some((leaf) => freshLeaves.has(leaf))) &&
      !exact.includes('literals');

    if (twins.length > 0 || isDropped) bind(site, twins);

    return holes.whole.has(site);
  }

  function visitReceiver(site: Site): boolean {
    const twins = findTwins(site, fresh);

    if (isAnyReceiver(site, twins) && !exact.includes('receivers')) {
      bind(site, twins);

      return true;
    }

    if (isCall(site.node) || below([site]).some(({ node }) => isCall(node)))
      return false;
    if (twins.length === 0) return false;

    for (const member of [site, ...twins]) holes.soft.add(member);
    if (/^[a-z]/.test(sourceOf(site)) && site.node.type !== 'ThisExpression')
      holes.doubts.add(sourceOf(site));

    return true;
  }

  function visitName(site: Site): void {
    const name = nameOf(site.node);
    const isShared = (other: Site) =>
      other.key === 'property' && nameOf(other.node) === name;

    if (
      isFieldName(site) &&
      bindText(site, name, (other) =>
        isSyntaxOnly
          ? isFieldName(other)
          : isLiteral(other.node) && stringOf(other.node) === name,
      )
    )
      return;
    if (
      site.key === 'key' &&
      site.parent?.node['decorators']?.length > 0 &&
      bindText(site, name, (other) => other.key === 'key')
    )
      return;

    const twins = fresh.filter(
      (other) => isShared(other) || stringOf(other.node) === name,
    );

    if (site.key === 'property' && twins.length > 0)
      for (const member of [site, ...twins]) holes.soft.add(member);
  }

  function visit(site: Site): void {
    if (holes.whole.has(site)) return;

    if (!before.includes(site)) {
      if (
        isValue(site)
          ? visitValue(site)
          : site.key === 'object' && isVariable(site) && visitReceiver(site)
      )
        return;
      if (
        /^(key|property)$/.test(site.key) &&
        !isValue(site) &&
        nameOf(site.node)
      )
        visitName(site);
    }

    const pairs = pairLists(site);

    for (const { after: theirs, before: own, name } of pairs) {
      const hole = `$$$${name && createName(name)}`;

      holes.runs.push(
        { ...own, hole },
        ...(theirs ? [{ ...theirs, hole }] : []),
      );
    }

    for (const child of site.children)
      if (!pairs.some((pair) => pair.before.items.includes(child)))
        visit(child);
  }

  const [first, result] = [before[0] as Site, after[0]];

  if (result && findPathEnd(first, result))
    bindText(first, findPathEnd(first, result), (other) => other === result);
  before.forEach(visit);

  return holes;
}
