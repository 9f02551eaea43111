// Where Babel's own dialect differs from ESTree.
import type {
  Node,
  NodeOf,
  NodeType,
  ParsedNode,
  Span,
} from '../syntax/node.js';
import { retype, type Rules } from './rules.js';

type Method = NodeOf<
  'MethodDefinition' | 'Property' | 'TSAbstractMethodDefinition'
>;

function renameField(node: Node, from: string, to: string): void {
  if (node[from]) node[to] = node[from];
  node[from] = undefined;
}

function renameTypeArguments(node: Node): void {
  renameField(node, 'typeArguments', 'typeParameters');
}

function renameSignatureFields(node: Node): void {
  renameField(node, 'params', 'parameters');
  renameField(node, 'returnType', 'typeAnnotation');
}

function renameSuperTypeArguments(node: Node): void {
  renameField(node, 'superTypeArguments', 'superTypeParameters');
}

function toTypedLiteral({ bigint, end, raw, regex, start, value }: Node): Node {
  const extra = { rawValue: value, raw };

  if (typeof value === 'string')
    return { type: 'StringLiteral', value, extra, start, end };
  if (typeof value === 'number')
    return { type: 'NumericLiteral', value, extra, start, end };
  if (typeof value === 'boolean')
    return { type: 'BooleanLiteral', value, start, end };
  if (regex)
    return { type: 'RegExpLiteral', ...regex, extra: { raw }, start, end };
  if (bigint === undefined)
    return { type: 'NullLiteral', value: null, start, end };

  const digits = raw!.slice(0, -1).replaceAll('_', '');

  return {
    type: 'BigIntLiteral',
    value: digits,
    extra: { rawValue: digits, raw },
    start,
    end,
  };
}

function splitOffDirectives(node: NodeOf<'BlockStatement' | 'Program'>): void {
  const count = node.body.findIndex(
    (statement: Node) => typeof statement.directive !== 'string',
  );

  node.directives = node.body
    .splice(0, count < 0 ? Infinity : count)
    .map((statement) =>
      toDirective(statement as NodeOf<'ExpressionStatement'>),
    );
}

function toDirective({
  directive,
  end,
  expression,
  start,
}: NodeOf<'ExpressionStatement'>): Node {
  return {
    type: 'Directive',
    value: {
      type: 'DirectiveLiteral',
      value: directive,
      extra: {
        rawValue: directive,
        raw: expression.extra?.raw,
        expressionValue: expression.value,
      },
      start: expression.start,
      end: expression.end,
    },
    start,
    end,
  };
}

/** Joins a member and the function in its `value`. */
function toMethod(
  { value, ...member }: Method,
  type:
    'ClassMethod' | 'ClassPrivateMethod' | 'ObjectMethod' | 'TSDeclareMethod',
): Node {
  const {
    async,
    body,
    generator,
    params,
    returnType,
    typeParameters: generics,
  } = value;

  return {
    ...member,
    type,
    id: null,
    generator,
    async,
    typeParameters: generics,
    params,
    returnType,
    body: body ?? undefined,
  };
}

function toClassMethod(node: Method): Node {
  if (node.type.startsWith('TSAbstract')) node.abstract = true;
  if (!node.value.body) return toMethod(node, 'TSDeclareMethod');

  return toMethod(
    node,
    node.key.type === 'PrivateName' ? 'ClassPrivateMethod' : 'ClassMethod',
  );
}

function toAbstract(type: NodeType): (node: Node) => void {
  return (node) => {
    node.abstract = true;
    retype(node, type);
  };
}

function toQualifiedName(node: Node): Node {
  if (node.type !== 'MemberExpression') return node;

  return {
    type: 'TSQualifiedName',
    left: toQualifiedName(node.object),
    right: node.property as NodeOf<'Identifier'>,
    start: node.start,
    end: node.end,
  };
}

function toHeritage({ end, expression, start, typeArguments }: Node): Node {
  return {
    type: 'TSExpressionWithTypeArguments',
    expression: toQualifiedName(expression!),
    typeParameters: typeArguments,
    start,
    end,
  };
}

/** oxc's TypeScript tree counts `` ` ``, `${` and `}` as part of a template's text, and Babel does not. */
function trimQuasis(node: Node): void {
  const quasis = node.quasis as (ParsedNode & Record<keyof Span, number>)[];

  if (quasis[0]!.start !== node.start) return;

  for (const quasi of quasis) {
    quasi.start += 1;
    quasi.end -= quasi.tail ? 1 : 2;
  }
}

export const babylonRules: Rules = {
  AccessorProperty: (node) => retype(node, 'ClassAccessorProperty'),
  BlockStatement: splitOffDirectives,
  CallExpression: renameTypeArguments,
  ClassDeclaration: renameSuperTypeArguments,
  ClassExpression: renameSuperTypeArguments,
  ExportAllDeclaration({ exported, ...node }, source) {
    if (!exported) return undefined;

    const star = /\*(?:\s|\/\*[^]*?\*\/)*as\b/.exec(
      source.slice(node.start, exported.start),
    );
    const specifier: Node = {
      type: 'ExportNamespaceSpecifier',
      exported,
      start: node.start + (star?.index ?? 0),
      end: exported.end,
    };

    return {
      ...node,
      type: 'ExportNamedDeclaration',
      declaration: null,
      specifiers: [specifier],
    };
  },
  ImportExpression({ end, options, phase, source, start }) {
    if (phase) return undefined;

    const callee: Node = {
      type: 'Import',
      start,
      end: start + 'import'.length,
    };

    return {
      type: 'CallExpression',
      callee,
      arguments: options ? [source!, options as Node] : [source!],
      optional: false,
      start,
      end,
    };
  },
  JSXOpeningElement: renameTypeArguments,
  Literal: toTypedLiteral,
  MethodDefinition: toClassMethod,
  NewExpression: renameTypeArguments,
  Program: splitOffDirectives,
  Property(node) {
    const { computed, end, key, kind, shorthand, start, value } = node;

    if (node.method || kind !== 'init')
      return toMethod(
        { ...node, kind: kind === 'init' ? 'method' : kind },
        'ObjectMethod',
      );

    return {
      type: 'ObjectProperty',
      method: false,
      key,
      computed,
      shorthand,
      value,
      start,
      end,
    };
  },
  TaggedTemplateExpression: renameTypeArguments,
  TemplateLiteral: trimQuasis,
  TSAbstractAccessorProperty: toAbstract('ClassAccessorProperty'),
  TSAbstractMethodDefinition: toClassMethod,
  TSAbstractPropertyDefinition: toAbstract('ClassProperty'),
  TSCallSignatureDeclaration: renameSignatureFields,
  TSClassImplements: toHeritage,
  TSConstructorType: renameSignatureFields,
  TSConstructSignatureDeclaration: renameSignatureFields,
  TSEnumDeclaration(node) {
    node.members = (node.body as Node).members;
    node.body = undefined;
  },
  TSFunctionType: renameSignatureFields,
  TSImportType(node) {
    renameField(node, 'source', 'argument');
    renameTypeArguments(node);
  },
  TSInstantiationExpression: renameTypeArguments,
  TSInterfaceDeclaration(node) {
    if (node.extends?.length === 0) node.extends = null;
  },
  TSInterfaceHeritage: toHeritage,
  TSMappedType({ constraint, key, ...node }) {
    const { name, start } = key as Node;
    const typeParameter: Node = {
      type: 'TSTypeParameter',
      name,
      constraint,
      start,
      end: constraint?.end,
    };

    return { ...node, typeParameter };
  },
  TSMethodSignature: renameSignatureFields,
  TSModuleDeclaration(node) {
    while (node.id?.type === 'TSQualifiedName') {
      const { left, right } = node.id;

      node.body = {
        type: node.type,
        id: right,
        body: node.body,
        kind: node.kind,
        start: right.start,
        end: node.end,
      };
      node.id = left;
    }
  },
  TSTemplateLiteralType(node) {
    const { end, start } = node;

    trimQuasis(node);

    return {
      type: 'TSLiteralType',
      literal: {
        type: 'TemplateLiteral',
        quasis: node.quasis!,
        expressions: node.types!,
        start,
        end,
      },
      start,
      end,
    };
  },
  TSTypeParameter(node) {
    node.name = (node.name as Node).name;
  },
  TSTypeQuery: renameTypeArguments,
  TSTypeReference: renameTypeArguments,
};
