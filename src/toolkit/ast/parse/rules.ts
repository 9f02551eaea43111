import { childKeys, type Node } from '../tree/node.js';

/** Takes a node whose children are done. It changes the node, or gives one to stand in its place. */
export type Rule = (node: Node, source: string) => Node | void;

/** By node type. */
export type Rules = Record<string, Rule>;

/** For each node type, its rules in the order to apply them. */
export type RuleTable = ReadonlyMap<string, readonly Rule[]>;

export function combineRules(...groups: Rules[]): RuleTable {
  const table = new Map<string, Rule[]>();

  for (const group of groups)
    for (const [type, rule] of Object.entries(group))
      table.set(type, [...(table.get(type) ?? []), rule]);

  return table;
}

/** Converts a tree from the leaves up. */
export function applyRules(node: Node, rules: RuleTable, source: string): Node {
  for (const key of childKeys(node)) {
    const value = node[key];

    if (typeof value !== 'object' || value === null) continue;

    if (!Array.isArray(value)) {
      if (value.type) node[key] = applyRules(value, rules, source);
    } else if (value.length > 0) {
      for (let index = 0; index < value.length; index++)
        value[index] &&= applyRules(value[index], rules, source);
    } else if (key === 'decorators') {
      // Transforms test this field for truth.
      node[key] = null;
    }
  }

  for (const rule of rules.get(node.type) ?? [])
    node = rule(node, source) ?? node;

  return node;
}
