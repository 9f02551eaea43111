import { react } from '@babel/types';

const TEXT_FIELDS =
  /^(start|end|loc|range|extra|raw|\w*[cC]omments|tokens|errors|sourceType|handlers|directive)$/;

const isEmpty = (value) =>
  value == null ||
  value === false ||
  (Array.isArray(value) && value.length === 0);

/** A tree as plain data: no positions, comments, spelling or empty fields. Keys are sorted. */
export function meaningOf(value, adjust = (node) => node) {
  if (Array.isArray(value)) return value.map((item) => meaningOf(item, adjust));
  if (value instanceof RegExp || typeof value === 'bigint')
    return String(value);
  if (typeof value !== 'object' || value === null) return value;

  const entries = Object.entries(adjust(value))
    .filter(([key, field]) => !TEXT_FIELDS.test(key) && !isEmpty(field))
    .filter(
      ([key, field]) => !(/^(ex|im)portKind$/.test(key) && field === 'value'),
    )
    .sort(([a], [b]) => (a < b ? -1 : 1));

  return Object.fromEntries(
    entries.map(([key, field]) => [key, meaningOf(field, adjust)]),
  );
}

/** An element with the children that Babel would pass to React, and each run of text as one string. */
export function withoutJsxLayout(node) {
  if (!/^JSX(Element|Fragment)$/.test(node.type)) return node;

  const children = [];

  for (const child of react.buildChildren(node)) {
    if (
      !/^(String)?Literal$/.test(child.type) ||
      typeof child.value !== 'string'
    )
      children.push(child);
    else if (typeof children.at(-1) === 'string')
      children.push(children.pop() + child.value);
    else if (child.value) children.push(child.value);
  }

  return { ...node, children };
}

/** A copy that the printer knows nothing about. */
export function asNew(value) {
  if (Array.isArray(value)) return value.map(asNew);
  if (typeof value !== 'object' || value === null || value instanceof RegExp)
    return value;

  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => key !== 'start' && key !== 'end')
      .map(([key, field]) => [key, asNew(field)]),
  );
}

/** The first place where two plain values differ, in words. */
export function findDifference(a, b, path = '') {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) {
    return Object.is(a, b)
      ? undefined
      : `${path.slice(-90)}: ${JSON.stringify(a)?.slice(0, 80)} ≠ ${JSON.stringify(b)?.slice(0, 80)}`;
  }

  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const difference = findDifference(
      a[key],
      b[key],
      `${path}${a.type ? `<${a.type}>` : ''}.${key}`,
    );

    if (difference) return difference;
  }
}
