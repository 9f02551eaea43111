import type { Node } from '../../syntax/node.js';
import {
  flatten,
  type LayoutContext,
  type Layouts,
  type Part,
  unprintable,
} from '../layout.js';
import { classes } from './classes.js';
import { expressions } from './expressions.js';
import { flow } from './flow.js';
import { functions } from './functions.js';
import { glimmer } from './glimmer.js';
import { jsx } from './jsx.js';
import { literals } from './literals.js';
import { modules } from './modules.js';
import { statementLayouts } from './statements.js';
import { typescript } from './typescript.js';

const all: Layouts[] = [
  classes,
  expressions,
  flow,
  functions,
  glimmer,
  jsx,
  literals,
  modules,
  statementLayouts,
  typescript,
];

const layouts = new Map(all.flatMap((group) => Object.entries(group)));

export function layOut(node: Node, context: LayoutContext): Part[] {
  const layout = layouts.get(node.type);

  if (!layout)
    throw unprintable(`a node of type "${node.type}"`, 'the type is unknown');

  return flatten(layout(node, context));
}
