import { hasChangedFields } from '../tree/expose.js';
import { isClass, isStringLiteral, type Node, oneOf } from '../tree/node.js';
import type { Origin, Place } from '../tree/origin.js';
import { hasChangedComments } from './comments.js';
import type { Printer } from './printer.js';
import { sliceOf } from './text.js';

const holdsStatements = oneOf(
  'BlockStatement',
  'ClassBody',
  'File',
  'Program',
  'TSModuleBlock',
);

/** Places in which a child's need for parentheses depends on its own fields and its first word alone. */
function passesThrough({ type }: Node, { key, node }: Origin): boolean {
  if (key === 'body')
    return node.type === 'BlockStatement' && type.includes('Function');
  if (key === 'declaration') return !isClass(node);

  return (
    ['arguments', 'declarations'].includes(key) ||
    ['ExpressionStatement', 'ReturnStatement', 'VariableDeclarator'].includes(
      type,
    )
  );
}

const firstWord = (text: string) => /^[\w$]+|^../s.exec(text.slice(0, 20))?.[0];

/**
 * The short way to patch a node whose own text cannot be affected: one where
 * only strings have changed, or children that start and end as they did.
 * Gives `undefined` for any other.
 */
export function spliceChildren(
  printer: Printer,
  origin: Origin,
  place: Place | undefined,
): string | undefined {
  const { children = [], document, node } = origin;
  const dirty = children.filter((child) => printer.isDirty(child));
  const isContainer = holdsStatements(node);

  function isSimple(child: Origin): boolean {
    if (!isStringLiteral(child.node) && passesThrough(node, child))
      return !hasChangedFields(child);
    if (isContainer)
      return (
        child.node.type === child.fields?.type &&
        child.node['directive'] === child.fields['directive']
      );

    return (
      isStringLiteral(child.node) &&
      isStringLiteral(child.fields) &&
      !node.type.endsWith('Specifier')
    );
  }

  if (
    dirty.length === 0 ||
    !dirty.every(isSimple) ||
    hasChangedFields(origin) ||
    children.some(hasChangedComments)
  )
    return undefined;

  let text = '';
  let offset = origin.start;

  for (const child of dirty) {
    const patched = printer.inPlace(child, child.node, {
      key: child.key,
      owner: node,
      parent: place,
    });
    const old = child.text;

    if (
      !isStringLiteral(child.node) &&
      node.type !== 'File' &&
      (patched.at(-1) !== old.at(-1) || firstWord(patched) !== firstWord(old))
    )
      return undefined;
    text += sliceOf(document, offset, child.start) + patched;
    offset = child.end;
  }

  return text + sliceOf(document, offset, origin.end);
}
