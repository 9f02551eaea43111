// Who uses a file's default export, and whether they can follow it to a name.
import {
  type Collection,
  findModuleNames,
  findUses,
  listModuleLinks,
  type ModuleLink,
  type NodePath,
  z,
} from 'create-v2-addon-repo/ast';

export type Use = {
  /** Whether the codemod can update it to the new name. */
  readonly canFollow: boolean;
  /** Whether it is `export * from`, which leaves out the default and would pass on the new name. */
  readonly isStar: boolean;
  readonly line: number;
  readonly specifier: string;
};

function isPlainRead({ name, parent }: NodePath): boolean {
  return (name === 'object' && !parent.node.computed) || name === 'left';
}

/** `undefined` for a statement that has no need of the default export. */
function canFollow(root: Collection, link: ModuleLink): boolean | undefined {
  const { kind, path, specifiers } = link;
  const namespace = specifiers.find(({ name }) => name === '*');

  if (kind === 'star') return !path.node.exported;
  if (namespace)
    return (
      specifiers.length === 1 &&
      findUses(root, namespace.local).every(isPlainRead)
    );

  return specifiers.some(({ name }) => name === 'default') || undefined;
}

/** Each import that may need the default export of its module. */
export function listDefaultUses(root: Collection): Use[] {
  const links = new Map(listModuleLinks(root).map((own) => [own.path, own]));

  return findModuleNames(root)
    .paths()
    .flatMap(({ node, parent }) => {
      const link = links.get(parent);
      const verdict = link ? canFollow(root, link) : false;

      if (verdict === undefined) return [];

      return {
        canFollow: verdict,
        isStar: verdict && link?.kind === 'star',
        line: node.loc.start.line,
        specifier: node.value ?? node.quasis[0].value.cooked,
      };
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
  for (const own of listModuleLinks(root).flatMap((link) => link.specifiers)) {
    const { node, parent } = own.path;
    const name = Object.hasOwn(names, own.source) && names[own.source];

    if (!name) continue;

    if (own.name === '*') {
      for (const use of findUses(root, own.local).paths()) {
        const member = use.parent.node.property ?? use.parent.node.right;

        if (member?.name === 'default') member.name = name;
      }
    } else if (node.type === 'ImportDefaultSpecifier') {
      parent.node.specifiers[0] = z.importSpecifier(
        z.identifier(name),
        node.local,
      );
    } else if (own.name === 'default') {
      node[node.imported ? 'imported' : 'local'] = z.identifier(name);
    }
  }
}
