// The type of a node. Transforms mix dialects, so one union covers those of
// ESTree, Babel, Flow, TypeScript and Glimmer.
import type { namedTypes } from 'ast-types';
import type * as Oxc from 'oxc-parser';

import type { glimmerFields } from './glimmer-fields.js';

/** The `type` of each node that the engine knows. A transform's own parser may bring others. */
export type NodeType =
  | namedTypes.ASTNode['type']
  | Oxc.Node['type']
  | `Glimmer${keyof typeof glimmerFields}`
  | 'ArgumentPlaceholder'
  | 'EnumBigIntMember'
  | 'ExperimentalRestProperty'
  | 'ExperimentalSpreadProperty'
  | 'PipelineBareFunction'
  | 'PipelinePrimaryTopicReference'
  | 'PipelineTopicExpression'
  | 'TSTypeCastExpression';

/**
 * A node of any dialect. Each of `Fields` can be read from it, and may be
 * absent. A test of `type`, or one from kinds.ts, tells which are there.
 */
export type Node = Other | Shaped;

/** A node of one of these types, as in `NodeOf<'CallExpression'>`. */
export type NodeOf<Type extends NodeType> = Narrow<Node, Type>;

// Types that are alike share a member of the union. A member for each would make the compiler many times slower.
type Narrow<Shape extends Fields, Type> = Shape extends unknown
  ? Shape['type'] extends Type
    ? Shape
    : Shape['type'] & Type extends never
      ? never
      : Shape & { type: Shape['type'] & Type }
  : never;

type Child = Node | null;

/** Whether a mustache has a `~` at each end. */
export type Strip = { open?: boolean; close?: boolean };

/** The fields that the engine reads by name, with the types that they can have. */
interface Fields {
  type: NodeType;
  [other: string]: unknown;

  // Where and how it is written.
  comments?: Node[] | null;
  end?: number;
  extra?: { parenthesized?: boolean; raw?: string; [other: string]: unknown };
  loc?: Record<'end' | 'start', { column: number; line: number }> | null;
  range?: [number, number];
  raw?: string;
  start?: number;

  // Names, keywords and flags.
  async?: boolean;
  await?: boolean;
  bigint?: string;
  blockParams?: string[];
  chained?: boolean;
  chars?: string;
  closeStrip?: Strip | null;
  computed?: boolean;
  definite?: boolean;
  directive?: string | null;
  exportKind?: string | null;
  generator?: boolean;
  hasUnknownMembers?: boolean;
  importKind?: string | null;
  inexact?: boolean;
  inverseStrip?: Strip | null;
  isExport?: boolean;
  kind?: string;
  method?: boolean;
  name?: Node | string | null;
  openStrip?: Strip | null;
  operator?: string;
  optional?: boolean | '+' | '-';
  phase?: string | null;
  readonly?: boolean | '+' | '-' | null;
  regex?: { flags: string; pattern: string } | null;
  selfClosing?: boolean;
  shorthand?: boolean;
  strip?: Strip | null;

  // Children.
  alternate?: Child;
  argument?: Child;
  body?: Child | Node[];
  callee?: Node;
  closingElement?: Child;
  consequent?: Node | Node[];
  constraint?: Child;
  declaration?: Child;
  definition?: Node;
  exported?: Child;
  /** On a function it is a flag, which the engine never reads by name. */
  expression?: Child;
  hash?: GlimmerHash;
  id?: Child;
  imported?: Node;
  init?: Child;
  inverse?: Child;
  key?: Node | string;
  left?: Node;
  literal?: Node;
  local?: Child;
  namespace?: Node;
  object?: Child;
  openingElement?: JsxTag;
  parameter?: Node;
  path?: Node;
  predicate?: Child;
  program?: Node;
  property?: Node;
  qualifier?: Child;
  rest?: Child;
  returnType?: Child;
  right?: Node;
  source?: Child;
  superClass?: Child;
  test?: Child;
  typeAnnotation?: Child;
  typeArguments?: Child;
  typeName?: Node;
  typeParameter?: Child;
  typeParameters?: Child;

  // Lists of children.
  arguments?: Node[];
  attributes?: Node[];
  callProperties?: Node[];
  children?: Node[];
  declarations?: Declarator[];
  decorators?: Node[] | null;
  defaults?: Child[];
  directives?: Node[];
  elements?: Child[];
  expressions?: Node[];
  extends?: Node[] | null;
  handlers?: Node[];
  indexers?: Node[];
  internalSlots?: Node[];
  members?: Node[];
  modifiers?: Node[];
  mustacheComments?: Node[];
  pairs?: Node[];
  params?: Node[];
  parts?: Node[];
  properties?: Node[];
  quasis?: Quasi[];
  specifiers?: Node[];
  types?: Node[];
}

/** What the nodes of some types are sure to have, as far as the engine relies on it. */
type Shaped =
  | ArrayLiteral
  | Arrow
  | AssignmentPattern
  | Binary
  | Call
  | Declarations
  | Declarator
  | DefaultExport
  | ExportSpecifier
  | Field
  | GlimmerAttribute
  | GlimmerCall
  | GlimmerConcat
  | GlimmerElement
  | GlimmerHash
  | GlimmerPair
  | GlimmerPath
  | GlimmerText
  | If
  | Import
  | ImportSpecifier
  | JsxAttribute
  | JsxElement
  | JsxTag
  | Member
  | Name
  | ObjectLiteral
  | Property
  | QualifiedName
  | Quasi
  | Statements
  | Switch
  | SwitchCase
  | Template
  | Text
  | Unary
  | Wrapper;

interface Other extends Fields {
  type: Exclude<NodeType, Shaped['type']>;
}

interface ArrayLiteral extends Fields {
  type: 'ArrayExpression' | 'ArrayPattern';
  elements: Child[];
}

interface Arrow extends Fields {
  type: 'ArrowFunctionExpression';
  body: Node;
  params: Node[];
}

interface AssignmentPattern extends Fields {
  type: 'AssignmentPattern';
  left: Node;
  right: Node;
}

interface Binary extends Fields {
  type: 'AssignmentExpression' | 'BinaryExpression' | 'LogicalExpression';
  left: Node;
  operator: string;
  right: Node;
}

interface Call extends Fields {
  type: 'CallExpression' | 'NewExpression' | 'OptionalCallExpression';
  arguments: Node[];
  callee: Node;
}

interface Declarations extends Fields {
  type: 'VariableDeclaration';
  declarations: Declarator[];
  kind: string;
}

interface Declarator extends Fields {
  type: 'VariableDeclarator';
  id: Node;
}

interface DefaultExport extends Fields {
  type: 'ExportDefaultDeclaration';
  declaration: Node;
}

interface ExportSpecifier extends Fields {
  type: 'ExportSpecifier';
  exported: Node;
  local: Node;
}

interface Field extends Fields {
  type:
    | 'ClassMethod'
    | 'ClassProperty'
    | 'ObjectMethod'
    | 'PropertyDefinition'
    | 'TSPropertySignature';
  key: Node;
  value?: Child;
}

interface GlimmerAttribute extends Fields {
  type: 'GlimmerAttrNode';
  name: string;
  value: Node;
}

interface GlimmerCall extends Fields {
  type:
    | 'GlimmerBlockStatement'
    | 'GlimmerElementModifierStatement'
    | 'GlimmerMustacheStatement'
    | 'GlimmerSubExpression';
  hash: GlimmerHash;
  params: Node[];
  path: Node;
}

interface GlimmerConcat extends Fields {
  type: 'GlimmerConcatStatement';
  parts: Node[];
}

interface GlimmerElement extends Fields {
  type: 'GlimmerElementNode';
  attributes: Node[];
  children: Node[];
  tag: string;
}

interface GlimmerHash extends Fields {
  type: 'GlimmerHash';
  pairs: Node[];
}

interface GlimmerPair extends Fields {
  type: 'GlimmerHashPair';
  key: string;
  value: Node;
}

interface GlimmerPath extends Fields {
  type: 'GlimmerPathExpression';
  original: string;
}

interface GlimmerText extends Fields {
  type: 'GlimmerTextNode';
  chars: string;
}

interface If extends Fields {
  type: 'IfStatement';
  consequent: Node;
  test: Node;
}

interface Import extends Fields {
  type: 'ImportDeclaration';
  source: Text;
}

interface ImportSpecifier extends Fields {
  type: 'ImportSpecifier';
  imported: Node;
}

interface JsxAttribute extends Fields {
  type: 'JSXAttribute';
  name: Node;
  value?: Child;
}

interface JsxElement extends Fields {
  type: 'JSXElement';
  children: Node[];
  openingElement: JsxTag;
}

interface JsxTag extends Fields {
  type: 'JSXClosingElement' | 'JSXOpeningElement';
  name: Node;
}

interface Member extends Fields {
  type: 'JSXMemberExpression' | 'MemberExpression' | 'OptionalMemberExpression';
  object: Node;
  property: Node;
}

interface Name extends Fields {
  type: 'Identifier' | 'JSXIdentifier' | 'PrivateIdentifier';
  name: string;
}

interface ObjectLiteral extends Fields {
  type: 'ObjectExpression' | 'ObjectPattern';
  properties: Node[];
}

interface Property extends Fields {
  type:
    | 'MethodDefinition'
    | 'ObjectProperty'
    | 'Property'
    | 'TSAbstractMethodDefinition';
  key: Node;
  value: Node;
}

interface QualifiedName extends Fields {
  type: 'TSQualifiedName';
  left: Node;
  right: Name;
}

interface Quasi extends Fields {
  type: 'TemplateElement';
  value: { cooked: string | null; raw: string };
}

interface Statements extends Fields {
  type:
    | 'BlockStatement'
    | 'ClassBody'
    | 'GlimmerBlock'
    | 'GlimmerTemplate'
    | 'Program';
  body: Node[];
}

interface Switch extends Fields {
  type: 'SwitchStatement';
  cases: SwitchCase[];
}

interface SwitchCase extends Fields {
  type: 'SwitchCase';
  consequent: Node[];
}

interface Template extends Fields {
  type: 'TemplateLiteral';
  expressions: Node[];
  quasis: Quasi[];
}

interface Text extends Fields {
  type:
    | 'DirectiveLiteral'
    | 'GlimmerCommentStatement'
    | 'GlimmerMustacheCommentStatement'
    | 'GlimmerStringLiteral'
    | 'JSXText'
    | 'StringLiteral';
  value: string;
}

interface Unary extends Fields {
  type:
    | 'AwaitExpression'
    | 'JSXSpreadAttribute'
    | 'RestElement'
    | 'SpreadElement'
    | 'UnaryExpression';
  argument: Node;
}

interface Wrapper extends Fields {
  type:
    | 'ChainExpression'
    | 'ExpressionStatement'
    | 'JSXExpressionContainer'
    | 'ParenthesizedExpression'
    | 'TSAsExpression'
    | 'TSExternalModuleReference'
    | 'TSNonNullExpression'
    | 'TSSatisfiesExpression'
    | 'TSTypeAssertion';
  expression: Node;
}
