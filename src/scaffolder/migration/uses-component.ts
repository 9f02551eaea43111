import type { ASTv1 } from '@glimmer/syntax';

import type { NodePath } from '../../toolkit/ast/paths/path.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import type { Project } from '../../toolkit/project/types.js';
import { readScript } from '../generators/read-script.js';

/** Without arguments, any other name may be a property of the component. */
const KEYWORDS = ['debugger', 'has-block', 'has-block-params', 'yield'];

/** Whether a template may read its component's instance, which a template-only component lacks. */
export function usesComponent(project: Project, template: string): boolean {
  const root = readScript(project, template);

  return !root || root.find('GlimmerPathExpression').some(readsInstance);
}

function readsInstance(path: NodePath): boolean {
  const name = (path.peek() as Node)['original'] as string;
  const [head = ''] = name.split('.');

  if (head === 'this' || head === 'action') return true;
  if (head.startsWith('@') || KEYWORDS.includes(name)) return false;

  for (let outer = path.parent; outer; outer = outer.parent) {
    const params = (outer.peek() as Node)['blockParams'] as
      string[] | undefined;

    if (params?.includes(head)) return false;
  }

  return !isCalled(path);
}

function isCalled(path: NodePath): boolean {
  const call = path.parent.peek() as Node;

  if (call['path'] !== path.peek()) return false;
  if (call.type !== 'GlimmerMustacheStatement') return true;

  const { hash, params } = call as unknown as ASTv1.MustacheStatement;

  return params.length + hash.pairs.length > 0;
}
