// Finds the lists that go from an example to its result, in whole or in part.
import { isKeyed, isSame } from '../../toolkit/ast/pattern/shape.js';
import { isFunction } from '../../toolkit/ast/tree/node.js';
import type { Edit } from './find-edits.js';
import { hasBuiltInMethod } from './roles.js';
import {
  below,
  countShared,
  isCall,
  isElement,
  isSameValue,
  listAt,
  type Site,
} from './sites.js';

/** The items of one list that a `$$$` hole stands for. It may stand for none. */
export type Run = {
  readonly items: readonly Site[];
  readonly key: string;
  readonly owner: Site;
};

export type ListPair = {
  readonly after: Run | undefined;
  readonly before: Run;
  readonly name: string;
};

const VOID_TAG =
  /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** The field with a node's named items. */
function keyedFieldOf({ node }: Site): string | undefined {
  if (/^(GlimmerElementNode|JSXOpeningElement)$/.test(node.type))
    return 'attributes';
  if (/^Object(Expression|Pattern)$/.test(node.type)) return 'properties';

  return node['hash'] ? 'params' : undefined;
}

/** The field with a node's ordered items, and a name for them. */
function orderedFieldOf({
  node,
  parent,
}: Site): readonly [string, string] | undefined {
  if (isCall(node)) return ['arguments', 'ARGS'];
  if (isFunction(node))
    return parent?.node['kind'] === 'get' ? undefined : ['params', 'PARAMS'];
  if (isElement(node) || node.type === 'JSXFragment')
    return VOID_TAG.test(node['tag']) ? undefined : ['children', 'CHILDREN'];
  if (node.type === 'GlimmerBlock') return ['body', 'CHILDREN'];
  if (node['hash']) return ['params', 'ARGS'];

  return /^(BlockStatement|ClassBody|TSInterfaceBody)$/.test(node.type)
    ? ['body', 'BODY']
    : undefined;
}

export const tagOf = ({ node }: Site): string | undefined =>
  node['tag'] ?? node['name']?.name;

export const nameOfItem = ({ node }: Site): string | undefined =>
  node['name']?.name ??
  node['name'] ??
  node['key']?.name ??
  node['key']?.value ??
  node['key'];

/** `a=b` in a mustache is `@a={{b}}` in a tag. */
function isSameItem(a: Site, b: Site): boolean {
  const names = [a, b].map((site) =>
    site.node.type === 'GlimmerHashPair'
      ? `@${nameOfItem(site)}`
      : nameOfItem(site),
  );
  const [own, other] = [a, b].map((site) => listAt(site, 'value')[0]);

  return a.node.type === b.node.type
    ? isSame(a.node, b.node)
    : names[0] === names[1] && Boolean(own && other && isSameValue(own, other));
}

export function createListPairer(
  { after, links, operation }: Edit,
  isExact: (kind: 'arity' | 'items') => boolean,
): (owner: Site) => ListPair[] {
  const candidates = below(after);
  const taken = new Set<string>();
  const idOf = (site: Site, key: string) =>
    `${candidates.indexOf(site)} ${key}`;
  const isAlike = (a: Site, b: Site) =>
    links?.get(a) === b || isSame(a.node, b.node);

  /** The candidate that has most in common with a node. Of equals, the smallest. */
  function findBest(
    owner: Site,
    fits: (site: Site) => boolean,
  ): Site | undefined {
    const score = (site: Site) =>
      countShared([owner], [site]) +
      Number(tagOf(site) !== undefined && tagOf(site) === tagOf(owner));

    return candidates
      .filter(fits)
      .reduce<Site | undefined>(
        (best, site) => (best && score(best) > score(site) ? best : site),
        undefined,
      );
  }

  function pairOrdered(owner: Site): ListPair | undefined {
    const [key, name] = orderedFieldOf(owner) ?? [];

    if (!key || !name || (name === 'ARGS' && isExact('arity')))
      return undefined;

    const items = listAt(owner, key);
    const [receiver] = listAt(owner, 'callee')[0]?.children ?? [];

    // `substr` and `slice` agree for one argument, and not for two.
    if (
      name === 'ARGS' &&
      (items.length === 0 ||
        (receiver &&
          hasBuiltInMethod(receiver) &&
          !/^[A-Z]/.test(receiver.node['name'] ?? '')))
    )
      return undefined;

    const other = findBest(owner, (site) => {
      const [theirs = '', kind] = orderedFieldOf(site) ?? [];
      const list = listAt(site, theirs);

      return (
        kind === name &&
        !taken.has(idOf(site, theirs)) &&
        list.length === items.length &&
        (items.length > 0 ||
          site.node.type === owner.node.type ||
          isFunction(site.node)) &&
        list.every((item, index) => isAlike(items[index] as Site, item))
      );
    });
    const [theirs = ''] = (other && orderedFieldOf(other)) ?? [];

    return (
      other && {
        after: { items: listAt(other, theirs), key: theirs, owner: other },
        before: { items, key, owner },
        name,
      }
    );
  }

  function pairKeyed(owner: Site): ListPair | undefined {
    const key = keyedFieldOf(owner);

    if (!key) return undefined;

    const family = (site: Site) =>
      /^(Glimmer|JSX|Object\w+)/.exec(site.node.type)?.[0];
    const itemsOf = (site: Site) =>
      listAt(site, keyedFieldOf(site) ?? '').filter(
        (item) => !site.node['hash'] || isKeyed(item.node),
      );
    const own = itemsOf(owner);
    const other = findBest(
      owner,
      (site) =>
        keyedFieldOf(site) !== undefined &&
        family(site) === family(owner) &&
        !taken.has(idOf(site, keyedFieldOf(site) as string)) &&
        (site.node.type === owner.node.type
          ? key !== 'properties' || countShared([owner], [site]) > 0
          : after.includes(site)),
    );

    if (
      !other ||
      (key === 'params' && own.length + itemsOf(other).length === 0)
    )
      return undefined;

    const theirs = itemsOf(other);
    const kept = own.filter((item) =>
      theirs.some((twin) => isSameItem(item, twin)),
    );

    // An attribute is added to an HTML tag because of those that it has.
    const needsAll =
      isExact('items') ||
      (kept.length === own.length &&
        /^[a-z]/.test(tagOf(owner) ?? '') &&
        tagOf(owner) === tagOf(other));
    const items = needsAll ? [] : kept;

    return {
      after: {
        items: theirs.filter((twin) =>
          items.some((item) => isSameItem(item, twin)),
        ),
        key: keyedFieldOf(other) as string,
        owner: other,
      },
      before: { items, key, owner },
      name: 'REST',
    };
  }

  /** What goes away, or only marks a place, may hold anything. */
  function listLoose(owner: Site): ListPair[] {
    const [ordered, name] = orderedFieldOf(owner) ?? [];
    const callee = owner.node['callee'];
    const isChoice = /^(import|mock|require|use)$/.test(
      callee?.property?.name ?? callee?.name ?? '',
    );

    return [...new Set([ordered, keyedFieldOf(owner)])].flatMap((key) => {
      const items = listAt(owner, key ?? '');
      const isNeeded =
        (operation !== 'replace' && countShared(items, after) > 0) ||
        isChoice ||
        isExact(key === ordered && name === 'ARGS' ? 'arity' : 'items');

      if (
        key &&
        isNeeded &&
        key === keyedFieldOf(owner) &&
        key !== 'params' &&
        !isExact('items')
      )
        return {
          after: undefined,
          before: {
            items: items.filter((item) => countShared([item], after) === 0),
            key,
            owner,
          },
          name: '',
        };

      return key && !isNeeded
        ? { after: undefined, before: { items, key, owner }, name: '' }
        : [];
    });
  }

  return (owner) => {
    const isDropped =
      owner.parent?.node.type === 'Decorator' &&
      !candidates.some(({ node }) => node.type === 'Decorator');

    if (operation !== 'replace' || isDropped) return listLoose(owner);

    const ordered = pairOrdered(owner);
    const pairs = [
      ordered,
      ordered?.before.key === keyedFieldOf(owner)
        ? undefined
        : pairKeyed(owner),
    ].filter((pair) => pair !== undefined);

    for (const { after: run } of pairs)
      if (run) taken.add(idOf(run.owner, run.key));

    return pairs;
  };
}
