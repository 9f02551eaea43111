import { NodePath } from '../paths/path.js';
import { lineageOf } from '../syntax/definitions.js';
import { childKeys, isNode } from '../syntax/node.js';

/** Thrown by a visitor's `abort()`, to end the whole visit. */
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

      function visitChild(child: NodePath): void {
        if (others) visit(child, others);
        else enter(child);
      }

      if (Array.isArray(value)) return path.each(visitChild);
      if (!isNode(value)) return;

      const keys = wantsComments
        ? [...childKeys(value), 'comments']
        : childKeys(value);

      for (const key of keys)
        if (typeof value[key] === 'object' && value[key])
          visitChild(path.get(key));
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
