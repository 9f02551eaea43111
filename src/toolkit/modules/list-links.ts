import { programOf } from '../ast/edit/names.js';
import type { CollectionLike } from '../ast/facade/collection.js';
import { NodePath } from '../ast/paths/path.js';
import { nameOf } from '../ast/syntax/literals.js';
import { type Import, type Link, readLinks } from './read-imports.js';

/** What a statement says, and where it stands in the tree. */
export type ModuleLink = Pick<Link, 'isType' | 'kind' | 'source'> & {
  /** The `ns` of `export * as ns from`. */
  readonly namespace?: string;
  readonly path: NodePath;
  readonly specifiers: readonly (Import & { readonly path: NodePath })[];
};

/**
 * The statements that name a module: `import`, `export { a } from` and `export * from`.
 *
 * @example
 * const [{ source, specifiers }] = listModuleLinks(z("import a from 'm';"));
 * // source is 'm', and specifiers[0] has the name 'default' and the local 'a'
 */
export function listModuleLinks(root: CollectionLike): ModuleLink[] {
  const program = programOf(root);

  return readLinks(program, 0).map(
    ({ index, isType, kind, source, specifiers }) => {
      const path = program.get('body', index);
      const { exported } = path.peek();

      return {
        isType,
        kind,
        ...(exported && { namespace: nameOf(exported) }),
        path,
        source,
        specifiers: specifiers.map((own, place) => ({
          isType: own.isType,
          local: own.local,
          name: own.name,
          path: path.get('specifiers', place),
          source,
        })),
      };
    },
  );
}
