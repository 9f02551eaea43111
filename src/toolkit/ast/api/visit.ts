import { childKeys, isNode } from '../tree/node.js';
import { lineageOf } from '../types/definitions.js';
import { NodePath } from './path.js';

class Abort extends Error {}

/** ast-types' `visit`, over our paths: each `visitType(path)` calls `this.traverse(path)` or returns `false`. */
export function visit(root: unknown, methods: Record<string, any>): any {
  const start = root instanceof NodePath ? root : new NodePath(root);
  const wantsComments = Object.keys(methods).some((name) =>
    /^visit(Comment\w*|Block|Line)$/.test(name),
  );

  const visitor = Object.assign(Object.create(methods), {
    abort(): never {
      throw new Abort();
    },
    reportChanged() {},
    traverse(path: NodePath, others?: Record<string, any>): void {
      const { value } = path;

      if (Array.isArray(value))
        return path.each((item) =>
          others ? visit(item, others) : enter(item),
        );
      if (!isNode(value)) return;

      for (const key of [
        ...childKeys(value),
        ...(wantsComments ? ['comments'] : []),
      ]) {
        if (typeof value[key] === 'object' && value[key])
          void (others ? visit(path.get(key), others) : enter(path.get(key)));
      }
    },
    visit: (path: NodePath) => enter(path),
  });

  function enter(path: NodePath): void {
    const { value } = path;
    const type = isNode(value)
      ? lineageOf(value.type).find((name) => methods[`visit${name}`])
      : undefined;
    const result = type
      ? visitor[`visit${type}`](path)
      : visitor.traverse(path);

    if (isNode(result)) {
      path.replace(result);
      visitor.traverse(path);
    }
  }

  try {
    enter(start);
  } catch (error) {
    if (!(error instanceof Abort)) throw error;
  }

  return start.value;
}
