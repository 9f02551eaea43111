// Compares two trees, and finds the smallest changes that make sense by themselves.
import { isDeclared } from '../../toolkit/ast/helpers/names.js';
import { listImports } from '../../toolkit/ast/helpers/imports.js';
import {
  fieldOf,
  holdsNodes,
  isSame,
  isSameScalar,
  isText,
  keysOf,
} from '../../toolkit/ast/pattern/shape.js';
import { isFunction, isStatement } from '../../toolkit/ast/tree/node.js';
import libraries from '../../toolkit/libraries.cjs';
import {
  below,
  countShared,
  isCall,
  isElement,
  leavesOf,
  listAt,
  type Site,
} from './sites.js';

export const operations = [
  'replace',
  'remove',
  'insertBefore',
  'insertAfter',
] as const;

export type Operation = (typeof operations)[number];

export type Edit = {
  readonly operation: Operation;
  /** What is replaced or removed, or what the new code goes beside. */
  readonly before: readonly Site[];
  readonly after: readonly Site[];
  /** Parts that differ, but by edits of their own. To this one they are the same. */
  readonly links?: ReadonlyMap<Site, Site>;
};

/** `undefined` where the change only makes sense as part of the parent's. */
type Edits = Edit[] | undefined;

/** Whether the example itself declares a name, other than by an import. */
export function isLocal({ node, side: { root } }: Site): boolean {
  return (
    node.type === 'Identifier' &&
    isDeclared(root, node['name']) &&
    !listImports(root).some(({ local }) => local === node['name'])
  );
}

/** For `this.args.a` and `@a`, the `a`. */
export function findPathEnd(a: Site, b: Site): string | undefined {
  if ([a, b].some(({ node }) => node.type !== 'GlimmerPathExpression'))
    return undefined;

  const [, start, end] = /^(.+\.)([^.]+)$/.exec(a.node['original']) ?? [];

  return start !== 'this.' && b.node['original'].split(/[.@]/).at(-1) === end
    ? end
    : undefined;
}

const holds = (outer: Site, { node }: Site) =>
  below([outer]).some((site) => isSame(site.node, node));

/** Whether a change of this node would be worth making wherever the node stands. */
function isUnit(a: Site, b: Site): boolean {
  const { key, node, parent } = a;
  const isPassed =
    /^(arguments|params|value)$/.test(key) ||
    (parent?.node.type === 'JSXExpressionContainer' && parent.key === 'value');

  // Where an argument is wrapped, the callee has asked for that.
  if (isPassed && b.node.type !== 'AwaitExpression' && holds(b, a))
    return false;
  if (
    b.node.type === 'JSXText' ||
    (key === 'children' &&
      /^[a-z]/.test(node['openingElement']?.name.name ?? '') &&
      holds(a, b))
  )
    return false;
  if (node.type === 'GlimmerPathExpression')
    return findPathEnd(a, b) !== undefined;
  if (/^(callee|path|tag)$/.test(key)) return false;
  if (node.type === 'Identifier')
    return (
      !isPassed &&
      !/^(id|key|left|object|property|right|typeName)$/.test(key) &&
      !isLocal(a) &&
      !holds(b, a)
    );
  if (isFunction(node) && !isStatement(node)) return node.type !== b.node.type;
  if (/^(Array|Object)Expression$/.test(node.type)) return false;

  return (
    isElement(node) ||
    (isStatement(node) && node.type !== 'BlockStatement') ||
    /^(?!JSX).*Expression$|Definition$|^Glimmer\w+Statement$|^TS\w+(Assertion|Keyword|Reference|Type)$/.test(
      node.type,
    )
  );
}

/** Whether code has moved from one edit to another. */
function areEntangled(edits: readonly Edit[]): boolean {
  const only = (own: readonly Site[], other: readonly Site[]) => {
    const known = leavesOf(other);

    return [...leavesOf(own)].filter((leaf) => !known.has(leaf));
  };
  const lost = new Set(
    edits.flatMap(({ after, before, operation }) =>
      operation.startsWith('insert') ? [] : only(before, after),
    ),
  );

  return edits.some(({ after, before }) =>
    only(after, before).some((leaf) => lost.has(leaf)),
  );
}

function join(parts: readonly Edits[]): Edits {
  const edits = parts.flatMap((part) => part ?? []);

  return parts.includes(undefined) || areEntangled(edits) ? undefined : edits;
}

/** @param wanted Decides which neighbour new code belongs to. */
export function findEdits(
  before: readonly Site[],
  after: readonly Site[],
  wanted?: Operation,
): Edits {
  const known = new Map<Site, Map<Site, Edits>>();

  function compare(a: Site, b: Site): Edits {
    const results = known.get(a) ?? new Map<Site, Edits>();

    known.set(a, results);
    if (!results.has(b))
      results.set(
        b,
        isSame(a.node, b.node) ? [] : (compareFields(a, b) ?? replace(a, b)),
      );

    return results.get(b);
  }

  function compareFields(a: Site, b: Site): Edits {
    if (a.node.type !== b.node.type) return undefined;

    return join(
      keysOf(a.node, b.node).map((key) => {
        const [left, right] = [listAt(a, key), listAt(b, key)];

        if (key === 'blockParams')
          return isSame(fieldOf(a.node, key), fieldOf(b.node, key))
            ? []
            : undefined;
        if (!holdsNodes(a.node[key], b.node[key]))
          return isSameScalar(a.node, b.node, key) ? [] : undefined;

        return /^(body|children|consequent)$/.test(key) &&
          Array.isArray(a.node[key])
          ? compareSequences(left, right)
          : comparePairs(left, right);
      }),
    );
  }

  function comparePairs(left: readonly Site[], right: readonly Site[]): Edits {
    return left.length === right.length
      ? join(left.map((site, index) => compare(site, right[index] as Site)))
      : undefined;
  }

  function replace(a: Site, b: Site): Edits {
    if (!isUnit(a, b)) return undefined;

    const links = new Map<Site, Site>();
    const inner: Edit[] = [];

    for (const key of ['arguments', 'children', 'program', 'value']) {
      const [left, right] = [a, b].map((site) =>
        listAt(site, key).flatMap((child) =>
          /^(program|value)$/.test(key) ? listAt(child, 'body') : child,
        ),
      ) as [Site[], Site[]];

      for (const [index, own] of left.entries()) {
        const other = right[index];
        const isNested =
          key !== 'arguments' ||
          isFunction(own.node) ||
          (isCall(own.node) && isSame(own.node['callee'], a.node['callee']));
        const edits =
          isNested &&
          other?.node.type === own.node.type &&
          !holds(b, own) &&
          !holds(a, other) &&
          compare(own, other);

        if (!edits) continue;
        links.set(own, other);
        inner.push(...edits);
      }
    }

    // Among JSX children, the printer gives an expression its braces.
    const after = b.node.type === 'JSXExpressionContainer' ? b.children : [b];

    return [{ after, before: [a], links, operation: 'replace' }, ...inner];
  }

  function replaceRun(left: readonly Site[], right: readonly Site[]): Edits {
    return [...left, ...right].some(
      ({ node }) => node.type.startsWith('JSX') || isText(node),
    ) || left.length === 0
      ? undefined
      : [{ after: right, before: left, operation: 'replace' }];
  }

  function insert(added: readonly Site[], previous?: Site, next?: Site): Edits {
    const score = (site: Site | undefined, operation: Operation) =>
      site && !isText(site.node)
        ? countShared([site], added) + (operation === wanted ? 1000 : 0)
        : -1;
    const [above, under] = [
      score(previous, 'insertAfter'),
      score(next, 'insertBefore'),
    ];

    if (Math.max(above, under) < 0 || added.some(({ node }) => isText(node)))
      return undefined;

    return above >= under
      ? [{ after: added, before: [previous as Site], operation: 'insertAfter' }]
      : [{ after: added, before: [next as Site], operation: 'insertBefore' }];
  }

  function compareSequences(
    left: readonly Site[],
    right: readonly Site[],
  ): Edits {
    const gaps: { from: number; to: number; start: number; end: number }[] = [];
    let [here, there] = [0, 0];
    let isInGap = false;

    for (const { added, count, removed } of libraries
      .diff()
      .diffArrays([...left], [...right], {
        comparator: (a, b) => isSame(a.node, b.node),
      })) {
      if ((added || removed) && !isInGap)
        gaps.push({ from: here, to: here, start: there, end: there });
      isInGap = added || removed;
      if (!added) here += count;
      if (!removed) there += count;
      if (isInGap) Object.assign(gaps.at(-1) ?? {}, { to: here, end: there });
    }

    const parts = gaps.map(({ end, from, start, to }): Edits => {
      const [old, fresh] = [left.slice(from, to), right.slice(start, end)];

      if (old.length === 0) return insert(fresh, left[from - 1], left[from]);
      if (fresh.length > 0)
        return comparePairs(old, fresh) ?? replaceRun(old, fresh);

      return old.some(({ node }) => isText(node))
        ? undefined
        : old.map((site) => ({
            after: [],
            before: [site],
            operation: 'remove',
          }));
    });
    const [first, last] = [gaps[0], gaps.at(-1)];

    return (
      join(parts) ??
      replaceRun(
        left.slice(first?.from, last?.to),
        right.slice(first?.start, last?.end),
      )
    );
  }

  return compareSequences(before, after);
}
