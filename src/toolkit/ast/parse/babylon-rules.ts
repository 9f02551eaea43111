// Where Babel's own dialect differs from ESTree.
import type { Node } from '../tree/node.js';
import type { Rules } from './dialects.js';

function rename(node: Node, from: string, to: string): void {
  if (node[from]) node[to] = node[from];
  node[from] = undefined;
}

function typeParameters(node: Node): void {
  rename(node, 'typeArguments', 'typeParameters');
}

function signature(node: Node): void {
  rename(node, 'params', 'parameters');
  rename(node, 'returnType', 'typeAnnotation');
}

function classFields(node: Node): void {
  rename(node, 'superTypeArguments', 'superTypeParameters');
}

function literal({ bigint, end, raw, regex, start, value }: Node): Node {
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

  const digits = raw.slice(0, -1).replaceAll('_', '');

  return {
    type: 'BigIntLiteral',
    value: digits,
    extra: { rawValue: digits, raw },
    start,
    end,
  };
}

function directives(node: Node): void {
  const count = node['body'].findIndex(
    (statement: Node) => typeof statement['directive'] !== 'string',
  );

  node['directives'] = node['body']
    .splice(0, count < 0 ? Infinity : count)
    .map(({ directive, end, expression, start }: Node) => ({
      type: 'Directive',
      value: {
        type: 'DirectiveLiteral',
        value: directive,
        extra: {
          rawValue: directive,
          raw: expression.extra.raw,
          expressionValue: expression.value,
        },
        start: expression.start,
        end: expression.end,
      },
      start,
      end,
    }));
}

/** Joins a member and the function in its `value`. */
function method({ value, ...member }: Node, type: string): Node {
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

function classMethod(node: Node): Node {
  if (node.type.startsWith('TSAbstract')) node['abstract'] = true;
  if (!node['value'].body) return method(node, 'TSDeclareMethod');

  return method(
    node,
    node['key'].type === 'PrivateName' ? 'ClassPrivateMethod' : 'ClassMethod',
  );
}

function abstract(type: string): Rules[string] {
  return (node) => Object.assign(node, { abstract: true, type });
}

function qualifiedName(node: Node): Node {
  if (node.type !== 'MemberExpression') return node;

  return {
    type: 'TSQualifiedName',
    left: qualifiedName(node['object']),
    right: node['property'],
    start: node['start'],
    end: node['end'],
  };
}

function heritage({ end, expression, start, typeArguments }: Node): Node {
  return {
    type: 'TSExpressionWithTypeArguments',
    expression: qualifiedName(expression),
    typeParameters: typeArguments,
    start,
    end,
  };
}

function quasis(node: Node): void {
  if (node['quasis'][0].start !== node['start']) return;

  for (const quasi of node['quasis']) {
    quasi.start += 1;
    quasi.end -= quasi.tail ? 1 : 2;
  }
}

export const babylonRules: Rules = {
  AccessorProperty: (node) =>
    Object.assign(node, { type: 'ClassAccessorProperty' }),
  BlockStatement: directives,
  CallExpression: typeParameters,
  ClassDeclaration: classFields,
  ClassExpression: classFields,
  ExportAllDeclaration({ exported, ...node }, source) {
    if (!exported) return undefined;

    const star = /\*(?:\s|\/\*[^]*?\*\/)*as\b/.exec(
      source.slice(node['start'], exported.start),
    );
    const specifier = {
      type: 'ExportNamespaceSpecifier',
      exported,
      start: node['start'] + (star?.index ?? 0),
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

    const callee = { type: 'Import', start, end: start + 'import'.length };

    return {
      type: 'CallExpression',
      callee,
      arguments: options ? [source, options] : [source],
      optional: false,
      start,
      end,
    };
  },
  JSXOpeningElement: typeParameters,
  Literal: literal,
  MethodDefinition: classMethod,
  NewExpression: typeParameters,
  Program: directives,
  Property(node) {
    const { computed, end, key, kind, shorthand, start, value } = node;

    if (node['method'] || kind !== 'init')
      return method(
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
  TaggedTemplateExpression: typeParameters,
  TemplateLiteral: quasis,
  TSAbstractAccessorProperty: abstract('ClassAccessorProperty'),
  TSAbstractMethodDefinition: classMethod,
  TSAbstractPropertyDefinition: abstract('ClassProperty'),
  TSCallSignatureDeclaration: signature,
  TSClassImplements: heritage,
  TSConstructorType: signature,
  TSConstructSignatureDeclaration: signature,
  TSEnumDeclaration(node) {
    node['members'] = node['body'].members;
    node['body'] = undefined;
  },
  TSFunctionType: signature,
  TSImportType(node) {
    rename(node, 'source', 'argument');
    typeParameters(node);
  },
  TSInstantiationExpression: typeParameters,
  TSInterfaceDeclaration(node) {
    if (node['extends'].length === 0) node['extends'] = null;
  },
  TSInterfaceHeritage: heritage,
  TSMappedType({ constraint, key, ...node }) {
    const typeParameter = {
      type: 'TSTypeParameter',
      name: key.name,
      constraint,
      start: key.start,
      end: constraint.end,
    };

    return { ...node, typeParameter };
  },
  TSMethodSignature: signature,
  TSModuleDeclaration(node) {
    while (node['id'].type === 'TSQualifiedName') {
      const { left, right } = node['id'];

      node['body'] = {
        type: node.type,
        id: right,
        body: node['body'],
        kind: node['kind'],
        start: right.start,
        end: node['end'],
      };
      node['id'] = left;
    }
  },
  TSTemplateLiteralType(node) {
    const { end, start } = node;

    quasis(node);

    return {
      type: 'TSLiteralType',
      literal: {
        type: 'TemplateLiteral',
        quasis: node['quasis'],
        expressions: node['types'],
        start,
        end,
      },
      start,
      end,
    };
  },
  TSTypeParameter(node) {
    node['name'] = node['name'].name;
  },
  TSTypeQuery: typeParameters,
  TSTypeReference: typeParameters,
};
