// Places where valid code means something else because of how it starts or ends.
import {
  isExport,
  isNode,
  isStatement,
  type Item,
  type Node,
  oneOf,
} from '../tree/node.js';
import type { Place } from '../tree/origin.js';
import { isDeclaredInPlace } from './layouts/modules.js';
import { tailOf } from './layouts/statements.js';

const DECLARATION = /^(?:(?:async\s+)?function|class)(?![\w$])/;

/** What a statement or an arrow's body must not start with. */
export const isAmbiguousStart = oneOf(
  'ClassExpression',
  'DoExpression',
  'FunctionExpression',
  'ObjectExpression',
  'ObjectPattern',
);

/** Whether an expression's text would be taken for a block or a declaration. */
export function startsAmbiguously(
  item: Item,
  text: string,
  { key, owner }: Place,
): boolean {
  if (
    typeof item === 'string'
      ? owner.type !== 'ArrowFunctionExpression' ||
        !/^\{\s*(\.\.\.|[\w$'"]+\s*:)/.test(item)
      : isStatement(item)
  ) {
    return false;
  }

  if (owner.type === 'ExpressionStatement')
    return text.startsWith('{') || DECLARATION.test(text) || /^do\b/.test(text);
  if (owner.type === 'ArrowFunctionExpression')
    return key === 'body' && text.startsWith('{');

  return (
    isExport(owner) &&
    key === 'declaration' &&
    !isDeclaredInPlace(item) &&
    DECLARATION.test(text)
  );
}

/** Whether a comment at the start of the text would end a `return`, or its kin, before its value. */
export function breaksAfterKeyword({ owner }: Place, text: string): boolean {
  if (
    !text.startsWith('/') ||
    !['ReturnStatement', 'ThrowStatement', 'YieldExpression'].includes(
      owner.type,
    )
  )
    return false;

  return /[\r\n]|\/\/$/.test(
    /^(?:\/\*[^]*?\*\/\s*)*(?:\/\/)?/.exec(text)?.[0] ?? '',
  );
}

const ENDS_ITSELF =
  /^(BlockStatement|(Declare)?(Class|Interface|Module)(Declaration)?|EnumDeclaration|(Function|TSEnum|TSInterface)Declaration|Noop|StaticBlock|(Switch|Try)Statement|GlimmerTemplate)$|Comment|^(Block|Line)$/;

/** Whether more code on the same line, or a bracket on the next, would continue this text. */
export function isUnterminated(item: unknown, text: string): boolean {
  if (text.endsWith(';')) return false;
  if (!isNode(item)) return !/^\s*(\/[/*]|$)|\}\s*$/.test(text);
  if (isExport(item) && item['declaration'])
    return (
      !isDeclaredInPlace(item['declaration']) &&
      isUnterminated(item['declaration'], text)
    );

  const tail = tailOf(item);

  if (tail)
    return isUnterminated(
      isNode(tail) && !isStatement(tail)
        ? { type: 'ExpressionStatement' }
        : tail,
      text,
    );
  if (tail !== undefined) return false;

  const callable: Node = item['value']?.params ? item['value'] : item;

  return (
    !ENDS_ITSELF.test(item.type) &&
    !(/Method|TSModule/.test(item.type) && callable['body'])
  );
}

/** Whether a line that starts like this continues an unterminated one. */
export function continuesLine(text: string, isMember: boolean): boolean {
  return (
    isMember
      ? /^(?:[[*]|in(?:stanceof)?\b)/
      : /^(?:[([`]|\+(?!\+)|-(?!-)|\/(?![/*])|<(?!template>))/
  ).test(text);
}
