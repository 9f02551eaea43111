// The `included` hook, as far as it imports files into the app's vendor.css and vendor.js.
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { argumentsOf } from '../generators/read-script.js';
import {
  calleeNameOf,
  isSuperCall,
  type Literals,
  readLiterals,
  readPath,
  statementsOf,
} from './static-values.js';

export type AssetImport = {
  readonly options: Literals;
  /** From the addon's folder, or starting with `node_modules/`. */
  readonly path: string;
};

type Included = {
  /** Those that depend on no condition. */
  readonly imports: readonly AssetImport[];
  /** Whether the imports are all that it does. */
  readonly isUnderstood: boolean;
  /** Whether the file imports anything, or sets anything on the app. */
  readonly reachesApp: boolean;
};

export function readIncluded(
  root: Collection,
  hook: Node | undefined,
  hasFile: (path: string) => boolean,
): Included {
  const statements = statementsOf(hook);
  const imports: AssetImport[] = [];
  let isUnderstood = statements !== undefined;

  for (const statement of statements ?? []) {
    const call = (statement['expression'] ?? statement['argument']) as Node;
    const asset = readImport(root, call);

    if (
      asset &&
      (asset.path.startsWith('node_modules/') || hasFile(asset.path))
    )
      imports.push(asset);
    else if (!isSuperCall(call) && !onlyFindsApp(statement))
      isUnderstood = false;

    // What follows an early return is conditional.
    if (z(statement).find(z.ReturnStatement).length > 0) break;
  }

  const reachesApp =
    root.find(z.CallExpression, { callee: { property: { name: 'import' } } })
      .length > 0 ||
    root
      .find(z.AssignmentExpression)
      .some(({ node }) => /\.options\b/.test(z.print(node.left)));

  return { imports, isUnderstood, reachesApp };
}

function readImport(
  root: Collection,
  call: Node | undefined,
): AssetImport | undefined {
  if (calleeNameOf(call) !== 'import') return undefined;

  const [first, second] = argumentsOf(call);
  const path = readPath(root, first)?.replace(/^\.\//, '');
  const options = readLiterals(second);

  return path && options ? { options, path } : undefined;
}

/** Such as `if (app.app) app = app.app`, which nested addons need in order to import. */
function onlyFindsApp(statement: Node): boolean {
  const scope = z(z.blockStatement([statement as never]));
  const isHarmless = (call: unknown) =>
    ['_findHost', 'join', 'resolve'].includes(calleeNameOf(call as Node) ?? '');

  return (
    scope.find(z.CallExpression).every(({ node }) => isHarmless(node)) &&
    scope
      .find(z.AssignmentExpression)
      .every(({ node }) => /^(\w+|this\.app)$/.test(z.print(node.left))) &&
    [z.ReturnStatement, z.ThrowStatement, z.NewExpression].every(
      (type) => scope.find(type as never).length === 0,
    )
  );
}
