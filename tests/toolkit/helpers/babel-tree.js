// The oracles' judge of what code means. It shares no code with the engine:
// Babel parses the text, and a tree of any dialect is put into Babel's shape.
import { parse, parseExpression } from '@babel/parser';

import { meaningOf } from './trees.js';

const PROPOSALS = [
  'decimal',
  'decoratorAutoAccessors',
  'deprecatedImportAssert',
  'doExpressions',
  'exportDefaultFrom',
  'functionBind',
  'moduleBlocks',
];

/** Errors about names and context, which random edits make all the time. They leave the tree sound. */
const HARMLESS_ERROR =
  /^(Duplicate|IllegalBreakContinue|InvalidPrivateFieldResolution|LabelRedeclaration|ParamDupe|Strict|UnexpectedReadonly|VarRedeclaration)/;

/** Babel's options for a file. JavaScript may hold Flow and JSX. */
export function babelOptionsFor(path, decorators = 'decorators-legacy') {
  const language = /\.[cm]?tsx?$/.test(path)
    ? [['typescript', { dts: /\.d\.[cm]?ts$/.test(path) }]]
    : ['flow'];

  return {
    allowAwaitOutsideFunction: true,
    allowImportExportEverywhere: true,
    allowNewTargetOutsideFunction: true,
    allowReturnOutsideFunction: true,
    allowSuperOutsideMethod: true,
    allowUndeclaredExports: true,
    attachComment: false,
    errorRecovery: true,
    plugins: [
      ...language,
      ...(/\.[cm]?ts$/.test(path) ? [] : ['jsx']),
      ...PROPOSALS,
      decorators,
      // It takes the `[|` of a tuple type for its own.
      ...(/\.[cm]?tsx?$/.test(path) ? [] : ['recordAndTuple']),
      path.includes('intrinsic')
        ? 'v8intrinsic'
        : ['pipelineOperator', { proposal: 'hack', topicToken: '%' }],
    ],
    sourceType: 'module',
  };
}

/** Babel's `File` for a text. Throws on a syntax error. */
export function parseWithBabel(source, path, options = {}) {
  function attempt(decorators) {
    const file = parse(source, {
      ...babelOptionsFor(path, decorators),
      ...options,
    });
    const error = file.errors.find(
      ({ reasonCode }) => !HARMLESS_ERROR.test(reasonCode),
    );

    if (error) throw error;

    // After Babel has backtracked, its list may have holes and repeats.
    const comments = file.comments.flat().map((own) => [own.start, own]);

    return { ...file, comments: [...new Map(comments).values()] };
  }

  try {
    return attempt('decorators-legacy');
  } catch (error) {
    if (!source.includes('@')) throw error;

    return attempt('decorators');
  }
}

const renamed = (node, from, to) => ({
  ...node,
  [from]: undefined,
  [to]: node[from] ?? node[to],
});
const as = (type, fields) => (node) => ({ ...node, ...fields, type });
const inBlock = (node) =>
  !node || node.type === 'BlockStatement'
    ? node
    : { type: 'BlockStatement', body: [node] };
const withBlockBody = (node) => ({ ...node, body: inBlock(node.body) });
const signature = (node) =>
  renamed(
    renamed(node, 'params', 'parameters'),
    'returnType',
    'typeAnnotation',
  );
const isString = (node) =>
  /^(String)?Literal$/.test(node?.type) && typeof node.value === 'string';

function literal({ bigint, regex, value }) {
  if (regex) return regExp(regex);
  if (value instanceof RegExp)
    return regExp({ flags: value.flags, pattern: value.source });
  if (bigint || typeof value === 'bigint')
    return { type: 'BigIntLiteral', value: String(BigInt(value ?? bigint)) };
  if (value === null) return { type: 'NullLiteral' };

  const kind = { boolean: 'Boolean', number: 'Numeric', string: 'String' };

  return { type: `${kind[typeof value]}Literal`, value };
}

function regExp({ flags, pattern }) {
  return { type: 'RegExpLiteral', flags: [...flags].sort().join(''), pattern };
}

function joinMethod({ value, ...member }, type) {
  const { async, body, generator, params, predicate, returnType } = value;

  return {
    ...member,
    ...{ async, body, generator, params, predicate, returnType, type },
    method: undefined,
    typeParameters: value.typeParameters ?? member.typeParameters,
  };
}

const isPrivate = ({ key }) => key.type.startsWith('Private');

function classMethod(node) {
  const method = node.value ? joinMethod(node) : node;
  const type = isPrivate(node) ? 'ClassPrivateMethod' : 'ClassMethod';

  return {
    ...method,
    kind: method.kind === 'constructor' ? 'method' : (method.kind ?? 'method'),
    type: method.body ? type : 'TSDeclareMethod',
  };
}

const classProperty = (node) => ({
  ...node,
  type: isPrivate(node) ? 'ClassPrivateProperty' : 'ClassProperty',
});

function property(node) {
  const { computed, decorators, key, kind = 'init', method, value } = node;

  return (method || kind !== 'init') && value.type === 'FunctionExpression'
    ? joinMethod(
        { ...node, kind: kind === 'init' ? 'method' : kind },
        'ObjectMethod',
      )
    : { type: 'ObjectProperty', computed, decorators, key, value };
}

const qualifiedName = (node) =>
  node.type === 'MemberExpression'
    ? {
        type: 'TSQualifiedName',
        left: qualifiedName(node.object),
        right: node.property,
      }
    : node;

const heritage = (node) => ({
  ...node,
  type: 'TSExpressionWithTypeArguments',
  expression: qualifiedName(node.expression),
});

/** A statement that holds a new string is a directive if it stands where one can. */
function withDirectives(node) {
  const directives = [...(node.directives ?? [])];
  const body = [];

  for (const statement of node.body) {
    const { directive, expression } = statement;
    const isDirective =
      statement.type === 'ExpressionStatement' &&
      isString(expression) &&
      (directive ||
        (node.hasPrologue &&
          body.length === 0 &&
          expression.start === undefined));

    if (isDirective)
      directives.push({
        type: 'Directive',
        value: { type: 'DirectiveLiteral', value: expression.value },
      });
    else body.push(statement);
  }

  return { ...node, body, directives, hasPrologue: undefined };
}

function exportAll({ exported, ...node }) {
  return exported
    ? {
        ...node,
        type: 'ExportNamedDeclaration',
        specifiers: [{ type: 'ExportNamespaceSpecifier', exported }],
      }
    : node;
}

function exportNamed(node) {
  if (node.specifiers?.[0]?.type === 'ExportBatchSpecifier')
    return { ...node, type: 'ExportAllDeclaration', specifiers: undefined };

  // With a declaration, the kind follows from that.
  return node.declaration ? { ...node, exportKind: undefined } : node;
}

function exportDefault({ declaration }) {
  const type = declaration.type.replace(
    /^(Class|Function)Expression$/,
    '$1Declaration',
  );

  return {
    type: 'ExportDefaultDeclaration',
    declaration: { ...declaration, type },
  };
}

function namespace(node) {
  const { body, global, id } = node;

  if (id.type === 'TSQualifiedName') {
    const inner = { type: node.type, id: id.right, body };

    return namespace({ ...node, id: id.left, body: inner });
  }

  return { ...node, kind: global ? 'global' : undefined };
}

function decodeEntities(text) {
  const decoded = text.replace(
    /&#?\w+;/g,
    (entity) =>
      parseExpression(`<a>${entity}</a>`, { plugins: ['jsx'] }).children[0]
        .value,
  );

  // Dialects differ in how often they have decoded a text already.
  return decoded === text ? text : decodeEntities(decoded);
}

/** JSX drops the whitespace around a line break, and joins the lines with a space. */
const renderedText = (text) =>
  decodeEntities(
    text
      .replace(/^[ \t]*[\r\n][ \t\r\n]*|[ \t]*[\r\n][ \t\r\n]*$/g, '')
      .replace(/[ \t]*[\r\n][ \t\r\n]*/g, ' '),
  );

/** An element's children as React sees them, with each run of text as one string. */
function renderedChildren(children = []) {
  const rendered = [];

  for (const child of children) {
    const { expression, type } = child;
    let text;

    if (type === 'JSXText' || isString(child)) text = renderedText(child.value);
    else if (type !== 'JSXExpressionContainer') text = undefined;
    else if (expression.type === 'JSXEmptyExpression') text = '';
    else if (isString(expression)) text = expression.value;

    if (text === undefined) rendered.push(child);
    else if (typeof rendered.at(-1) === 'string')
      rendered.push(rendered.pop() + text);
    else if (text) rendered.push(text);
  }

  return rendered.map((child) =>
    typeof child === 'string'
      ? {
          type: 'JSXExpressionContainer',
          expression: { type: 'StringLiteral', value: child },
        }
      : child,
  );
}

function jsxElement({ children, openingElement }) {
  return {
    type: 'JSXElement',
    children: renderedChildren(children),
    closingElement: { type: 'JSXClosingElement', name: openingElement.name },
    openingElement: { ...openingElement, selfClosing: false },
  };
}

const isOptional = (node) => node.optional ?? node.type.startsWith('Optional');

/**
 * Whether a `?.` at or below a link can skip it. ESTree ends a chain with a
 * `ChainExpression`, and Babel with the first link that is not `Optional…`.
 */
function isInChain(link) {
  if (isOptional(link)) return true;

  let inner = link.object ?? link.callee;

  while (inner.type === 'TSNonNullExpression') inner = inner.expression;

  const continues =
    /^(Call|Member)Expression$/.test(inner.type) ||
    (inner.type.startsWith('Optional') && link.type.startsWith('Optional'));

  return continues && isInChain(inner);
}

function chainLink(node) {
  const type = node.type.replace('Optional', '');

  return {
    ...node,
    type: isInChain(node) ? `Optional${type}` : type,
    optional: isOptional(node),
  };
}

const rules = {
  AccessorProperty: as('ClassAccessorProperty'),
  ArrowFunctionExpression: (node) => ({ ...node, expression: undefined }),
  BigIntLiteral: ({ type, value }) => ({ type, value: String(BigInt(value)) }),
  BigIntLiteralTypeAnnotation: ({ raw, type, value }) => ({
    type,
    value: String(BigInt(value ?? raw.slice(0, -1))),
  }),
  BlockStatement: withDirectives,
  CallExpression: chainLink,
  ClassMethod: classMethod,
  ClassPrivateMethod: classMethod,
  ClassPrivateProperty: classProperty,
  ClassProperty: classProperty,
  ClassPropertyDefinition: ({ definition }) =>
    rules[definition.type](definition),
  DirectiveLiteral: ({ extra, type, value }) => ({
    type,
    value: extra?.rawValue === value ? extra.expressionValue : value,
  }),
  DoExpression: (node) =>
    Array.isArray(node.body)
      ? { ...node, body: { type: 'BlockStatement', body: node.body } }
      : node,
  DoWhileStatement: withBlockBody,
  ExistentialTypeParam: as('ExistsTypeAnnotation'),
  ExportAllDeclaration: exportAll,
  ExportDeclaration: ({ default: isDefault, ...node }) =>
    isDefault
      ? exportDefault(node)
      : exportNamed({ ...node, type: 'ExportNamedDeclaration' }),
  ExportDefaultDeclaration: exportDefault,
  ExportNamedDeclaration: exportNamed,
  ExportSpecifier: ({ id, name, ...node }) => ({
    ...node,
    exported: node.exported ?? name,
    local: node.local ?? id,
  }),
  ForAwaitStatement: (node) =>
    withBlockBody({ ...node, type: 'ForOfStatement', await: true }),
  ForInStatement: withBlockBody,
  ForOfStatement: withBlockBody,
  ForStatement: withBlockBody,
  Hashbang: as('InterpreterDirective'),
  IfStatement: (node) => ({
    ...node,
    alternate: inBlock(node.alternate),
    consequent: inBlock(node.consequent),
  }),
  ImportDeclaration: (node) => ({
    ...node,
    specifiers: node.specifiers.toSorted(
      (a, b) => SPECIFIER_ORDER[a.type] - SPECIFIER_ORDER[b.type],
    ),
  }),
  ImportExpression: ({ options, source }) => ({
    type: 'CallExpression',
    callee: { type: 'Import' },
    arguments: options ? [source, options] : [source],
  }),
  ImportSpecifier: (node) => ({ ...node, local: node.local ?? node.imported }),
  JSXAttribute: (node) =>
    isString(node.value)
      ? {
          ...node,
          value: {
            type: 'StringLiteral',
            value: decodeEntities(node.value.value).replace(/\r\n?/g, '\n'),
          },
        }
      : node,
  JSXElement: jsxElement,
  JSXFragment: ({ children, type }) => ({
    type,
    children: renderedChildren(children),
    closingFragment: { type: 'JSXClosingFragment' },
    openingFragment: { type: 'JSXOpeningFragment' },
  }),
  JSXIdentifier: ({ name, type }) => ({ type, name }),
  JSXMemberExpression: ({ object, property, type }) => ({
    type,
    object,
    property,
  }),
  LabeledStatement: withBlockBody,
  Literal: literal,
  MemberExpression: chainLink,
  MemberTypeAnnotation: ({ object, property }) => ({
    type: 'GenericTypeAnnotation',
    id: {
      type: 'QualifiedTypeIdentifier',
      qualification: object,
      id: property.id,
    },
  }),
  MethodDefinition: classMethod,
  NullTypeAnnotation: as('NullLiteralTypeAnnotation'),
  NumericLiteralTypeAnnotation: as('NumberLiteralTypeAnnotation'),
  ObjectMethod: (node) => ({ ...node, method: undefined }),
  ObjectProperty: property,
  ObjectTypeProperty: (node) => ({ ...node, kind: node.kind ?? 'init' }),
  OptionalCallExpression: chainLink,
  OptionalMemberExpression: chainLink,
  PrivateIdentifier: ({ name }) => ({
    type: 'PrivateName',
    id: { type: 'Identifier', name },
  }),
  Program: (node) =>
    withDirectives({
      ...renamed(node, 'hashbang', 'interpreter'),
      hasPrologue: true,
    }),
  Property: property,
  PropertyDefinition: classProperty,
  PropertyPattern: (node) => property(renamed(node, 'pattern', 'value')),
  RegExpLiteral: regExp,
  RestProperty: as('RestElement'),
  SpreadElementPattern: as('RestElement'),
  SpreadProperty: as('SpreadElement'),
  SpreadPropertyPattern: as('RestElement'),
  TemplateElement: ({ type, value }) => ({
    type,
    value: { raw: value.raw.replace(/\r\n?/g, '\n') },
  }),
  ThisTypeAnnotation: () => ({
    type: 'GenericTypeAnnotation',
    id: { type: 'Identifier', name: 'this' },
  }),
  BigIntTypeAnnotation: () => ({
    type: 'GenericTypeAnnotation',
    id: { type: 'Identifier', name: 'bigint' },
  }),
  TSAbstractAccessorProperty: as('ClassAccessorProperty', { abstract: true }),
  TSAbstractMethodDefinition: (node) =>
    classMethod({ ...node, abstract: true }),
  TSAbstractPropertyDefinition: as('ClassProperty', { abstract: true }),
  TSCallSignatureDeclaration: signature,
  TSClassImplements: heritage,
  TSConstructorType: signature,
  TSConstructSignatureDeclaration: signature,
  TSDeclareMethod: classMethod,
  TSEnumDeclaration: ({ body, ...node }) => ({
    ...node,
    members: body?.members ?? node.members,
  }),
  TSExpressionWithTypeArguments: heritage,
  TSFunctionType: signature,
  TSImportType: (node) => renamed(node, 'source', 'argument'),
  TSInterfaceHeritage: heritage,
  TSMappedType: ({ constraint, key, ...node }) => ({
    ...node,
    typeParameter: key
      ? { type: 'TSTypeParameter', name: key, constraint }
      : node.typeParameter,
  }),
  TSMethodSignature: (node) =>
    signature({ ...node, kind: node.kind ?? 'method' }),
  TSModuleDeclaration: namespace,
  TSTemplateLiteralType: ({ quasis, types }) => ({
    type: 'TSLiteralType',
    literal: { type: 'TemplateLiteral', quasis, expressions: types },
  }),
  TSTypeCastExpression: as('TypeCastExpression'),
  TSTypeParameter: (node) => ({ ...node, name: node.name.name ?? node.name }),
  TSTypeQuery: (node) =>
    node.exprName.type === 'ThisExpression'
      ? { ...node, exprName: THIS }
      : node,
  TSQualifiedName: (node) =>
    node.left.type === 'ThisExpression' ? { ...node, left: THIS } : node,
  UnaryExpression: (node) => ({ ...node, prefix: true }),
  VariableDeclarator: (node) => ({
    ...node,
    definite: node.definite && Boolean(node.id.typeAnnotation),
  }),
  WhileStatement: withBlockBody,
  WithStatement: withBlockBody,
};

const THIS = { type: 'Identifier', name: 'this' };
const SPECIFIER_ORDER = {
  ImportDefaultSpecifier: 0,
  ImportNamespaceSpecifier: 1,
  ImportSpecifier: 2,
};

const WRAPPED_KEYS = {
  ChainExpression: 'expression',
  ParenthesizedExpression: 'expression',
  TSParenthesizedType: 'typeAnnotation',
};

const isSomething = (item) => !/^(EmptyStatement|Noop)$/.test(item?.type);

const isOnlyMember = ({ type, types }) =>
  /Union|Intersection/.test(type) && types.length === 1;

function toBabelNode(node) {
  if (isOnlyMember(node)) return toBabelNode(node.types[0]);
  if (WRAPPED_KEYS[node.type])
    return toBabelNode(node[WRAPPED_KEYS[node.type]]);

  let result = rules[node.type]?.(node) ?? node;

  result = renamed(result, 'typeArguments', 'typeParameters');
  result = renamed(result, 'superTypeArguments', 'superTypeParameters');
  if (result.assertions?.length > 0)
    result = renamed(result, 'assertions', 'attributes');
  if (result.params && result.body?.type === 'BlockStatement')
    result.body = { ...result.body, hasPrologue: true };

  for (const key of ['body', 'consequent'])
    if (Array.isArray(result[key]))
      result[key] = result[key].filter(isSomething);

  return result;
}

function convert(value) {
  if (Array.isArray(value)) return value.map(convert);
  if (typeof value?.type !== 'string') return value;

  const node = toBabelNode(value);
  const result = {};

  for (const key in node)
    if (!/^(comments|end|extra|loc|original|start)$/.test(key))
      result[key] = convert(node[key]);

  return result;
}

/** A copy of a tree of any dialect, or a mix of them, as Babel would have parsed it. It has no comments or positions. */
export const toBabelTree = convert;

/** What a tree of any dialect means, as plain data for `findDifference`. */
export function meaningOfTree(node) {
  return meaningOf(toBabelTree(node), (part) =>
    part.type === 'TemplateElement' ? { ...part, value: part.value.raw } : part,
  );
}

/** The same for a text. Throws on a syntax error. */
export function meaningOfText(source, path) {
  return meaningOfTree(parseWithBabel(source, path).program);
}
