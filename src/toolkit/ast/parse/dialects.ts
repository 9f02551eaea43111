// Turns oxc's tree into the one that a jscodeshift parser would have given.
import { babel } from '../libraries.js';
import type { Dialect } from '../tree/document.js';
import { childKeys, type Node } from '../tree/node.js';
import { babylonRules } from './babylon-rules.js';

/** Takes a node whose children are done, and gives what stands in its place. */
export type Rules = Record<string, (node: Node, source: string) => Node | void>;

/** Babel knows the entities, and text with one is rare enough to ask it. */
function decodeEntities(text: string): string {
  return text.replace(
    /&#?\w+;/g,
    (entity) =>
      (
        babel().parseExpression(`<a>${entity}</a>`, {
          plugins: ['jsx'],
        }) as Node
      )['children'][0].value,
  );
}

/** Marks each link from the first `?.` upwards. */
function unchain(node: Node): boolean {
  const inner =
    node['callee'] ??
    node['object'] ??
    (node.type === 'TSNonNullExpression' ? node['expression'] : undefined);

  if (!inner || !/^(Call|Member|TSNonNull)Expression$/.test(node.type))
    return false;

  const isInChain =
    (!inner.extra?.parenthesized && unchain(inner)) || node['optional'];

  if (isInChain && node.type !== 'TSNonNullExpression')
    node.type = `Optional${node.type}`;

  return isInChain;
}

const optionalLinks: Rules = {
  ChainExpression({ expression }) {
    unchain(expression);

    return expression;
  },
};

/** As in the flow-parser that published Flow transforms were written for. */
const flowRules: Rules = {
  ObjectExpression({ properties }) {
    for (const property of properties)
      if (property.type === 'SpreadElement') property.type = 'SpreadProperty';
  },
};

const shared: Rules = {
  JSXAttribute({ value }) {
    if (typeof value?.value !== 'string' || !value.value.includes('&')) return;
    value.value = decodeEntities(value.value);
    if (value.extra) value.extra.rawValue = value.value;
  },
  JSXText(node) {
    const { raw } = node;

    node['value'] = decodeEntities(raw.replaceAll('\r\n', '\n'));
    node['extra'] = { rawValue: node['value'], raw };
  },
  Literal({ raw, regex }) {
    // oxc sorts them.
    if (regex) regex.flags = raw.slice(raw.lastIndexOf('/') + 1);
  },
  ParenthesizedExpression({ expression, start }) {
    expression.extra = {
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
    node['interpreter'] = node['hashbang'] && {
      ...node['hashbang'],
      type: 'InterpreterDirective',
    };
    node['hashbang'] = undefined;
  },
  PropertyDefinition(node) {
    node.type =
      node['key'].type === 'PrivateName'
        ? 'ClassPrivateProperty'
        : 'ClassProperty';
  },
};

function merge(...groups: Rules[]): Map<string, Rules[string][]> {
  const merged = new Map<string, Rules[string][]>();

  for (const [type, rule] of groups.flatMap((group) => Object.entries(group))) {
    merged.set(type, [...(merged.get(type) ?? []), rule]);
  }

  return merged;
}

const rulesByDialect = {
  babel: merge(shared),
  babylon: merge(shared, optionalLinks, babylonRules),
  flow: merge(shared, optionalLinks, flowRules),
};

const afterBabelForFlow = merge(optionalLinks, flowRules);

function rewrite(
  node: Node,
  rules: Map<string, Rules[string][]>,
  source: string,
): Node {
  for (const key of childKeys(node)) {
    const value = node[key];

    if (typeof value !== 'object' || value === null) continue;

    if (!Array.isArray(value)) {
      if (value.type) node[key] = rewrite(value, rules, source);
    } else if (value.length > 0) {
      for (let index = 0; index < value.length; index++)
        value[index] &&= rewrite(value[index], rules, source);
    } else if (key === 'decorators') {
      // Transforms test this field for truth.
      node[key] = null;
    }
  }

  for (const rule of rules.get(node.type) ?? [])
    node = rule(node, source) ?? node;

  return node;
}

/** The tree must have been parsed with its parentheses, unless the dialect is `oxc`. */
export function convertFromOxc(
  program: Node,
  dialect: Dialect,
  source: string,
): Node {
  return dialect === 'oxc'
    ? program
    : rewrite(program, rulesByDialect[dialect], source);
}

export function convertFromBabel(
  program: Node,
  dialect: Dialect,
  source: string,
): Node {
  return dialect === 'flow'
    ? rewrite(program, afterBabelForFlow, source)
    : program;
}
