import { z } from '../../toolkit/ast/facade/z.js';
import { isBlockParam } from '../../toolkit/ast/names/references.js';
import type { NodePath } from '../../toolkit/ast/paths/path.js';
import type { NodeOf } from '../../toolkit/ast/syntax/node.js';
import { readModule } from '../../toolkit/modules/read-module.js';
import type { Project } from '../../toolkit/project/types.js';
import { openScript } from '../generators/edit-script.js';

/** Without arguments, any other name may be a property of the component. */
const KEYWORDS = ['debugger', 'has-block', 'has-block-params', 'yield'];

/** Whether a template may read its component's instance, which a template-only component lacks. */
export function usesComponent(project: Project, template: string): boolean {
  const module = readModule(project, template);

  return (
    !module ||
    openScript(module).find(z.GlimmerPathExpression).some(readsInstance)
  );
}

function readsInstance(path: NodePath): boolean {
  const { original } = path.peek() as NodeOf<'GlimmerPathExpression'>;
  const [head = ''] = original.split('.');

  if (head === 'this' || head === 'action') return true;
  if (head.startsWith('@') || KEYWORDS.includes(original)) return false;

  return !isBlockParam(path, head) && !isCalled(path);
}

function isCalled(path: NodePath): boolean {
  if (path.name !== 'path') return false;

  const { hash, params } = path.parent.peek() as NodeOf<'GlimmerSubExpression'>;

  return (
    !z.GlimmerMustacheStatement.check(path.parent.peek()) ||
    params.length + hash.pairs.length > 0
  );
}
