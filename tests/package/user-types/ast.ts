import {
  addDefaultImport,
  type API,
  code,
  type Collection,
  findJsxTag,
  type NodePath,
  type Pattern,
  renameProp,
  run,
  setProps,
  type Transform,
  z,
} from 'create-v2-addon-repo/ast';

type IsAny<Type> = 0 extends 1 & Type ? true : false;

/** Compiles only where the value has a type other than `any`. */
declare function expectTyped<Type>(
  value: Type,
  ...error: IsAny<Type> extends true ? [never] : []
): void;

const transform: Transform<{ to: string }> = (
  { source },
  { todo, z },
  { to },
) => {
  const root = z(source);

  root.find(z.CallExpression).forEach((path) => {
    const { end, start } = path.node;

    expectTyped(start);
    if (z.Identifier.check(path.node.callee))
      expectTyped(path.node.callee.name);
    todo(path, source.slice(start, end));
    z(path).forEach(({ node }) =>
      node.arguments.push(z.literal(path.node.callee.start ?? 0)),
    );
  });

  renameProp(findJsxTag(root, 'A'), 'on', to);

  return setProps(root, 'A', { size: code('Size.small') }).toSource();
};

await run(transform, { include: 'src' });
await run(({ source }, { j }) => j(source).toSource(), { include: 'src' });

// Helpers give back the type that they were given.
export const [root]: [Collection, string] = addDefaultImport(
  z(''),
  'react',
  'React',
);

export const bindings: NodePath[] | undefined = root
  .get()
  .scope.lookup('a')
  ?.getBindings()['a'];

export const ownApi: Pick<API, 'j' | 'z'> = { j: z, z };

// The overloads for @types/jscodeshift let no mistake through.
expectTyped(z(''));
expectTyped(z.withParser('tsx'));
z.use((plugged) => expectTyped(plugged));
// @ts-expect-error A number is neither source nor a node.
z(1);
// @ts-expect-error There is no such parser.
z.withParser('coffee');

// A check narrows any other value.
declare const untyped: any;
declare const unknown: unknown;

if (z.Identifier.check(untyped)) expectTyped(untyped.name);
if (z.GlimmerTextNode.check(unknown)) expectTyped(unknown.chars);

// Captures
const call = z.pattern('$FN($FIRST, $$$REST)', {
  where: ({ FIRST, REST }) =>
    FIRST.type === 'Literal' && REST.every((node) => node.start > 0),
});
const captures = call.match(root.get());

if (captures) {
  expectTyped(captures.FN);
  expectTyped(captures.REST);
  expectTyped(captures.FN.start);
  z.callExpression(captures.FN, [captures.FIRST, ...captures.REST]);
  z.importSpecifier(captures.FN);
  z.blockStatement(captures.REST);

  if (z.Identifier.check(captures.FN)) captures.FN.name.toUpperCase();
  else captures.FN.property.name.toUpperCase();

  // @ts-expect-error A node is not text.
  z.identifier(captures.FN);
  // @ts-expect-error A list is not a node.
  z.expressionStatement(captures.REST);
}

export const patterns: Pattern[] = [
  call,
  z.pattern('a'),
  z.pattern(String(call)),
];

for (const pattern of patterns) {
  const found = pattern.match(root.get());

  expectTyped(found?.['A']);
  z.callExpression(found!['A']!, found!['B']!);
}
