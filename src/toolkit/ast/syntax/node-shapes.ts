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
export type Node = NodeOf<NodeType>;

/** A node of one of these types, as in `NodeOf<'CallExpression'>`. */
export type NodeOf<Type extends NodeType> = Type extends keyof Shapes
  ? Typed<Type> & Shapes[Type] & Omit<Fields, keyof Shapes[Type]>
  : Typed<Type> & Fields;

type Typed<Type> = { type: Type; [other: string]: unknown };

type Child = Node | null;

/** Whether a mustache has a `~` at each end. */
export type Strip = { open: boolean; close: boolean };

/** The fields that the engine reads by name, with the type that each has in most nodes. */
interface Fields {
  // Where and how it is written.
  comments?: Node[] | null;
  end?: number;
  extra?: { parenthesized?: boolean; raw?: string; [other: string]: unknown };
  loc?: Record<'end' | 'start', { column: number; line: number }> | null;
  range?: [number, number];
  raw?: string | null;
  start?: number;

  // Names, keywords and flags.
  async?: boolean;
  await?: boolean;
  bigint?: string;
  blockParams?: string[];
  chars?: string;
  computed?: boolean;
  directive?: string | null;
  exportKind?: string | null;
  generator?: boolean;
  importKind?: string | null;
  kind?: string;
  method?: boolean;
  name?: Node | string | null;
  operator?: string;
  optional?: boolean | '+' | '-' | null;
  phase?: string | null;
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
  exported?: Child;
  expression?: Child | boolean;
  hash?: NodeOf<'GlimmerHash'>;
  id?: Child;
  imported?: Node;
  init?: Child;
  key?: Node | string;
  left?: Node;
  literal?: Node;
  local?: Child;
  namespace?: Node;
  object?: Child;
  openingElement?: Node;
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
  typeParameter?: Child;
  typeParameters?: Child;

  // Lists of children.
  arguments?: Node[];
  attributes?: Node[];
  children?: Node[];
  declarations?: NodeOf<'VariableDeclarator'>[];
  decorators?: Node[] | null;
  defaults?: Child[];
  directives?: Node[];
  elements?: Child[];
  expressions?: Node[];
  members?: Node[];
  modifiers?: Node[];
  mustacheComments?: Node[];
  params?: Node[];
  parts?: Node[];
  properties?: Node[];
  quasis?: NodeOf<'TemplateElement'>[];
  specifiers?: Node[];
}

type Binary = { left: Node; operator: string; right: Node };
type Call = { arguments: Node[]; callee: Node };
type Invocation = { hash: NodeOf<'GlimmerHash'>; params: Node[]; path: Node };
type Member = { object: Node; property: Node };
type Named = { name: string };
type Property = { key: Node; value: Node };
type Statements = { body: Node[] };
type StringValue = { value: string };
type Wrapper = { expression: Node };

/** What the nodes of a type are sure to have, as far as the engine relies on it. */
interface Shapes {
  ArrayExpression: { elements: Child[] };
  ArrayPattern: { elements: Child[] };
  ArrowFunctionExpression: { body: Node; params: Node[] };
  AssignmentExpression: Binary;
  AssignmentPattern: { left: Node; right: Node };
  AwaitExpression: { argument: Node };
  BinaryExpression: Binary;
  BlockStatement: Statements;
  CallExpression: Call;
  ChainExpression: Wrapper;
  ClassBody: Statements;
  ClassMethod: { key: Node };
  ClassProperty: { key: Node; value?: Child };
  DeclareFunction: { id: Node };
  ExportDefaultDeclaration: { declaration: Node };
  ExportSpecifier: { exported: Node; local: Node };
  ExpressionStatement: Wrapper;
  File: { program: Node };
  GlimmerAttrNode: Named & { value: Node };
  GlimmerBlock: Statements;
  GlimmerBlockStatement: Invocation & {
    program: NodeOf<'GlimmerBlock'>;
    inverse?: NodeOf<'GlimmerBlock'> | null;
    closeStrip?: Strip | null;
    inverseStrip?: Strip | null;
    openStrip?: Strip | null;
  };
  GlimmerCommentStatement: StringValue;
  GlimmerConcatStatement: { parts: Node[] };
  GlimmerElementModifierStatement: Invocation;
  GlimmerElementNode: { attributes: Node[]; children: Node[]; tag: string };
  GlimmerHash: { pairs: Node[] };
  GlimmerHashPair: { key: string; value: Node };
  GlimmerMustacheCommentStatement: StringValue;
  GlimmerMustacheStatement: Invocation;
  GlimmerPathExpression: { original: string };
  GlimmerStringLiteral: StringValue;
  GlimmerSubExpression: Invocation;
  GlimmerTemplate: Statements;
  GlimmerTextNode: { chars: string };
  Identifier: Named;
  IfStatement: { consequent: Node; test: Node };
  ImportDeclaration: { source: Node & StringValue };
  ImportExpression: { source: Node };
  ImportSpecifier: { imported: Node };
  JSXAttribute: { name: Node; value?: Child };
  JSXElement: { children: Node[]; openingElement: NodeOf<'JSXOpeningElement'> };
  JSXExpressionContainer: Wrapper;
  JSXFragment: { children: Node[] };
  JSXIdentifier: Named;
  JSXMemberExpression: Member;
  JSXOpeningElement: { attributes: Node[]; name: Node };
  JSXText: StringValue;
  LogicalExpression: Binary;
  MemberExpression: Member;
  MethodDefinition: Property;
  NewExpression: Call;
  ObjectExpression: { properties: Node[] };
  ObjectMethod: { key: Node };
  ObjectPattern: { properties: Node[] };
  ObjectProperty: Property;
  OptionalCallExpression: Call;
  OptionalMemberExpression: Member;
  ParenthesizedExpression: Wrapper;
  PrivateIdentifier: Named;
  Program: Statements;
  Property: Property;
  PropertyDefinition: { key: Node; value?: Child };
  SequenceExpression: { expressions: Node[] };
  SpreadElement: { argument: Node };
  StringLiteral: StringValue;
  SwitchCase: { consequent: Node[] };
  SwitchStatement: { cases: NodeOf<'SwitchCase'>[] };
  TemplateElement: { value: { cooked?: string | null; raw: string } };
  TemplateLiteral: { expressions: Node[]; quasis: NodeOf<'TemplateElement'>[] };
  TryStatement: { handler?: Child; handlers?: Node[] };
  TSAbstractMethodDefinition: Property;
  TSAsExpression: Wrapper;
  TSExternalModuleReference: Wrapper;
  TSModuleDeclaration: { body?: Child; id: Node };
  TSNonNullExpression: Wrapper;
  TSQualifiedName: { left: Node; right: NodeOf<'Identifier'> };
  TSSatisfiesExpression: Wrapper;
  TSTypeAssertion: Wrapper;
  UnaryExpression: { argument: Node; operator: string };
  VariableDeclaration: { declarations: NodeOf<'VariableDeclarator'>[] };
  VariableDeclarator: { id: Node };
}
