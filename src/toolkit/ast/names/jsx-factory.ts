// JSX compiles to calls of a function that its code does not name.
import type { NodePath } from '../paths/path.js';
import type { Scope } from '../paths/scope.js';
import { walk } from '../paths/walk.js';
import { isJsxElementOrFragment } from '../syntax/kinds.js';
import { originOf } from '../syntax/origin.js';

/** A config may name any function. These are the ones in common use. */
export const USUAL_FACTORIES = ['h', 'React'];

const PRAGMA = /@jsx(?:Frag)?\s+([\w$]+)/g;

export function isUsedByJsx({ path }: Scope<NodePath>, name: string): boolean {
  const source = originOf(path.open())?.document.source ?? '';
  const named = source.includes('@jsx')
    ? Array.from(source.matchAll(PRAGMA), ([, own]) => own)
    : [];
  let hasJsx = false;

  if ([...USUAL_FACTORIES, ...named].includes(name))
    walk(path, (node) => {
      hasJsx ||= isJsxElementOrFragment(node);
    });

  return hasJsx;
}
