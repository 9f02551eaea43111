import { type NodePath, z } from 'create-v2-addon-repo/ast';

/** What evaluating an entry does: nothing, read what others may change, or change things. */
const Effect = {
  None: 0,
  Reads: 1,
  Writes: 2,
};

type Entry = {
  readonly effect: number;
  readonly name: string;
  readonly node: object;
};

const WRITES =
  /^(Assignment|Await|Call|Import|New|OptionalCall|TaggedTemplate|Update|Yield|Class)Expression$|Spread/;
const { compare } = new Intl.Collator('en', { numeric: true });

function isConstant(path: NodePath): boolean {
  const { name } = path.node;
  const declaration = path.scope.lookup(name)?.getBindings()[name]?.[0]?.parent;

  return (
    name === 'undefined' ||
    /^Import/.test(declaration?.node.type) ||
    declaration?.parent.node.kind === 'const'
  );
}

function effectOf(path: NodePath): number {
  const { value } = path;

  if (Array.isArray(value))
    return path.map(effectOf).reduce((a, b) => Math.max(a, b), Effect.None);
  if (
    !z.Node.check(value) ||
    /Function|Literal$|^JSX(Identifier|Text)|^TSType(?!Assertion)/.test(
      value.type.replace('TemplateLiteral', ''),
    )
  )
    return Effect.None;
  if (WRITES.test(value.type) || (value as any).operator === 'delete')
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
    /MemberExpression$/.test(value.type) ? Effect.Reads : Effect.None,
    ...parts.map((key) => effectOf(path.get(key))),
  );
}

/** The order nearest to the alphabet in which no entry passes one that it could affect, or one of its own name. */
function sortRun(run: readonly Entry[]): Entry[] {
  const waiting = [...run];
  const sorted: Entry[] = [];

  if (run.every(({ effect }) => effect !== Effect.Writes))
    return waiting.sort((a, b) => compare(a.name, b.name));

  while (waiting.length > 0) {
    const passed = new Set<string>();
    let [best, strongest] = [waiting[0] as Entry, Effect.None];

    for (const entry of waiting) {
      const isFree =
        Math.min(entry.effect, strongest) === Effect.None ||
        Math.max(entry.effect, strongest) < Effect.Writes;

      if (
        isFree &&
        !passed.has(entry.name) &&
        compare(entry.name, best.name) < 0
      )
        best = entry;
      passed.add(entry.name);
      strongest = Math.max(strongest, entry.effect);
    }

    sorted.push(...waiting.splice(waiting.indexOf(best), 1));
  }

  return sorted;
}

/** Sorts a list in place. Nothing moves past an entry without a name, such as a spread. */
export function sortEntries(
  list: NodePath,
  readName: (node: any) => string | undefined,
): void {
  const nodes: object[] = [];
  let run: Entry[] = [];

  const endRun = () => {
    for (const { node } of sortRun(run)) nodes.push(node);
    run = [];
  };

  list.each((path) => {
    const name = readName(path.node);

    if (name !== undefined)
      return void run.push({ effect: effectOf(path), name, node: path.node });
    endRun();
    nodes.push(path.node);
  });
  endRun();

  for (const [index, node] of nodes.entries()) list.value[index] = node;
}
