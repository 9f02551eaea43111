// Where automatic semicolon insertion (ASI) would change the meaning of printed
// code: it ends a statement too early, or fails to end one.
import {
  isComment,
  isExport,
  isMethod,
  isStatement,
  oneOf,
} from '../syntax/kinds.js';
import { isNode, type Item, type Node } from '../syntax/node.js';
import type { ParentLink } from '../syntax/origin.js';
import { readsAsDeclaration } from './layouts/modules.js';
import { lastSubstatement } from './layouts/statements.js';
import { withoutLeadingComments } from './text.js';

const needsNoSemicolon = oneOf(
  'BlockStatement',
  'ClassDeclaration',
  'DeclareClass',
  'DeclareInterface',
  'DeclareModule',
  'EnumDeclaration',
  'FunctionDeclaration',
  'GlimmerTemplate',
  'InterfaceDeclaration',
  'Noop',
  'StaticBlock',
  'SwitchStatement',
  'TryStatement',
  'TSEnumDeclaration',
  'TSInterfaceDeclaration',
);

const isNamespace = oneOf('TSModuleBlock', 'TSModuleDeclaration');

const COMMENT_OR_BLANK = /^\s*(\/[/*]|$)/;
const CONTINUES_CLASS_MEMBER = /^(?:[[*]|in(?:stanceof)?\b)/;
const CONTINUES_STATEMENT =
  /^(?:[([`]|\+(?!\+)|-(?!-)|\/(?![/*])|<(?!template>))/;

/** Whether a statement or class member, printed as `text`, relies on ASI to end it. */
export function isUnterminated(item: unknown, text: string): boolean {
  if (text.endsWith(';')) return false;
  if (!isNode(item))
    return !COMMENT_OR_BLANK.test(text) && !/\}\s*$/.test(text);

  const { declaration } = item;

  if (isExport(item) && declaration)
    return (
      !readsAsDeclaration(declaration) && isUnterminated(declaration, text)
    );

  if (item.type === 'SwitchCase') {
    const statement: unknown = item.consequent?.at(-1);

    return statement !== undefined && isUnterminated(statement, text);
  }

  const last = lastSubstatement(item);

  if (last === undefined) return takesSemicolon(item);

  // A body that was set to null is printed as `{}`, and an expression as a statement.
  if (!last) return false;
  if (isNode(last) && !isStatement(last)) return true;

  return isUnterminated(last, text);
}

function takesSemicolon(node: Node): boolean {
  if (needsNoSemicolon(node) || isComment(node)) return false;
  if (!isMethod(node) && !isNamespace(node)) return true;

  // These take one only without a body, as in an overload or `declare module 'a';`.
  const holder = isNode(node.value) && node.value.params ? node.value : node;

  return !holder.body;
}

/**
 * Whether a line that starts with `text` would be read as more of the
 * unterminated line above it.
 */
export function continuesPreviousLine(text: string, owner: Node): boolean {
  const pattern =
    owner.type === 'ClassBody' ? CONTINUES_CLASS_MEMBER : CONTINUES_STATEMENT;

  return pattern.test(withoutLeadingComments(text));
}

/**
 * The semicolon that a statement needs before `else` or `while` on the same
 * line, even in code without semicolons.
 */
export function semicolonBeforeKeyword(
  item: Item,
  text: string,
  { key, owner }: ParentLink,
): string {
  const isBeforeElse =
    owner.type === 'IfStatement' && key === 'consequent' && owner.alternate;
  const isBeforeWhile = owner.type === 'DoWhileStatement' && key === 'body';

  return (isBeforeElse || isBeforeWhile) && isUnterminated(item, text)
    ? ';'
    : '';
}
