import { kinds } from '../generators/kinds.js';
import { normalizeName } from '../generators/names.js';
import { UsageError } from '../../toolkit/errors.js';
import { relativeTo, resolveRoot } from '../../toolkit/project/paths.js';
import type { ItemOptions, Kind } from '../../types/index.js';

export type ItemFlags = Omit<ItemOptions, 'folder' | 'kind'> & {
  readonly kind: string;
};

export function createItemOptions(flags: ItemFlags): ItemOptions {
  const { hasStyles, isClass, kind, name, projectRoot } = flags;

  if (!Object.hasOwn(kinds, kind))
    throw new UsageError(
      `The kind ${JSON.stringify(kind)} is unknown. Choose one of ${Object.keys(kinds).join(', ')}.`,
    );

  if (isClass && (kind === 'util' || kind === 'test-helper'))
    throw new UsageError(`A ${kind} is a function. Leave out --class.`);

  if (hasStyles && kind !== 'component')
    throw new UsageError(
      'Only a component has a stylesheet. Leave out --styles.',
    );

  return Object.freeze({
    ...flags,
    folder: relativeTo(resolveRoot(projectRoot), resolveRoot('.')),
    kind: kind as Kind,
    name: normalizeName(name),
  });
}
