import { parse } from '../parse/parse.js';
import type { ParserChoice } from '../parse/parsers.js';
import {
  lineBreaksBefore,
  lineBreaksInTemplate,
} from '../print/blank-lines.js';
import { expose } from '../syntax/expose.js';
import { isStatement, oneOf } from '../syntax/kinds.js';
import type { LooseNode } from '../syntax/loose-node.js';
import { isNode, META_KEYS, statementsOf } from '../syntax/node.js';
import { originOf } from '../syntax/origin.js';

type Tag<Result> = (strings: readonly string[], ...values: unknown[]) => Result;

/** Tagged templates that give nodes. A value may be a node, a list of nodes, or code as text. */
export type Template = {
  readonly asyncExpression: Tag<any>;
  readonly expression: Tag<any>;
  readonly statement: Tag<any>;
  readonly statements: Tag<any[]>;
};

// Each value is parsed as a placeholder, an identifier such as `$stepmod0$` that holds its index.
const PLACEHOLDERS = /\$stepmod(\d+)\$/g;
const WHOLE_PLACEHOLDER = /^\$stepmod(\d+)\$$/;

/** What may stand for a whole item of an object or a declaration, and not only for its name. */
const isWholeItem = oneOf(
  'ObjectMethod',
  'ObjectProperty',
  'Property',
  'PropertyPattern',
  'RestProperty',
  'SpreadElement',
  'SpreadElementPattern',
  'SpreadProperty',
  'SpreadPropertyPattern',
  'VariableDeclarator',
);

export function createTemplate(chooseParser: () => ParserChoice): Template {
  function parseAndFill(code: string, values: unknown[]): LooseNode[] {
    const file = parse(code, chooseParser());
    const { program } = file;

    expose(originOf(file)!);

    return fill(
      [...(program?.directives ?? []), ...statementsOf(program)],
      values,
    );
  }

  function statements(
    strings: readonly string[],
    ...values: unknown[]
  ): LooseNode[] {
    return parseAndFill(withPlaceholders(strings, values), values);
  }

  function expression(
    strings: readonly string[],
    ...values: unknown[]
  ): LooseNode {
    // Within this function, `await` and `yield` parse.
    const code = `async function* f() { return (${withPlaceholders(strings, values)}\n) }`;
    const [wrapper] = parseAndFill(code, values);
    const node = wrapper?.body.body[0].argument;

    if (isNode(node) && !values.includes(node))
      delete node.extra?.parenthesized;

    return node;
  }

  return {
    asyncExpression: expression,
    expression,
    statement: (strings, ...values) => statements(strings, ...values)[0],
    statements,
  };
}

/** A value that is given twice gets the same placeholder twice. */
function withPlaceholders(
  strings: readonly string[],
  values: unknown[],
): string {
  return strings.reduce(
    (text, next, index) =>
      `${text}$stepmod${values.indexOf(values[index - 1])}$${next}`,
  );
}

/** The index of the value that a node stands for, if it is a placeholder. */
function placeholderIndex(node: any): number | undefined {
  if (typeof node?.name !== 'string' || node.typeAnnotation) return undefined;

  const match = WHOLE_PLACEHOLDER.exec(node.name);

  return match ? Number(match[1]) : undefined;
}

function valueFor(node: unknown, values: readonly unknown[]): unknown {
  const index = placeholderIndex(node);

  return index === undefined ? undefined : values[index];
}

/** Gives a copy of what was parsed, with the values in place of their placeholders. */
function fill(parsed: any, values: readonly unknown[]): any {
  if (Array.isArray(parsed))
    return parsed.flatMap((item) => fill(item, values));
  if (typeof parsed === 'string') return fillText(parsed, values);
  if (typeof parsed !== 'object' || parsed === null || parsed instanceof RegExp)
    return parsed;

  if (placeholderIndex(parsed) !== undefined) {
    const value = valueFor(parsed, values);

    return typeof value === 'number' ? String(value) : value;
  }

  if (
    parsed.type === 'ExpressionStatement' &&
    placeholderIndex(parsed.expression) !== undefined
  ) {
    const value = valueFor(parsed.expression, values);

    return Array.isArray(value) ? value.map(toStatement) : toStatement(value);
  }

  if (parsed.type === 'JSXText') return fillJsxText(parsed.value, values);

  const members = valueFor(loneNameOf(parsed), values);

  return Array.isArray(members) || isWholeItem(members)
    ? members
    : copyAsNew(parsed, values);
}

/** The name of a property or a declarator that has nothing else, as in `{ a }` and `let a`. */
function loneNameOf(node: LooseNode): LooseNode | undefined {
  if (node.shorthand) return node.value;

  return node.type === 'VariableDeclarator' && !node.init ? node.id : undefined;
}

function toStatement(item: unknown): LooseNode {
  return isNode(item) && isStatement(item)
    ? item
    : { type: 'ExpressionStatement', expression: item };
}

/** Within a string or a longer name, a node stands for its name or value. */
function fillText(text: string, values: readonly unknown[]): string {
  return text.replace(PLACEHOLDERS, (_placeholder, index: number) => {
    const value: any = values[index];

    return String(value?.name ?? value?.value ?? value);
  });
}

function fillJsxText(text: string, values: readonly unknown[]): unknown[] {
  // The split gives text and indices by turns.
  return text.split(PLACEHOLDERS).flatMap((part, position) => {
    if (position % 2 === 1) return values[Number(part)];

    return part ? { type: 'JSXText', value: part } : [];
  });
}

/** A copy has no origin, so it is printed in the style of the file that it goes into. */
function copyAsNew(parsed: LooseNode, values: readonly unknown[]): object {
  // Some fields hold plain data, such as a template element's `value`.
  const copy = (parsed.type ? { type: parsed.type } : {}) as LooseNode;

  for (const key of Object.keys(parsed))
    if (!META_KEYS.has(key) || key === 'comments')
      copy[key] = fill(parsed[key], values);
  if (originOf(parsed))
    lineBreaksInTemplate.set(copy, lineBreaksBefore(parsed));

  return copy;
}
