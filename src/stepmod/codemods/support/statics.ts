import {
  type API,
  type Collection,
  type NodePath,
  z,
} from 'create-v2-addon-repo/ast';

function ownerOf(path: NodePath): string | undefined {
  const holder = path.parent.parent;

  return (
    path.node.expression?.left?.object.name ??
    holder?.node.id?.name ??
    holder?.parent.node.id?.name
  );
}

/**
 * Removes `Component.name = …` and `static name`, except where the file also
 * reads them. Reads are reported, since the component may be another file's.
 *
 * @param mayRemove Sees each one before it goes, and can keep it.
 */
export function removeStatics(
  root: Collection,
  api: API,
  name: string,
  mayRemove: (path: NodePath) => boolean = () => true,
): void {
  const member = {
    computed: false,
    property: { name },
    type: 'MemberExpression',
  };
  const definitions: NodePath[] = [
    ...root
      .find(z.ExpressionStatement, {
        expression: { left: member, operator: '=' },
      } as any)
      .paths(),
    ...root
      .find(z.ClassBody)
      .paths()
      .flatMap((path) =>
        path
          .get('body')
          .filter(
            ({ node }) =>
              node.static && !node.computed && node.key?.name === name,
          ),
      ),
  ];
  const kept = new Set<string | undefined>();

  root.find(z.MemberExpression, member as any).forEach((read: NodePath) => {
    for (let path = read; path; path = path.parent)
      if (definitions.some(({ node }) => node === path.node)) return;

    kept.add(read.node.object.name);
    api.todo(read, `This reads ${name}, which are being removed.`);
  });

  for (const path of definitions) {
    // `this.constructor.propTypes` could be any class's.
    if (kept.has(ownerOf(path)) || kept.has(undefined)) continue;
    if (mayRemove(path)) path.prune();
  }
}
