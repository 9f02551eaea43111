import {
  childKeys,
  isList,
  isNode,
  type Node,
  type NodeOf,
  type NodeType,
  type ParsedNode,
  type Span,
} from '../syntax/node.js';

/** Takes a node whose children are done. It changes the node, or gives one to stand in its place. */
export type Rule = (node: ParsedNode, source: string) => Node | void;

/** By node type. */
export type Rules = {
  readonly [Type in NodeType]?: (
    node: NodeOf<Type> & Span,
    source: string,
  ) => Node | void;
};

/** For each node type, one rule that applies all of its rules. */
export type RuleTable = ReadonlyMap<string, Rule>;

/** Gives a node another type, in place. */
export function retype(node: Node, type: NodeType): void {
  node.type = type;
}

function chain(first: Rule | undefined, second: Rule): Rule {
  if (!first) return second;

  return (node, source) => {
    const converted = (first(node, source) ?? node) as ParsedNode;

    return second(converted, source) ?? converted;
  };
}

export function combineRules(...groups: Rules[]): RuleTable {
  const table = new Map<string, Rule>();

  for (const group of groups)
    for (const [type, rule] of Object.entries(group))
      table.set(type, chain(table.get(type), rule as Rule));

  return table;
}

/** Converts a tree from the leaves up. */
export function applyRules(node: Node, rules: RuleTable, source: string): Node {
  const keys = childKeys(node);

  for (let position = 0; position < keys.length; position++) {
    const key = keys[position]!;
    const value = node[key];

    if (typeof value !== 'object' || value === null) continue;

    if (!isList(value)) {
      const converted = isNode(value)
        ? applyRules(value, rules, source)
        : value;

      if (converted !== value) node[key] = converted;
    } else if (value.length > 0) {
      for (let index = 0; index < value.length; index++)
        value[index] &&= applyRules(value[index] as Node, rules, source);
    } else if (key === 'decorators') {
      // Transforms test this field for truth.
      node[key] = null;
    }
  }

  const rule = rules.get(node.type);

  return rule?.(node as ParsedNode, source) ?? node;
}
