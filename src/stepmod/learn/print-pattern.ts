// A pattern is the example's own text, with holes put in.
import { isSame, isText } from '../../toolkit/ast/pattern/shape.js';
import { isFunction } from '../../toolkit/ast/tree/node.js';
import { applySplices, indentAt, type Splice } from '../../toolkit/lines.js';
import type { Holes } from './choose-holes.js';
import type { Edit } from './find-edits.js';
import type { Run } from './pair-lists.js';
import { isElement, listAt, type Site, sourceOf, stringOf } from './sites.js';

/** Encloses code that a further example may turn into a hole. */
export const SOFT = '\u0000';

/** A pattern that leaves these out matches with any, and keeps them. */
const KEPT = /^(returnType|typeArguments)$/;

const BLOCK_PARAMS = /\s+as\s+\|[^|]*\|/;

/** Where the first item of an empty list would go, or a further one. */
function findListEnd({ key, owner }: Run): number {
  const { node, side } = owner;
  const last = listAt(owner, key).at(-1)?.node ?? node['path'];

  if (last) return last['end'];
  if (key === 'attributes')
    return (
      (node['typeArguments'] ?? node['name'])?.end ??
      node['start'] + 1 + node['tag'].length
    );
  if (isFunction(node))
    return (
      side.source.indexOf(
        '(',
        (node['typeParameters'] ?? node['id'])?.end ?? node['start'],
      ) + 1
    );
  if (node.type === 'GlimmerBlock') return node['start'];

  return key === 'children'
    ? side.source.lastIndexOf('</', node['end'] - 1)
    : node['end'] - 1;
}

export function writePattern(
  roots: readonly Site[],
  holes: Holes,
  edit: Edit,
): string {
  const [first, last] = [roots[0], roots.at(-1)];

  if (!first || !last) return '';

  const { comments, source } = first.side;
  const [old, fresh] = [edit.before[0] as Site, edit.after[0]];
  const isResult = first !== old;
  const spanOf = ({ node }: Site) => ({
    start: node['start'] as number,
    end: node['end'] as number,
  });

  /** A comment of the example stays with its code, so a rule holds only new ones. */
  function weave(
    start: number,
    end: number,
    splices: readonly Splice[],
  ): string {
    const dropped = comments
      .filter((comment) => comment.start >= start && comment.end <= end)
      .filter(
        (comment) =>
          !splices.some(
            (splice) =>
              splice.start <= comment.start && comment.end <= splice.end,
          ),
      )
      .filter(
        (comment) =>
          !isResult ||
          old.side.source.includes(source.slice(comment.start, comment.end)),
      )
      .map((comment) => ({
        start: comment.start,
        end: comment.end + Number(source[comment.end] === ' '),
        text: '',
      }));

    return applySplices(
      source.slice(start, end),
      [...splices, ...dropped]
        .sort((a, b) => a.start - b.start || a.end - b.end)
        .map((splice) => ({
          ...splice,
          start: splice.start - start,
          end: splice.end - start,
        })),
    );
  }

  function writeRun(run: Run & { hole: string }): Splice {
    const { hole, items, key, owner } = run;
    const all = listAt(owner, key);
    const isCommaList =
      !/^(Glimmer|JSX)/.test(owner.node.type) && key !== 'body';
    const [head, second] = all.map(spanOf);
    const gap = head && second && source.slice(head.end, second.start);
    const separator =
      gap && /^,?\s+$/.test(gap) ? gap : isCommaList ? ', ' : ' ';

    if (!head) {
      const { node } = owner;
      const at = findListEnd(run);
      const name =
        node['tag'] ??
        (node['openingElement'] &&
          sourceOf(
            listAt(owner, 'openingElement')[0]?.children.find(
              (child) => child.key === 'name',
            ) ?? owner,
          ));

      if (
        key === 'children' &&
        isElement(node) &&
        sourceOf(owner).endsWith('/>')
      )
        return {
          start: source.slice(0, node['end'] - 2).trimEnd().length,
          end: node['end'],
          text: `>${hole}</${name}>`,
        };

      return {
        start: at,
        end: at,
        text: key === 'attributes' || node['hash'] ? ` ${hole}` : hole,
      };
    }

    const parts = all.flatMap((item) =>
      item === items[0] && !owner.node['hash']
        ? hole
        : items.includes(item)
          ? []
          : write(item),
    );
    const span = { start: head.start, end: spanOf(all.at(-1) as Site).end };

    if (!parts.includes(hole)) parts.push(hole);
    // The space around children is theirs.
    if (key === 'children' || owner.node.type === 'GlimmerBlock') {
      const nodes = owner.node[key];

      Object.assign(span, { start: nodes[0].start, end: nodes.at(-1).end });
    }

    return { ...span, text: parts.join(separator) };
  }

  /** Whether both sides have a field alike, on nodes that are edited into each other. */
  function isKept(site: Site, key: string): boolean {
    const inner = (root: Site | undefined) =>
      root && [
        root,
        ...root.children.filter((child) => /^(program|value)$/.test(child.key)),
      ];
    const [own, theirs] = isResult
      ? [inner(fresh), inner(old)]
      : [inner(old), inner(fresh)];
    const twin = theirs?.[own?.indexOf(site) ?? -1];

    return (
      edit.operation === 'replace' &&
      twin?.node.type === site.node.type &&
      (key === 'blockParams'
        ? String(twin.node[key]) === String(site.node[key])
        : isSame(twin.node[key], site.node[key]))
    );
  }

  function writeHole(site: Site, hole: string): string {
    const { key, node, parent } = site;
    const inBraces =
      parent?.node.type.startsWith('JSX') &&
      (key === 'value' || (key === 'children' && isResult && isText(node)));
    const text = inBraces ? `{${hole}}` : hole;

    return isText(node) && key !== 'value'
      ? sourceOf(site).replace(/\S([^]*\S)?/, () => text)
      : text;
  }

  function write(site: Site): string {
    const { children, node } = site;
    const hole = holes.whole.get(site);
    const text = holes.texts.get(site);

    if (hole) return writeHole(site, hole);
    if (text) return text;
    if (holes.soft.has(site) && !isText(node))
      return site.key !== 'property' &&
        isResult &&
        /^[\w$]+$/.test(stringOf(node) ?? '')
        ? sourceOf(site).replace(/[\w$]+/, `${SOFT}$&${SOFT}`)
        : SOFT + sourceOf(site) + SOFT;

    if (node['shorthand']) {
      const [key, value] = ['key', 'value'].map(
        (name) => listAt(site, name)[0],
      ) as [Site, Site];

      return write(value) === sourceOf(value)
        ? sourceOf(site)
        : `${sourceOf(key)}: ${write(value)}`;
    }

    const runs = holes.runs.filter(({ owner }) => owner === site);
    const listed = runs.map(writeRun);
    const splices = children
      .filter(({ key }) => !runs.some((run) => run.key === key))
      .filter(
        (child) =>
          !(
            child.key === 'imported' &&
            child.node['start'] === node['local'].start
          ),
      )
      .map((child) => {
        const span = spanOf(child);
        const own =
          KEPT.test(child.key) && isKept(site, child.key) ? '' : write(child);

        // The opening tag of an element that is given children no longer closes itself.
        return listed.some(
          (splice) => splice.start < span.end && child.key === 'openingElement',
        )
          ? {
              start: span.start,
              end: (listed[0] as Splice).start,
              text: own.replace(/\s*\/>$/, ''),
            }
          : { ...span, text: own };
      });
    const whole = weave(node['start'], node['end'], [...splices, ...listed]);
    const owner = listAt(site, 'program')[0] ?? site;

    return owner.node['blockParams']?.length > 0 && isKept(owner, 'blockParams')
      ? whole.replace(BLOCK_PARAMS, '')
      : whole;
  }

  const start = first.node['start'];
  const indent = indentAt(source, start);

  return weave(
    start,
    last.node['end'],
    roots.map((site) => ({ ...spanOf(site), text: write(site) })),
  )
    .split(/\r\n?|\n/)
    .map((line) =>
      (line.startsWith(indent) ? line.slice(indent.length) : line).trimEnd(),
    )
    .join('\n');
}
