// Blitz's helpers for source files. Unlike the originals, a second call changes nothing.
import type { Collection } from '../../ast/facade/collection.js';
import { areEquivalent } from '../../ast/facade/equivalence.js';
import { z } from '../../ast/facade/z.js';
import {
  createElement,
  isElementOf,
} from '../../ast/facade/helpers/elements.js';
import {
  findImport,
  importedNameOf,
  insertImport,
  listImports,
} from '../../ast/edit/imports.js';
import { keyOf } from '../../ast/syntax/literals.js';
import { builtInParsers, type Parser } from '../../ast/parse/parsers.js';
import type { LooseNode as Node } from '../../ast/syntax/loose-node.js';
import { CodemodError } from '../../errors.js';

export const customTsParser: Parser = {
  parse: (source) => z(source, { parser: 'tsx' }).get().value,
};

builtInParsers.set(customTsParser, 'tsx');

/** Whether two nodes read the same. One may be built and the other parsed. */
export function isSameCode(a: Node, b: Node): boolean {
  const reparse = (node: Node) =>
    z(`(${z.print(node)}\n)`, { parser: 'tsx' }).get().value.program.body[0];

  return areEquivalent(reparse(a), reparse(b));
}

export function addImport(program: Collection, declaration: Node): Collection {
  const source = declaration['source'].value;
  const wanted: Node[] = declaration['specifiers'] ?? [];
  const present = listImports(program, source);
  const missing = wanted.filter(
    (specifier) =>
      !present.some(
        ({ local, name }) =>
          name === importedNameOf(specifier) &&
          local === (specifier['local'] ?? specifier['imported']).name,
      ),
  );

  if (
    wanted.length === 0
      ? !program.hasImportDeclaration(source)
      : missing.length > 0
  )
    insertImport(
      program,
      missing.length === wanted.length
        ? declaration
        : { ...declaration, specifiers: missing },
    );

  return program;
}

export function addBlitzMiddleware(
  program: Collection,
  middleware: Node,
): Collection {
  const [plugins] = program
    .find(z.ObjectExpression)
    .nodes()
    .flatMap(({ properties }) => properties as Node[])
    .filter(
      (property) =>
        keyOf(property) === 'plugins' &&
        property['value']?.type === 'ArrayExpression',
    );

  if (!plugins)
    throw new CodemodError(
      'The file has no list of "plugins" to add the middleware to.',
    );

  const exported = 'BlitzServerMiddleware';
  const name = findImport(program, 'blitz', exported) ?? exported;

  if (name === exported)
    addImport(
      program,
      z.importDeclaration(
        [z.importSpecifier(z.identifier(name))],
        z.literal('blitz'),
      ),
    );

  const call = z.template.expression`${name}(${middleware})`;
  const elements: (Node | null)[] = plugins['value'].elements;

  if (
    !elements.some(
      (element) =>
        element?.type === 'CallExpression' && isSameCode(element, call),
    )
  )
    elements.push(call);

  return program;
}

export function wrapAppWithProvider(
  program: Collection,
  element: string,
  attributes: readonly string[] = [],
): Collection {
  const [app] = [
    ...program.find(z.FunctionDeclaration, { id: { name: 'MyApp' } }).nodes(),
    ...program
      .find(z.VariableDeclarator, { id: { name: 'MyApp' } })
      .nodes()
      .map(({ init }) => init),
  ] as Node[];
  const isBlock = app?.['body']?.type === 'BlockStatement';
  const holder = isBlock
    ? app['body'].body.find(({ type }: Node) => type === 'ReturnStatement')
    : app;
  const key = isBlock ? 'argument' : 'body';

  if (!holder?.[key])
    throw new CodemodError(
      'The file has no function MyApp that returns something to wrap.',
    );

  if (
    z(app as Node).find(z.JSXElement, (node: any) => isElementOf(node, element))
      .length === 0
  )
    holder[key] = createElement(
      element,
      Object.fromEntries(attributes.map((name) => [name, true])),
      holder[key],
    );

  return program;
}

export function withComments(node: Node, comments: readonly Node[]): Node {
  return Object.assign(node, { comments });
}

export function withTypeAnnotation(node: Node, type: any): Node {
  return Object.assign(node, { typeAnnotation: z.tsTypeAnnotation(type) });
}
