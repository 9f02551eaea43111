// The types that transforms see.
import type { builders, namedTypes, Type } from 'ast-types';
import type * as Oxc from 'oxc-parser';

import type { CapturedNode } from './captures.js';

declare module 'ast-types/lib/gen/namedTypes.js' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- The interface is declared in one.
  namespace namedTypes {
    interface Printable {
      /** The offset in the source at which it starts. A node that was built has none. */
      start?: number;
      /** The offset just past its last character. */
      end?: number;
      /** `start` and `end`. */
      range?: [number, number];
    }
  }
}

type Span = { start?: number; end?: number };

type Glimmer<Name extends string, Fields> = { type: `Glimmer${Name}` } & Span &
  Fields;

type Invocation = {
  path: GlimmerExpression;
  params: GlimmerExpression[];
  hash: GlimmerNodes['Hash'];
};

type GlimmerExpression = GlimmerNodes[
  | `${'Boolean' | 'Null' | 'Number' | 'String' | 'Undefined'}Literal`
  | 'PathExpression'
  | 'SubExpression'];

type GlimmerStatement = GlimmerNodes[
  | `${'Block' | 'Comment' | 'Mustache' | 'MustacheComment'}Statement`
  | 'ElementNode'
  | 'TextNode'];

interface GlimmerNodes {
  AttrNode: Glimmer<
    'AttrNode',
    {
      name: string;
      value: GlimmerNodes['ConcatStatement' | 'MustacheStatement' | 'TextNode'];
    }
  >;
  Block: Glimmer<
    'Block',
    { body: GlimmerStatement[]; blockParams: string[]; chained: boolean }
  >;
  BlockStatement: Glimmer<
    'BlockStatement',
    Invocation & {
      program: GlimmerNodes['Block'];
      inverse: GlimmerNodes['Block'] | null;
    }
  >;
  BooleanLiteral: Glimmer<'BooleanLiteral', { value: boolean }>;
  CommentStatement: Glimmer<'CommentStatement', { value: string }>;
  ConcatStatement: Glimmer<
    'ConcatStatement',
    { parts: GlimmerNodes['MustacheStatement' | 'TextNode'][] }
  >;
  ElementModifierStatement: Glimmer<'ElementModifierStatement', Invocation>;
  ElementNode: Glimmer<
    'ElementNode',
    {
      tag: string;
      attributes: GlimmerNodes['AttrNode'][];
      children: GlimmerStatement[];
      modifiers: GlimmerNodes['ElementModifierStatement'][];
      blockParams: string[];
      selfClosing: boolean;
      mustacheComments: GlimmerNodes['MustacheCommentStatement'][];
    }
  >;
  Hash: Glimmer<'Hash', { pairs: GlimmerNodes['HashPair'][] }>;
  HashPair: Glimmer<'HashPair', { key: string; value: GlimmerExpression }>;
  MustacheCommentStatement: Glimmer<
    'MustacheCommentStatement',
    { value: string }
  >;
  MustacheStatement: Glimmer<
    'MustacheStatement',
    Invocation & { trusting: boolean }
  >;
  NullLiteral: Glimmer<'NullLiteral', unknown>;
  NumberLiteral: Glimmer<'NumberLiteral', { value: number }>;
  PathExpression: Glimmer<'PathExpression', { original: string }>;
  StringLiteral: Glimmer<'StringLiteral', { value: string }>;
  SubExpression: Glimmer<'SubExpression', Invocation>;
  Template: Glimmer<'Template', { body: GlimmerStatement[] }>;
  TextNode: Glimmer<'TextNode', { chars: string }>;
  UndefinedLiteral: Glimmer<'UndefinedLiteral', unknown>;
}

type ExtraNodes = {
  [Name in keyof GlimmerNodes as `Glimmer${Name}`]: GlimmerNodes[Name];
} & {
  AccessorProperty: Oxc.AccessorProperty;
  PrivateIdentifier: Oxc.PrivateIdentifier;
  PropertyDefinition: Oxc.PropertyDefinition;
  TSClassImplements: Oxc.TSClassImplements;
  TSEnumBody: Oxc.TSEnumBody;
  TSInterfaceHeritage: Oxc.TSInterfaceHeritage;
  TSTemplateLiteralType: Oxc.TSTemplateLiteralType;
};

type BuilderName<Name extends string> = Name extends `TS${infer Rest}`
  ? `ts${Rest}`
  : Uncapitalize<Name>;

type AllTypes = typeof namedTypes & {
  [Name in keyof ExtraNodes]: Type<ExtraNodes[Name]>;
};

/** A captured node fits every node type, so a type guard would leave `never` for the `else` branch. */
type CaptureCheck = { check(value: CapturedNode): boolean };

/** `z.CallExpression` and its kin, for `find` and `check`. */
export type NodeTypes = {
  [Name in keyof AllTypes]: CaptureCheck & AllTypes[Name];
};

/** `z.callExpression` and its kin. */
export type Builders = typeof builders & {
  [Name in keyof ExtraNodes as BuilderName<Name>]: ((
    ...fields: any[]
  ) => ExtraNodes[Name]) & { from(fields: object): ExtraNodes[Name] };
};
