import { parse } from '../parse/parse.js';
import type { ParserChoice } from '../parse/parsers.js';
import {
  lineBreaksBefore,
  lineBreaksInTemplate,
} from '../print/generate-list.js';
import { expose } from '../tree/expose.js';
import { isNode, isStatement, META_KEYS, type Node } from '../tree/node.js';
import { originOf } from '../tree/origin.js';

type Tag<Result> = (strings: readonly string[], ...values: unknown[]) => Result;

/** Tagged templates that give nodes. A value may be a node, a list of nodes, or code as text. */
export type Template = {
  readonly asyncExpression: Tag<any>;
  readonly expression: Tag<any>;
  readonly statement: Tag<any>;
  readonly statements: Tag<any[]>;
};

const HOLE = /\$stepmod(\d+)\$/g;

export function createTemplate(parser: () => ParserChoice): Template {
  function build(
    strings: readonly string[],
    values: unknown[],
    before = '',
    after = '',
  ): Node[] {
    const code = strings.reduce(
      (text, next, index) =>
        `${text}$stepmod${values.indexOf(values[index - 1])}$${next}`,
    );
    const file = parse(before + code + after, parser());

    expose(originOf(file)!);

    return fill(
      [...(file['program'].directives ?? []), ...file['program'].body],
      values,
    );
  }

  function expression(strings: readonly string[], ...values: unknown[]): Node {
    const node = build(
      strings,
      values,
      'async function* f() { return (',
      '\n) }',
    )[0]?.['body'].body[0].argument;

    if (isNode(node) && !values.includes(node))
      delete node['extra']?.parenthesized;

    return node;
  }

  return {
    asyncExpression: expression,
    expression,
    statement: (strings, ...values) => build(strings, values)[0],
    statements: (strings, ...values) => build(strings, values),
  };
}

/** Copies parsed nodes as new ones, so that they are printed in the style of the file that they go into. */
function fill(value: any, values: readonly unknown[]): any {
  if (Array.isArray(value)) return value.flatMap((item) => fill(item, values));

  if (typeof value === 'string') {
    return value.replace(HOLE, (_hole, index: number) =>
      String(
        (values[index] as Node)?.['name'] ??
          (values[index] as Node)?.['value'] ??
          values[index],
      ),
    );
  }

  if (typeof value !== 'object' || value === null || value instanceof RegExp)
    return value;

  const holeIn = (node: any) =>
    /^\$stepmod(\d+)\$$/.exec(
      typeof node?.name === 'string' && !node.typeAnnotation ? node.name : '',
    )?.[1];
  const given = (node: any) => values[Number(holeIn(node))];

  if (holeIn(value))
    return typeof given(value) === 'number'
      ? String(given(value))
      : given(value);

  if (value.type === 'ExpressionStatement' && holeIn(value.expression)) {
    const asStatement = (item: any) =>
      isNode(item) && isStatement(item)
        ? item
        : { type: value.type, expression: item };
    const content = given(value.expression);

    return Array.isArray(content)
      ? content.map(asStatement)
      : asStatement(content);
  }

  // A hole that stands alone as a property or declarator stands for whole ones.
  const whole = value.shorthand
    ? given(value.value)
    : value.type === 'VariableDeclarator' && !value.init
      ? given(value.id)
      : undefined;

  if (
    Array.isArray(whole) ||
    (isNode(whole) && /Property|Method|Spread|Declarator/.test(whole.type))
  )
    return whole;

  if (value.type === 'JSXText') {
    return value.value
      .split(HOLE)
      .flatMap((part: string, index: number) =>
        index % 2
          ? values[Number(part)]
          : part
            ? { type: 'JSXText', value: part }
            : [],
      );
  }

  const copy: Node = { type: value.type };

  for (const key of Object.keys(value))
    if (!META_KEYS.has(key) || key === 'comments')
      copy[key] = fill(value[key], values);
  if (originOf(value)) lineBreaksInTemplate.set(copy, lineBreaksBefore(value));

  return copy.type ? copy : (delete (copy as Partial<Node>).type, copy);
}
