import type { NodePath } from '../../toolkit/ast/paths/path.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { listImports } from '../../toolkit/ast/edit/imports.js';
import { keyOf } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import type { Source } from '../../toolkit/code-frame.js';
import { cutNodes, openScript } from '../generators/edit-script.js';
import { argumentsOf, follow } from '../generators/read-script.js';

/**
 * A component's text without the import of its template and its `layout`.
 * `undefined` where the file does anything else with either.
 */
export function cutLayout(
  source: Source,
  specifier: string,
): string | undefined {
  const root = openScript(source);
  const [imported, other] = listImports(root, specifier);

  if (imported?.name !== 'default' || other) return undefined;

  const [exported] = root.find(z.ExportDefaultDeclaration).nodes();
  const declared = exported?.declaration as Node | undefined;
  const component =
    (root
      .find(z.ClassDeclaration, { id: { name: declared?.['name'] as string } })
      .nodes()
      .find(() => declared?.type === 'Identifier') as Node | undefined) ??
    follow(root, declared);
  const members = (component?.['body']?.body ??
    argumentsOf(component).at(-1)?.['properties'] ??
    []) as Node[];
  const layout = members.find(
    (member) =>
      keyOf(member) === 'layout' &&
      member['value']?.name === imported.local &&
      !member['static'] &&
      !member['decorators']?.length,
  );
  const isInside = (node: Node, outer: Node) =>
    node['start'] >= outer['start'] && node['end'] <= outer['end'];

  if (!layout) return undefined;

  const declaration = imported.path.parent;
  const isUsedElsewhere = root
    .find(z.Identifier)
    .nodes()
    .some(
      (node) =>
        ['layout', 'layoutName', imported.local].includes(node.name) &&
        !isInside(node, layout) &&
        !isInside(node, declaration.node as Node),
    );

  return isUsedElsewhere
    ? undefined
    : cutNodes(source, () => [declaration, { node: layout } as NodePath]);
}
