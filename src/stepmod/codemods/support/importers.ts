// Who uses a file's default export, and whether they can follow it to a name.
import {
  type Collection,
  findModuleNames,
  findUses,
  type NodePath,
  z,
} from 'create-v2-addon-repo/ast';

import { isNamedSpecifier, nameOf, statementsOf } from './edit.js';
import { isRelative, resolveFile, withoutExtension } from './modules.js';

export type Use = {
  /** Whether the codemod can update it to the new name. */
  readonly canFollow: boolean;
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
          line: node.loc.start.line,
          specifier: node.value ?? node.quasis[0].value.cooked,
        },
      ];
      const namespace = specifiers?.find(
        (specifier: any) => specifier.type === 'ImportNamespaceSpecifier',
      );

      if (type === 'ExportAllDeclaration') return exported ? use(false) : [];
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

/** For files that the engine cannot edit, such as Vue's. */
export function listMentions(source: string): Use[] {
  return source.split('\n').flatMap((text, index) =>
    [...text.matchAll(/\b(?:from|import\(|require\()\s*["']([^"']+)/g)].map(
      ([, specifier = '']) => ({
        canFollow: false,
        line: index + 1,
        specifier,
      }),
    ),
  );
}

/** Whether an alias such as `@/ui/button` could stand for the file. */
export function mayBeAliasOf(specifier: string, path: string): boolean {
  const file = `/${withoutExtension(path)}`;
  const whole = withoutExtension(specifier);

  return (
    !isRelative(specifier) &&
    [whole, whole.replace(/^[^/]*\/|^[#@~$]/, '')].some(
      (tail) => file.endsWith(`/${tail}`) || file.endsWith(`/${tail}/index`),
    )
  );
}

/** Makes a file import by name the default exports that have got one. */
export function followNames(
  root: Collection,
  path: string,
  names: Record<string, string>,
  exists: (path: string) => boolean,
): void {
  for (const statement of statementsOf(root)) {
    const target =
      statement.source && resolveFile(path, statement.source.value, exists);
    const name = target && names[target];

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
