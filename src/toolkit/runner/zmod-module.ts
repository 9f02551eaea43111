// What a transform gets when it imports zmod.
import { Collection } from '../ast/facade/collection.js';
import { NodePath } from '../ast/paths/path.js';
import { CodemodError } from '../errors.js';

/** zmod's functions that take a table of names in place of a transform, and replace by spelling. */
function refuse(name: string): () => never {
  return () => {
    throw new CodemodError(
      `zmod's ${name}() is not offered. Use z.pattern(), renameImport() or repathImport() in a transform.`,
    );
  };
}

export const zmodExports = {
  Collection,
  FilteredCollection: Collection,
  NodePath,
  transform: refuse('transform'),
  transformFile: refuse('transformFile'),
  zmod: refuse('zmod'),
};
