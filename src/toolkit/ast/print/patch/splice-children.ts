// The fast way to patch. Most dirty nodes are only the ancestors of an edit, so
// their text is the source with a child's new text spliced in. No layout is needed.
import {
  isClass,
  isObjectProperty,
  isSpecifier,
  isStringLiteral,
  isWrittenAsMethod,
  oneOf,
} from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import type { Origin, ParentLink } from '../../syntax/origin.js';
import { hasChangedComments, takesDeclarationComments } from '../comments.js';
import { copySource } from '../text.js';
import type { Printer } from '../types.js';

const holdsStatements = oneOf(
  'BlockStatement',
  'ClassBody',
  'File',
  'Program',
  'TSModuleBlock',
);

const hasOwnBraces = oneOf('BlockStatement', 'ClassBody');

/** By type, the fields whose child is written the same way whatever lies below that child. */
const INDEPENDENT_FIELDS: Readonly<Record<string, readonly string[]>> = {
  ArrayExpression: ['elements'],
  ArrowFunctionExpression: ['body'],
  AssignmentExpression: ['right'],
  CallExpression: ['arguments'],
  ClassProperty: ['value'],
  ConditionalExpression: ['test', 'consequent', 'alternate'],
  ExpressionStatement: ['expression'],
  IfStatement: ['test', 'alternate'],
  JSXAttribute: ['value'],
  JSXElement: ['children'],
  JSXExpressionContainer: ['expression'],
  LogicalExpression: ['left', 'right'],
  NewExpression: ['arguments'],
  ObjectExpression: ['properties'],
  OptionalCallExpression: ['arguments'],
  PropertyDefinition: ['value'],
  ReturnStatement: ['argument'],
  SwitchCase: ['consequent'],
  SwitchStatement: ['cases'],
  TryStatement: ['handler'],
  VariableDeclaration: ['declarations'],
  VariableDeclarator: ['id', 'init'],
};

/** The words that can change how the code that starts with them is read. */
const LEADING_KEYWORD =
  /^(abstract|async|await|class|const|declare|do|enum|export|function|global|import|in|instanceof|interface|let|module|namespace|new|of|throw|type|using|var|yield)$/;

/** Gives text in place, or `undefined` if the changes could affect the node's own tokens. */
export function spliceChildren(
  printer: Printer,
  origin: Origin,
  link: ParentLink | undefined,
): string | undefined {
  const { children = [], document, node } = origin;
  const dirty = children.filter((child) => printer.isDirty(child));

  if (
    dirty.length === 0 ||
    !dirty.every((child) => canSplice(node, child)) ||
    origin.hasChangedFields() ||
    children.some(hasChangedComments) ||
    dirty.some(({ node: child }) => takesDeclarationComments(child))
  )
    return undefined;

  let text = '';
  let offset = origin.start;

  for (const child of dirty) {
    const printed = printer.printInPlace(child, child.node, {
      key: child.key,
      owner: node,
      parent: link,
    });

    // A new start or end may call for parentheses or a semicolon.
    const isSafe =
      isStringLiteral(child.node) ||
      node.type === 'File' ||
      hasSameEdges(printed, child.text);

    if (!isSafe) return undefined;
    text += copySource(document, offset, child.start) + printed;
    offset = child.end;
  }

  return text + copySource(document, offset, origin.end);
}

function canSplice(parent: Node, child: Origin): boolean {
  const { node } = child;

  if (!isStringLiteral(node) && ignoresDescendants(parent, child))
    return !child.hasChangedFields();

  const { fields } = child;

  if (holdsStatements(parent))
    return node.type === fields?.type && node.directive === fields?.directive;

  return (
    isStringLiteral(node) && isStringLiteral(fields) && !isSpecifier(parent)
  );
}

/** Whether the child's need for parentheses depends only on its own fields and its first word. */
function ignoresDescendants(parent: Node, { key, node }: Origin): boolean {
  if (hasOwnBraces(node)) return true;
  if (key === 'declaration') return !isClass(node);
  if (isObjectProperty(parent))
    return key === 'value' && !parent.shorthand && !isWrittenAsMethod(parent);

  return INDEPENDENT_FIELDS[parent.type]?.includes(key) ?? false;
}

function hasSameEdges(a: string, b: string): boolean {
  return a.at(-1) === b.at(-1) && startOf(a) === startOf(b);
}

/** The first keyword, or the first two characters of punctuation. All other names start a node alike. */
function startOf(text: string): string | undefined {
  const start = /^[\w$]+|^../s.exec(text.slice(0, 20))?.[0] ?? '';

  return /^[A-Za-z_$]/.test(start) && !LEADING_KEYWORD.test(start)
    ? 'a name'
    : start;
}
