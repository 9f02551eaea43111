import { type FileInfo, type NodePath, z } from 'create-v2-addon-repo/ast';

/** What evaluating an entry does: nothing, read what others may change, or change things. */
const Effect = {
  None: 0,
  Reads: 1,
  Writes: 2,
};

type Entry = {
  readonly effect: number;
  readonly isContextSensitive: boolean;
  readonly name: string;
  readonly node: object;
};

/** Evaluating these may run any code. A spread calls getters or an iterator. */
const WRITING_TYPES = new Set([
  'AssignmentExpression',
  'AwaitExpression',
  'CallExpression',
  'ClassExpression',
  'ImportExpression',
  'JSXSpreadAttribute',
  'JSXSpreadChild',
  'NewExpression',
  'OptionalCallExpression',
  'SpreadElement',
  'TaggedTemplateExpression',
  'UpdateExpression',
  'YieldExpression',
]);

/** Nothing inside these is evaluated with them. */
const INERT_TYPES = new Set([
  'ArrowFunctionExpression',
  'BigIntLiteral',
  'BooleanLiteral',
  'FunctionDeclaration',
  'FunctionExpression',
  'FunctionTypeAnnotation',
  'JSXIdentifier',
  'JSXText',
  'Literal',
  'NullLiteral',
  'NumericLiteral',
  'RegExpLiteral',
  'StringLiteral',
  'TSFunctionType',
  'TSTypeAnnotation',
  'TSTypeLiteral',
  'TSTypeOperator',
  'TSTypeParameterDeclaration',
  'TSTypeParameterInstantiation',
  'TSTypeQuery',
  'TSTypeReference',
]);

const MEMBER_TYPES = new Set([
  'JSXMemberExpression',
  'MemberExpression',
  'OptionalMemberExpression',
]);

const IMPORT_SPECIFIER_TYPES = new Set([
  'ImportDefaultSpecifier',
  'ImportNamespaceSpecifier',
  'ImportSpecifier',
]);

const { compare } = new Intl.Collator('en', { numeric: true });

function isConstant(path: NodePath): boolean {
  const { name } = path.node;
  const declaration = path.scope.lookup(name)?.getBindings()[name]?.[0]?.parent;

  return (
    name === 'undefined' ||
    IMPORT_SPECIFIER_TYPES.has(declaration?.node.type) ||
    declaration?.parent.node.kind === 'const'
  );
}

function effectOf(path: NodePath): number {
  const { value } = path;

  if (Array.isArray(value))
    return path.map(effectOf).reduce((a, b) => Math.max(a, b), Effect.None);
  if (!z.Node.check(value) || INERT_TYPES.has(value.type)) return Effect.None;
  if (WRITING_TYPES.has(value.type) || (value as any).operator === 'delete')
    return Effect.Writes;
  if (value.type === 'Identifier')
    return (path.name === 'key' && !path.parent.node.computed) ||
      isConstant(path)
      ? Effect.None
      : Effect.Reads;

  const parts = Object.keys(value).filter(
    (key) =>
      !/comments$|^(loc|original|range)$/i.test(key) &&
      typeof (value as any)[key] === 'object',
  );

  return Math.max(
    MEMBER_TYPES.has(value.type) ? Effect.Reads : Effect.None,
    ...parts.map((key) => effectOf(path.get(key))),
  );
}

/**
 * Whether an entry holds a function whose types come from its context. TypeScript
 * infers such functions from left to right, so each may need those before it.
 */
function isContextSensitive(entry: NodePath): boolean {
  return z(entry)
    .find(z.Function)
    .some(
      ({ node }: NodePath) =>
        node.params.some(
          (param: any) => !(param.left ?? param).typeAnnotation,
        ) ||
        (node.type !== 'ArrowFunctionExpression' &&
          z(node).find(z.ThisExpression).length > 0),
    );
}

/** The order nearest to the alphabet in which no entry passes one that it could affect, or one of its own name. */
function sortRun(run: readonly Entry[]): Entry[] {
  const waiting = [...run];
  const sorted: Entry[] = [];

  if (
    run.every(
      (entry) => entry.effect !== Effect.Writes && !entry.isContextSensitive,
    )
  )
    return waiting.sort((a, b) => compare(a.name, b.name));

  while (waiting.length > 0) {
    const passed = new Set<string>();
    let best = waiting[0] as Entry;
    let strongest = Effect.None;
    let hasPassedSensitive = false;

    for (const entry of waiting) {
      const isFree =
        Math.min(entry.effect, strongest) === Effect.None ||
        Math.max(entry.effect, strongest) < Effect.Writes;

      if (
        isFree &&
        !(entry.isContextSensitive && hasPassedSensitive) &&
        !passed.has(entry.name) &&
        compare(entry.name, best.name) < 0
      )
        best = entry;
      passed.add(entry.name);
      hasPassedSensitive ||= entry.isContextSensitive;
      strongest = Math.max(strongest, entry.effect);
    }

    sorted.push(...waiting.splice(waiting.indexOf(best), 1));
  }

  return sorted;
}

/** Sorts a list in place. Nothing moves past an entry without a name, such as a spread. */
export function sortEntries(
  list: NodePath,
  file: FileInfo,
  readName: (node: any) => string | undefined,
): void {
  const nodes: object[] = [];
  const isTyped = !/\.[cmg]?jsx?$/.test(file.path);
  let run: Entry[] = [];

  const endRun = () => {
    for (const { node } of sortRun(run)) nodes.push(node);
    run = [];
  };

  list.each((path) => {
    const name = readName(path.node);

    if (name === undefined) {
      endRun();
      nodes.push(path.node);
    } else {
      run.push({
        effect: effectOf(path),
        isContextSensitive: isTyped && isContextSensitive(path),
        name,
        node: path.node,
      });
    }
  });
  endRun();

  for (const [index, node] of nodes.entries()) list.value[index] = node;
}
