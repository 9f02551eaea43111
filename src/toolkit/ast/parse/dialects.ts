// Turns oxc's tree into the one that a jscodeshift parser would have given.
import type { Dialect } from '../syntax/document.js';
import { noteTrailingComma } from '../syntax/extra.js';
import { decodeEntities } from '../syntax/jsx-text.js';
import { oneOf } from '../syntax/kinds.js';
import type { Node } from '../syntax/node.js';
import { babylonRules } from './babylon-rules.js';
import { applyRules, combineRules, retype, type Rules } from './rules.js';

const canBeInChain = oneOf(
  'CallExpression',
  'MemberExpression',
  'TSNonNullExpression',
);

/** Gives each link from the first `?.` on a type such as `OptionalCallExpression`. Tells whether this one is among them. */
function markOptionalLinks(node: Node): boolean {
  if (!canBeInChain(node)) return false;

  const inner = node.callee ?? node.object ?? node.expression!;
  const isInChain =
    (!inner.extra?.parenthesized && markOptionalLinks(inner)) ||
    Boolean(node.optional);

  if (isInChain && node.type !== 'TSNonNullExpression')
    retype(node, `Optional${node.type}`);

  return isInChain;
}

const optionalChainRules: Rules = {
  ChainExpression({ expression }) {
    markOptionalLinks(expression);

    return expression;
  },
};

/** As in the flow-parser that published Flow transforms were written for. */
const flowRules: Rules = {
  ObjectExpression({ properties }) {
    for (const property of properties)
      if (property.type === 'SpreadElement') retype(property, 'SpreadProperty');
  },
};

/** What all of jscodeshift's parsers do differently from oxc. */
const commonRules: Rules = {
  JSXAttribute({ value }) {
    if (typeof value?.value !== 'string' || !value.value.includes('&')) return;
    value.value = decodeEntities(value.value);
    if (value.extra) value.extra.rawValue = value.value;
  },
  JSXText(node) {
    const raw = node.raw!;

    node.value = decodeEntities(raw.replaceAll('\r\n', '\n'));
    node.extra = { rawValue: node.value, raw };
  },
  Literal({ raw, regex }) {
    // oxc sorts the flags.
    if (regex && raw) regex.flags = raw.slice(raw.lastIndexOf('/') + 1);
  },
  ParenthesizedExpression({ expression, start }, source) {
    expression.extra = {
      ...noteTrailingComma(expression, source),
      ...expression.extra,
      parenthesized: true,
      parenStart: start,
    };

    return expression;
  },
  PrivateIdentifier: ({ end, name, start }) => ({
    type: 'PrivateName',
    id: { type: 'Identifier', name, start: start + 1, end },
    start,
    end,
  }),
  Program(node) {
    node.interpreter = node.hashbang && {
      ...node.hashbang,
      type: 'InterpreterDirective',
    };
    node.hashbang = undefined;
  },
  PropertyDefinition(node) {
    retype(
      node,
      node.key.type === 'PrivateName'
        ? 'ClassPrivateProperty'
        : 'ClassProperty',
    );
  },
};

const rulesByDialect = {
  babel: combineRules(commonRules),
  babylon: combineRules(commonRules, optionalChainRules, babylonRules),
  flow: combineRules(commonRules, optionalChainRules, flowRules),
};

const afterBabelForFlow = combineRules(optionalChainRules, flowRules);

/** The tree must have been parsed with its parentheses, unless the dialect is `oxc`. */
export function convertFromOxc(
  program: Node,
  dialect: Dialect,
  source: string,
): Node {
  return dialect === 'oxc'
    ? program
    : applyRules(program, rulesByDialect[dialect], source);
}

export function convertFromBabel(
  program: Node,
  dialect: Dialect,
  source: string,
): Node {
  return dialect === 'flow'
    ? applyRules(program, afterBabelForFlow, source)
    : program;
}
