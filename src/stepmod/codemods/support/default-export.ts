// Turning one file's default export into a named one.
import { posix } from 'node:path';

import {
  type Collection,
  isVariableName,
  type NodePath,
  referentOf,
  z,
} from 'create-v2-addon-repo/ast';

export type Candidate = { readonly line: number } & (
  { readonly name: string } | { readonly obstacle: string }
);

/** What `export default` can hold other than an expression. */
const DECLARATION_TYPES = new Set([
  'ClassDeclaration',
  'EnumDeclaration',
  'FunctionDeclaration',
  'TSDeclareFunction',
  'TSInterfaceDeclaration',
]);

function findDefaults(root: Collection): NodePath[] {
  return root
    .get('program', 'body')
    .map((path: NodePath) => path)
    .flatMap((path: NodePath) => {
      if (path.node.type === 'ExportDefaultDeclaration') return [path];

      return path.node.type === 'ExportNamedDeclaration' && !path.node.source
        ? path
            .get('specifiers')
            .filter(
              ({ node: { exported } }) =>
                (exported.name ?? exported.value) === 'default',
            )
        : [];
    });
}

/** The name of the variable that is exported, where there is one. */
function ownNameOf({ node, scope }: NodePath): string | undefined {
  const { declaration = node.local } = node;

  if (declaration.type !== 'Identifier')
    return DECLARATION_TYPES.has(declaration.type)
      ? declaration.id?.name
      : undefined;

  return scope.declares(declaration.name) ||
    scope.declaresType(declaration.name)
    ? declaration.name
    : undefined;
}

function nameAfterFile(path: string): string {
  const { dir, name } = posix.parse(path);

  return (name === 'index' && dir ? posix.basename(dir) : name).replace(
    /[^\p{ID_Continue}$]+(.?)/gu,
    (_, next: string) => next.toUpperCase(),
  );
}

/** Whether a new variable would clash with, or take over, a name in the script, in JSX or in a template. */
function isNameInUse(root: Collection, name: string): boolean {
  const startsWithName = (text: string) => text.split('.')[0] === name;

  return [
    root.find(z.Identifier, { name }),
    root.find(z.GlimmerElementNode, { tag: startsWithName }),
    root.find(z.GlimmerPathExpression, { original: startsWithName }),
  ].some((paths) => paths.some((path: NodePath) => referentOf(path)));
}

/** Whether a type and a value share the name, and `export` stands before one of them alone. */
function isExportedInPart({ scope }: NodePath, name: string): boolean {
  const exported = [scope.getBindings()[name], scope.getTypes()[name]].map(
    (paths) =>
      paths?.some(
        (path: NodePath) =>
          z(path).closest(z.ExportNamedDeclaration).size() > 0,
      ),
  );

  return exported.includes(true) && exported.includes(false);
}

/** `export default a` exports the value that `a` has at that moment. */
function changesAfterExport(
  root: Collection,
  { node, scope }: NodePath,
  name: string,
): boolean {
  if (node.declaration?.type !== 'Identifier') return false;

  const targets: NodePath[] = [
    ...root
      .find(z.AssignmentExpression)
      .paths()
      .map((path) => path.get('left')),
    ...root
      .find(z.UpdateExpression)
      .paths()
      .map((path) => path.get('argument')),
  ];

  return targets.some(
    (target) =>
      (target.node.name === name ||
        (z.Pattern.check(target.node) &&
          !z.MemberExpression.check(target.node) &&
          z(target).find(z.Identifier, { name }).size() > 0)) &&
      target.scope.lookup(name) === scope &&
      (target.node.start > node.start ||
        z(target).closest(z.Function).size() > 0),
  );
}

export function findCandidate(
  root: Collection,
  path: string,
): Candidate | undefined {
  const [first] = findDefaults(root);

  if (!first) return undefined;

  const { line } = first.node.loc.start;
  const ownName = ownNameOf(first);
  const name = ownName ?? nameAfterFile(path);

  if (!isVariableName(name))
    return {
      line,
      obstacle: `"${name}", from the file's name, cannot name a variable`,
    };
  if (!ownName && isNameInUse(root, name))
    return { line, obstacle: `the name ${name} is taken in this file` };

  if (ownName && isExportedInPart(first, name))
    return {
      line,
      obstacle: `only one of the type and the value ${name} is exported by name`,
    };
  if (ownName && changesAfterExport(root, first, name))
    return {
      line,
      obstacle: `${name} may get another value later, which a named export would follow`,
    };

  return { line, name };
}

/** @param isExported Whether the file exports the same value under that name already. */
export function nameDefaultExport(
  root: Collection,
  name: string,
  isExported: boolean,
): void {
  // Each overload of a function is a default export of its own.
  for (const path of findDefaults(root)) {
    const { declaration } = path.node;

    if (!declaration) {
      if (!isExported) path.node.exported = z.identifier(name);
      else if (path.parent.node.specifiers.length === 1) path.parent.prune();
      else path.prune();
    } else if (declaration.name === name) {
      const isType = !path.scope.declares(name);
      const specifier = z.exportSpecifier.from({
        exported: z.identifier(name),
        local: z.identifier(name),
      });

      if (isExported) path.prune();
      else
        path.replace({
          ...z.exportNamedDeclaration(null, [specifier]),
          exportKind: isType ? 'type' : 'value',
        });
    } else if (DECLARATION_TYPES.has(declaration.type)) {
      declaration.id ??= z.identifier(name);
      path.replace(
        isExported ? declaration : z.exportNamedDeclaration(declaration),
      );
    } else {
      path.replace(
        z.exportNamedDeclaration(
          z.variableDeclaration('const', [
            z.variableDeclarator(z.identifier(name), declaration),
          ]),
        ),
      );
    }
  }
}
