// Random programs, and random edits to them. `dice(n)` gives a number below n.
import fc from 'fast-check';

export const dice = fc
  .infiniteStream(fc.noBias(fc.nat(9999)))
  .map((stream) => (sides) => stream.next().value % sides);

export const pick = (roll, options) => options[roll(options.length)];

const BINARY = [
  '+',
  '-',
  '*',
  '**',
  '/',
  '<',
  '==',
  '&',
  '|',
  'in',
  'instanceof',
  '<<',
];
const LOGICAL = ['&&', '||', '??'];

// E expression, T type, S statement, B block, I name, L(x) list, ~ a place for any
// space or comment, ; the file's way to end a statement, ¶ a new line.
const GRAMMAR = {
  B: ['{}', '{¶S¶}', '{¶S¶S¶}', '{ I(); }'],
  E: [
    ...['I', 'I', '1', "'s'", 'null', 'this', '/r/g'],
    ...[
      'I(~L(E)~)',
      'I.I',
      'I[~E~]',
      'I?.I',
      'new I(L(E))',
      'new I',
      '[~L(E)~]',
      '({~L(P)~})',
      '(~E~)',
    ],
    ...[
      '(E) +~(E)',
      'I*~I',
      '(E)~&&~(E)',
      'I ?~E :~E',
      '-(E)',
      'typeof I',
      '(I =~E)',
      '(E,~E)',
      'I++',
    ],
    ...[
      '(I => E)',
      '((L(I)) => B)',
      '(async function (L(I)) B)',
      '`a${~E~}\n b`',
      '(E as T)',
      'I!',
    ],
    ...['<A a="1" b={E}>¶<b />¶{E} c¶</A>', '<A />', '(class { m() B })'],
  ],
  I: ['a', 'b', 'cc', 'é'],
  M: [
    'I = E;',
    'static I() B',
    'get I() B',
    'private I?: T;',
    '@I I() B',
    '[E] = 1;',
  ],
  P: ['I:~E', 'I', '...I', '[E]: 1', 'I() B'],
  S: [
    ...[
      'I(E);',
      'I = E;',
      'const I =~E;',
      'let I: T,~I = E;',
      'throw E;',
      'if (~E~) B',
      'if (E) I(); else B',
      'if (I) I();',
    ],
    ...[
      'for (let i = E; E; E) B',
      'for (const I of E) B',
      'while (E) B',
      'do B while (E);',
      'try B catch B',
    ],
    ...[
      'function I(~L(I)~) {¶S¶return E;¶}',
      'class A extends I {¶M¶M¶}',
      'switch (E) {¶case 1:¶S¶default:¶}',
    ],
    ...[
      'type A = T;',
      'interface A {¶I: T;¶I(): T;¶}',
      '// note¶S',
      'I(); // note',
      '/* note */¶¶S',
    ],
  ],
  T: [
    'A',
    'string',
    'A[]',
    'A |~B',
    '¶| A¶| B',
    'A & B',
    '(() => T)',
    'A<T,~T>',
    '{ I: T }',
    '[L(T)]',
    'keyof A',
  ],
};

const LEAVES = {
  B: '{}',
  E: 'I',
  I: 'a',
  M: 'I = 1;',
  P: 'I',
  S: 'I();',
  T: 'string',
};

export function writeProgram(roll) {
  const end = pick(roll, [';', ';', '']);
  const gap = () =>
    pick(roll, [
      '',
      '',
      '',
      ' ',
      ' ',
      ' ',
      '\n  ',
      ' /* note */ ',
      ' // note\n',
    ]);

  function expand(rule, depth) {
    return rule.replace(
      /L\((\w)\)|(?<![|&] )\b[BEIMPST]\b|;(?! )|[~¶]/g,
      (token, item) => {
        if (token === '~') return gap();
        if (token === '¶') return `\n${'  '.repeat(depth)}`;
        if (token === ';') return end;

        if (item) {
          const items = Array.from({ length: roll(4) }, () =>
            expand(item, depth),
          );

          return (
            items
              .map((text, index) => (index > 0 ? `,${gap()}` : '') + text)
              .join('') + (items.length > 0 ? pick(roll, ['', '', ',']) : '')
          );
        }

        return expand(
          depth > 3 && token !== 'I'
            ? LEAVES[token]
            : pick(roll, GRAMMAR[token]),
          depth + 1,
        );
      },
    );
  }

  const imports = pick(roll, [
    '',
    '',
    `import a, { b, c as d } from 'x'${end}\n`,
    `// Licence\n\nimport {\n  b,\n} from "x"${end}\n`,
  ]);
  const text =
    imports +
    Array.from({ length: 1 + roll(4) }, () => `${expand('S', 0)}\n`).join('');
  let count = 0;

  return text
    .replace(/note/g, () => `note${count++}.`)
    .replaceAll('\n', pick(roll, ['\n', '\n', '\r\n']));
}

const id = (name) => ({ type: 'Identifier', name });

/** Makes one random edit with `j` in the collection's tree. */
export function editRandomly(j, root, roll) {
  const isBabel = j('1').find(j.NumericLiteral).length > 0;
  const literal = (value) => ({
    type: !isBabel
      ? 'Literal'
      : typeof value === 'string'
        ? 'StringLiteral'
        : 'NumericLiteral',
    value,
  });
  const keyOf = (path) =>
    typeof path.name === 'number' ? path.parentPath.name : path.name;
  const all = root.find(j.Node).paths();
  const isInChain = (path) =>
    Boolean(path) &&
    (/^(Chain|Optional)/.test(path.node.type) ||
      (/^(object|callee|expression)$/.test(path.name) &&
        isInChain(path.parent)));

  const expressions = all.filter((path) => {
    const owner = path.parent.node;
    const key = keyOf(path);

    if (
      /Spread|Super|^Import$|Private|^JSXEmpty/.test(path.node.type) ||
      (isInChain(path.parent) && key !== 'arguments')
    )
      return false;
    if (/Assignment|Update|^For(In|Of)/.test(owner.type) && key !== 'right')
      return false;
    if (key === 'value')
      return (
        /Property/.test(owner.type) &&
        !owner.shorthand &&
        !owner.method &&
        (owner.kind ?? 'init') === 'init' &&
        path.parent.parent.node.type !== 'ObjectPattern'
      );
    if (key === 'expression')
      return (
        /^(ExpressionStatement|JSXExpressionContainer|TSAsExpression)$/.test(
          owner.type,
        ) && !owner.directive
      );

    return (
      (/^(arguments?|callee|discriminant|expressions|init|left|object|right|test|superClass)$/.test(
        key,
      ) &&
        j.Expression.check(path.node) &&
        !/^(Rest|TSQ|JSXM|TSLit)/.test(owner.type) &&
        !/^TS.*(Type|Keyword|Reference)$/.test(path.node.type) &&
        path.parent.parent?.node.type !== 'TSLiteralType' &&
        !/Decorator|TSInterfaceH|TSClassI/.test(
          path.parent.parent?.node.type,
        )) ||
      (key === 'body' &&
        owner.type === 'ArrowFunctionExpression' &&
        path.node.type !== 'BlockStatement')
    );
  });

  function expression(inner, depth = 0) {
    const other = () => (depth > 1 ? id('n') : expression(id('n'), depth + 1));
    const [left, right] = roll(2) ? [inner, other()] : [other(), inner];

    return pick(roll, [
      () => inner,
      () => inner,
      () => literal(pick(roll, [2, 'it\'s "so"\n'])),
      () => ({
        type: 'BinaryExpression',
        operator: pick(roll, BINARY),
        left,
        right,
      }),
      () => ({
        type: 'LogicalExpression',
        operator: pick(roll, LOGICAL),
        left,
        right,
      }),
      () => ({
        type: 'UnaryExpression',
        operator: pick(roll, ['-', '+', '!', 'typeof']),
        prefix: true,
        argument: inner,
      }),
      () => ({
        type: 'ConditionalExpression',
        test: left,
        consequent: other(),
        alternate: right,
      }),
      () => ({ type: 'SequenceExpression', expressions: [left, right] }),
      () => ({
        type: 'AssignmentExpression',
        operator: '=',
        left: id('n'),
        right: inner,
      }),
      () => ({
        type: pick(roll, ['CallExpression', 'NewExpression']),
        callee: left,
        arguments: [right],
      }),
      () => ({ type: 'MemberExpression', object: inner, property: id('n') }),
      () => ({ type: 'ArrayExpression', elements: [left, right] }),
      () => ({ type: 'ObjectExpression', properties: [property(inner)] }),
      () => ({
        type: 'ArrowFunctionExpression',
        params: [id('n')],
        body: inner,
      }),
      () => ({
        type: 'FunctionExpression',
        params: [],
        body: block({ type: 'ReturnStatement', argument: inner }),
      }),
    ])();
  }

  // A string that stands first in a body would be a directive.
  const notText = (node) => (typeof node.value === 'string' ? id('n') : node);
  const block = (...body) => ({ type: 'BlockStatement', body });
  const property = (value) => ({
    type: isBabel ? 'ObjectProperty' : 'Property',
    ...(!isBabel && { kind: 'init' }),
    key: id('n'),
    value,
  });
  const statement = () => ({
    type: 'ExpressionStatement',
    expression: notText(expression({ type: 'ArrayExpression', elements: [] })),
  });
  const type = () =>
    pick(roll, [
      { type: 'TSNumberKeyword' },
      {
        type: 'TSUnionType',
        types: [{ type: 'TSNullKeyword' }, { type: 'TSVoidKeyword' }],
      },
    ]);

  // By `Type.field`: how to make an item, and how many must remain.
  const lists = {
    'ArrayExpression.elements': [() => expression(id('n'))],
    'BlockStatement.body': [statement],
    'CallExpression.arguments': [() => expression(id('n'))],
    'ClassBody.body': [
      () => ({
        type: isBabel ? 'ClassProperty' : 'PropertyDefinition',
        computed: roll(2) === 0,
        key: id('n'),
      }),
    ],
    'FunctionDeclaration.params': [() => id('n')],
    'ArrowFunctionExpression.params': [() => id('n')],
    'ImportDeclaration.specifiers': [
      () => ({
        type: 'ImportSpecifier',
        imported: id('n'),
        local: id(pick(roll, ['n', 'm'])),
      }),
    ],
    'JSXElement.children': [
      () => ({
        type: 'JSXExpressionContainer',
        expression: expression(id('n')),
      }),
    ],
    'JSXOpeningElement.attributes': [
      () => ({
        type: 'JSXAttribute',
        name: { type: 'JSXIdentifier', name: 'n' },
        value: literal('v'),
      }),
    ],
    'NewExpression.arguments': [() => expression(id('n'))],
    'ObjectExpression.properties': [() => property(expression(id('n')))],
    'Program.body': [statement],
    'SequenceExpression.expressions': [() => expression(id('n')), 2],
    'SwitchCase.consequent': [statement],
    'TSInterfaceBody.body': [
      () => ({ type: 'TSPropertySignature', key: id('n') }),
    ],
    'TSTupleType.elementTypes': [type],
    'TSTypeLiteral.members': [
      () => ({ type: 'TSPropertySignature', key: id('n') }),
    ],
    'TSTypeParameterInstantiation.params': [type, 1],
    'TSUnionType.types': [type, 2],
    'VariableDeclaration.declarations': [
      () => ({
        type: 'VariableDeclarator',
        id: id('n'),
        init: expression(id('n')),
      }),
      1,
    ],
  };

  const toggle = (node, key, make) => (node[key] = node[key] ? null : make());
  const annotation = () => ({
    type: 'TSTypeAnnotation',
    typeAnnotation: type(),
  });

  const fields = {
    ArrowFunctionExpression: (node) =>
      roll(2) ? (node.async = true) : toggle(node, 'returnType', annotation),
    BinaryExpression: (node) =>
      node.left.type.startsWith('Private') ||
      (node.operator = pick(roll, BINARY)),
    ClassDeclaration: (node) =>
      node.superTypeArguments ||
      node.superTypeParameters ||
      toggle(node, 'superClass', () => expression(id('n'))),
    FunctionDeclaration: (node) =>
      roll(2) ? (node.async = true) : (node.generator = true),
    IfStatement: (node) =>
      toggle(node, 'alternate', () =>
        pick(roll, [statement(), block(statement())]),
      ),
    LogicalExpression: (node) => (node.operator = pick(roll, LOGICAL)),
    MemberExpression: (node) =>
      node.computed ||
      node.property.type !== 'Identifier' ||
      (node.computed = true),
    PropertyDefinition: (node) =>
      roll(2)
        ? (node.static = !node.static)
        : node.definite || toggle(node, 'value', () => expression(id('n'))),
    ReturnStatement: (node) =>
      toggle(node, 'argument', () => expression(id('n'))),
    TryStatement: (node) =>
      node.handler && toggle(node, 'finalizer', () => block(statement())),
    TSPropertySignature: (node) =>
      roll(2)
        ? (node.optional = !node.optional)
        : (node.readonly = !node.readonly),
    UnaryExpression: (node) =>
      (node.operator = pick(roll, ['-', '+', '!', 'void'])),
    VariableDeclaration: (node) =>
      (node.kind = node.kind === 'let' ? 'var' : 'let'),
  };

  const edits = [
    ...expressions
      .flatMap((path) =>
        [path.node, id('n')].map(
          (inner) => () =>
            path.replace(
              (path.name === 'expression' ? notText : (node) => node)(
                expression(inner),
              ),
            ),
        ),
      )
      .map((edit, index) => [edit, expressions[index >> 1]]),
    ...all.flatMap((path) => {
      const { node } = path;
      const own = Object.entries(lists).filter(
        ([name]) =>
          name.startsWith(`${node.type}.`) &&
          !/^For/.test(path.parent.node.type),
      );

      const listEdits = own.flatMap(([name, [make, least = 0]]) => {
        const items = node[name.split('.')[1]];
        const from =
          items.findLastIndex(
            (item) =>
              /DefaultSpecifier|NamespaceSpecifier/.test(item?.type) ||
              item?.directive,
          ) + 1;
        const at = (extra) => from + roll(items.length - from + extra);

        if (
          items.some(
            (item) =>
              !item ||
              /Rest|Namespace|TSOptional/.test(item.type) ||
              item.optional === true,
          ) ||
          node.importKind === 'type'
        )
          return [];

        return [
          () => items.splice(at(1), 0, make()),
          () => items.length > Math.max(least, from) && items.splice(at(0), 1),
          () =>
            items.length > from &&
            items.splice(at(0), 0, ...items.splice(at(0), 1)),
          () => items.splice(from + least),
        ];
      });

      const isListedStatement =
        /Statement$/.test(node.type) &&
        typeof path.name === 'number' &&
        !node.directive;
      const wrap = () =>
        path.replace({
          type: 'IfStatement',
          test: id('n'),
          consequent: block(node),
        });

      return [
        ...listEdits,
        ...(fields[node.type] &&
        !/^For|Decorator|^TS(InterfaceH|ClassI)/.test(path.parent.node.type)
          ? [() => fields[node.type](node)]
          : []),
        ...(isListedStatement ? [wrap] : []),
      ].map((edit) => [edit, path]);
    }),
  ];

  const [edit, path] = pick(roll, edits);

  edit();

  return path;
}

/** What may differ between an edited tree and its reprint without a change of meaning. */
export function withoutSpelling(node) {
  if (node.type === 'TSParenthesizedType')
    return withoutSpelling(node.typeAnnotation);

  // Braces keep an `else` with its `if`.
  if (node.type === 'IfStatement' && node.consequent.type !== 'BlockStatement')
    return {
      ...node,
      consequent: { type: 'BlockStatement', body: [node.consequent] },
    };

  const { importKind, ...rest } = node;

  return {
    ...rest,
    closingElement: null,
    expression: rest.expression !== true && rest.expression,
    importKind: importKind !== 'value' && importKind,
    selfClosing: null,
    ...(Array.isArray(node.body) && {
      body: node.body.filter(({ type }) => type !== 'EmptyStatement'),
    }),
  };
}
