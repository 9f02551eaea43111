import { z } from '../../toolkit/ast/facade/z.js';
import { documentOf } from '../../toolkit/ast/edit/pattern/find-matches.js';
import { nameOf } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import type { Project } from '../../toolkit/project/types.js';
import { readScript } from '../generators/read-script.js';
import { isScript } from './files.js';

export type Reexport = {
  readonly hasComments: boolean;
  /** The exports that it passes on, each under its own name. */
  readonly names: readonly string[];
  readonly specifier: string;
};

/** `undefined` where the file does more than pass on exports of one module. */
export function readReexport(
  project: Project,
  path: string,
): Reexport | undefined {
  const root = isScript(path) && readScript(project, path);

  if (!root) return undefined;

  const statements = root.find(z.Program).nodes()[0]?.body as unknown as Node[];
  const [first, second] = statements;
  const specifier = first?.['source']?.value as string | undefined;
  const hasComments = (documentOf(root.get())?.comments.length ?? 0) > 0;

  if (!first || specifier === undefined) return undefined;

  if (statements.length === 2 && passesOnDefault(first, second as Node))
    return { hasComments, names: ['default'], specifier };

  const names = statements.flatMap((node) =>
    node.type === 'ExportNamedDeclaration' &&
    node['source']?.value === specifier
      ? (node['specifiers'] as Node[]).map(readPassedName)
      : undefined,
  );

  return names.length > 0 && names.every((name) => name !== undefined)
    ? { hasComments, names, specifier }
    : undefined;
}

/** `import a from 'a'; export default a;` */
function passesOnDefault(first: Node, second: Node): boolean {
  const [only, other] = (first['specifiers'] ?? []) as Node[];

  return (
    only?.type === 'ImportDefaultSpecifier' &&
    !other &&
    second.type === 'ExportDefaultDeclaration' &&
    second['declaration'].name === only['local'].name
  );
}

function readPassedName({ exported, local }: Node): string | undefined {
  return local && nameOf(local as Node) === nameOf(exported as Node)
    ? nameOf(local as Node)
    : undefined;
}
