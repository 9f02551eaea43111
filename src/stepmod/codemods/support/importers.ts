// Who uses a file's default export, and whether they can follow it to a name.
import {
  type Collection,
  findModuleNames,
  findUses,
  type NodePath,
  z,
} from 'create-v2-addon-repo/ast';

import { isNamedSpecifier, nameOf, statementsOf } from './edit.js';

export type Use = {
  /** Whether the codemod can update it to the new name. */
  readonly canFollow: boolean;
  /** Whether it is `export * from`, which leaves out the default and would pass on the new name. */
  readonly isStar: boolean;
  readonly line: number;
  readonly specifier: string;
};

function isDefault(specifier: any): boolean {
  if (specifier.type === 'ImportDefaultSpecifier') return true;

  return (
    isNamedSpecifier(specifier) &&
    nameOf(specifier.imported ?? specifier.local) === 'default'
  );
}

/** Each import that may need the default export of its module. */
export function listDefaultUses(root: Collection): Use[] {
  const isPlainRead = ({ name, parent }: NodePath) =>
    (name === 'object' && !parent.node.computed) || name === 'left';

  return findModuleNames(root)
    .paths()
    .flatMap(({ node, parent }) => {
      const { exported, specifiers, type } = parent.node;
      const use = (canFollow: boolean) => [
        {
          canFollow,
          isStar: type === 'ExportAllDeclaration' && !exported,
          line: node.loc.start.line,
          specifier: node.value ?? node.quasis[0].value.cooked,
        },
      ];
      const namespace = specifiers?.find(
        (specifier: any) => specifier.type === 'ImportNamespaceSpecifier',
      );

      if (type === 'ExportAllDeclaration') return use(!exported);
      if (type !== 'ImportDeclaration' && type !== 'ExportNamedDeclaration')
        return use(false);
      if (namespace)
        return use(
          specifiers.length === 1 &&
            findUses(root, namespace.local.name).every(isPlainRead),
        );

      return specifiers.some(isDefault) ? use(true) : [];
    });
}

/**
 * Makes a file import by name the default exports that have got one.
 *
 * @param names By specifier.
 */
export function followNames(
  root: Collection,
  names: Record<string, string>,
): void {
  for (const statement of statementsOf(root)) {
    const source: string = statement.source?.value ?? '';
    const name = Object.hasOwn(names, source) && names[source];

    if (!name) continue;

    for (const [index, specifier] of (statement.specifiers ?? []).entries()) {
      if (specifier.type === 'ImportNamespaceSpecifier') {
        for (const { parent } of findUses(root, specifier.local.name).paths()) {
          const member = parent.node.property ?? parent.node.right;

          if (member?.name === 'default') member.name = name;
        }
      } else if (specifier.type === 'ImportDefaultSpecifier') {
        statement.specifiers[index] = z.importSpecifier(
          z.identifier(name),
          specifier.local,
        );
      } else if (isDefault(specifier)) {
        specifier[specifier.imported ? 'imported' : 'local'] =
          z.identifier(name);
      }
    }
  }
}
