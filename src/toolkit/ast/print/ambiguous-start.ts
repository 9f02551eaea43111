// At the start of a statement, `{` opens a block and `function` a declaration.
// An expression that starts like one of those needs parentheses there.
import { isExport, isStatement, oneOf } from '../syntax/kinds.js';
import type { Item } from '../syntax/node.js';
import type { ParentLink } from '../syntax/origin.js';
import { readsAsDeclaration } from './layouts/modules.js';
import { withoutLeadingComments } from './text.js';

const DECLARATION_START = /^(?:(?:async\s+)?function|class)(?![\w$])/;
const OBJECT_START = /^\{\s*(\.\.\.|[\w$'"]+\s*:)/;

/** What a statement or an arrow function's body must not start with. */
export const isAmbiguousAtStart = oneOf(
  'ClassExpression',
  'DoExpression',
  'FunctionExpression',
  'ObjectExpression',
  'ObjectPattern',
);

/** Whether an expression's text would be taken for a block or a declaration. */
export function startsAmbiguously(
  item: Item,
  printed: string,
  { key, owner }: ParentLink,
): boolean {
  const isArrow = owner.type === 'ArrowFunctionExpression';

  // A string of code is taken as written, unless it is plainly an object for an arrow function to return.
  const isExpression =
    typeof item === 'string'
      ? isArrow && OBJECT_START.test(item)
      : !isStatement(item);

  if (!isExpression) return false;

  const text = withoutLeadingComments(printed);

  if (isArrow) return key === 'body' && text.startsWith('{');
  if (owner.type === 'ExpressionStatement')
    return (
      text.startsWith('{') || DECLARATION_START.test(text) || /^do\b/.test(text)
    );

  return (
    isExport(owner) &&
    key === 'declaration' &&
    !readsAsDeclaration(item) &&
    DECLARATION_START.test(text)
  );
}
