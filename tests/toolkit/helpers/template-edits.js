// Seeded edits to a template's tree. `roll(n)` gives a whole number below `n`.
import { z } from 'create-v2-addon-repo/ast';

const TEXTS = [
  ...[
    'a',
    ' b ',
    '\n',
    '\n  c\n  ',
    '',
    'é😀',
    '\u2028',
    '&amp;',
    '// d',
    '<e>',
  ],
  ...[
    '\\',
    'C:\\\\',
    '{',
    '}',
    '}}',
    '{{f}}',
    '{{{g}}}',
    '\\{{h',
    '~',
    '"',
    "'",
    `"'`,
  ],
];
const STRINGS = [
  '',
  'a b',
  '"',
  "'",
  `"'`,
  '}}',
  '{{',
  'a\n  b',
  'a\\b',
  'a\\"',
  '<',
];
const COMMENTS = [
  ' a ',
  '',
  ' }} ',
  '-',
  'b~',
  'c}',
  ' d\n  e ',
  ' {{f}} ',
  ' // g ',
];
const PATHS = [
  'a',
  'this',
  'this.b',
  '@c.d',
  'e-f',
  'g.0',
  'h.i j',
  'true',
  'else',
  'k.[l.m]',
  'n.null',
];

/** The kind of node that a field holds, by the field or by `Type.field`. */
const KINDS = {
  'AttrNode.value': 'value',
  attributes: 'attribute',
  'BlockStatement.path': 'name',
  body: 'content',
  children: 'content',
  hash: 'hash',
  'HashPair.value': 'expression',
  inverse: 'block',
  modifiers: 'modifier',
  mustacheComments: 'comment',
  pairs: 'pair',
  params: 'expression',
  parts: 'part',
  path: 'callee',
  program: 'block',
};

const LITERALS = ['Boolean', 'Null', 'Number', 'String', 'Undefined'].map(
  (name) => `${name}Literal`,
);

/** The types that are legal for each kind. */
const TYPES = {
  attribute: ['AttrNode'],
  block: ['Block'],
  callee: ['PathExpression', 'SubExpression'],
  comment: ['MustacheCommentStatement'],
  content: [
    'BlockStatement',
    'CommentStatement',
    'ElementNode',
    'MustacheCommentStatement',
    'MustacheStatement',
    'TextNode',
  ],
  expression: [...LITERALS, 'PathExpression', 'SubExpression'],
  hash: ['Hash'],
  modifier: ['ElementModifierStatement'],
  name: ['PathExpression'],
  pair: ['HashPair'],
  part: ['MustacheStatement', 'TextNode'],
  value: ['ConcatStatement', 'MustacheStatement', 'TextNode'],
};

const typeOf = (node) => node.type.slice('Glimmer'.length);

/** Each field of the subtree that holds a node or a list of them. */
export function listFields(owner) {
  return Object.entries(owner).flatMap(([key, value]) => {
    const kind = KINDS[`${typeOf(owner)}.${key}`] ?? KINDS[key];

    if (!kind) return [];

    return [{ key, kind, owner }, ...[value ?? []].flat().flatMap(listFields)];
  });
}

/** Each place that holds a node. */
export function listSlots(root) {
  return listFields(root).flatMap((field) => {
    const value = field.owner[field.key];

    if (Array.isArray(value))
      return value.map((node, index) => ({
        ...field,
        holder: value,
        index,
        node,
      }));

    return value
      ? { ...field, holder: field.owner, index: field.key, node: value }
      : [];
  });
}

/** @param used Gets the name of each builder that is called. */
export function createEdits(roll, used) {
  const pick = (items) => items[roll(items.length)];
  const flag = () => roll(4) === 0;
  const strip = () => ({ open: flag(), close: flag() });
  const names = () => (flag() ? ['p', 'q'].slice(roll(2)) : []);
  const some = (kind, depth) =>
    Array.from({ length: depth > 0 ? roll(3) : 0 }, () =>
      create(kind, depth - 1),
    );
  const call = (depth, kind = depth > 0 && flag() ? 'callee' : 'name') => [
    create(kind, depth - 1),
    some('expression', depth),
    create('hash', depth),
  ];

  /** The arguments of each builder. */
  const argumentsOf = {
    AttrNode: (depth) => [pick(['a', '@b', 'data-c']), create('value', depth)],
    Block: (depth) => [some('content', depth), [], flag()],
    BlockStatement: (depth) => [
      ...call(depth, 'name'),
      build('Block', some('content', depth), names()),
      flag() ? create('block', depth) : null,
      strip(),
      strip(),
      strip(),
    ],
    BooleanLiteral: () => [flag()],
    CommentStatement: () => [pick(COMMENTS)],
    ConcatStatement: (depth) => [
      [
        ...some('part', depth),
        build('MustacheStatement', ...call(0)),
        ...some('part', 1),
      ],
    ],
    ElementModifierStatement: call,
    ElementNode: (depth) => [
      pick(['div', 'Foo', 'pre', 'Ui::Bar', 'this.Baz']),
      some('attribute', depth),
      some('content', depth),
      some('modifier', depth),
      [],
      flag(),
      some('comment', depth),
    ],
    Hash: (depth) => [some('pair', depth)],
    HashPair: (depth) => [pick(['k', 'l-m']), create('expression', depth)],
    MustacheCommentStatement: () => [pick(COMMENTS), strip()],
    MustacheStatement: (depth) => [...call(depth), flag(), strip()],
    NullLiteral: () => [],
    NumberLiteral: () => [pick([0, -1, 2.5])],
    PathExpression: () => [pick(PATHS)],
    StringLiteral: () => [pick(STRINGS)],
    SubExpression: call,
    TextNode: () => [pick(TEXTS)],
    UndefinedLiteral: () => [],
  };

  function build(type, ...values) {
    used.add(`glimmer${type}`);

    return z[`glimmer${type}`](...values);
  }

  function create(kind, depth = 2) {
    const type = pick(TYPES[kind]);

    return build(type, ...argumentsOf[type](depth));
  }

  /** A copy by a spread or by a builder, of the node alone or of some of its subtree too. */
  function rebuild(node, isDeep) {
    const copy = { ...node };

    for (const { key, owner } of isDeep ? listFields(node) : []) {
      const again = (child) =>
        child && !flag() ? rebuild(child, true) : child;

      if (owner === node)
        copy[key] = Array.isArray(node[key])
          ? node[key].map(again)
          : again(node[key]);
    }

    if (flag()) return copy;

    const fields = { ...copy };

    for (const key of ['end', 'loc', 'start', 'type']) delete fields[key];

    used.add(`glimmer${typeOf(node)}`);

    return z[`glimmer${typeOf(node)}`].from(fields);
  }

  const wrappers = {
    callee: (node) => build('SubExpression', node),
    content: (node) => {
      const body = flag()
        ? [build('TextNode', '\n  '), node, build('TextNode', '\n')]
        : [node];

      return roll(2)
        ? build('ElementNode', 'div', [], body)
        : build('BlockStatement', ...call(1, 'name'), build('Block', body));
    },
    expression: (node) => build('SubExpression', create('name'), [node]),
    value: (node) =>
      build('ConcatStatement', [
        ...(node.parts ?? [node]),
        build('MustacheStatement', ...call(1)),
      ]),
  };

  /** New values for the fields that hold no node. */
  const changes = {
    AttrNode: () => ({ name: pick(['x', '@y']) }),
    Block: (node) =>
      node.chained || flag()
        ? { chained: !node.chained }
        : { blockParams: names() },
    BlockStatement: (node) =>
      pick([
        { [pick(['openStrip', 'inverseStrip', 'closeStrip'])]: strip() },
        { inverse: node.inverse ? null : create('block') },
        {
          inverse: { ...node.program, blockParams: [] },
          program: node.inverse ?? create('block'),
        },
      ]),
    CommentStatement: () => ({ value: pick(COMMENTS) }),
    ElementNode: (node) =>
      pick([
        { tag: pick(['span', 'Qux']) },
        { blockParams: names() },
        { selfClosing: !node.selfClosing },
      ]),
    HashPair: () => ({ key: 'z' }),
    MustacheCommentStatement: () =>
      pick([{ value: pick(COMMENTS) }, { strip: strip() }]),
    MustacheStatement: (node) =>
      pick([{ strip: strip() }, { trusting: !node.trusting }]),
    PathExpression: () => ({ original: pick(PATHS) }),
    StringLiteral: (node) => ({ value: node.value + pick(STRINGS) }),
    TextNode: ({ chars }) => ({
      chars: pick([chars + pick(TEXTS), pick(TEXTS) + chars]),
    }),
  };

  /** Picks a type first, so that the rare ones are edited as often as text. */
  function pickSlot(root, test = () => true) {
    const slots = listSlots(root).filter(test);
    const type = pick([...new Set(slots.map(({ node }) => node.type))]);

    return pick(slots.filter(({ node }) => node.type === type));
  }

  const pickList = (root, test = () => true) =>
    pick(
      listFields(root).filter(
        (field) => Array.isArray(field.owner[field.key]) && test(field),
      ),
    );
  const isInList = ({ holder }) => Array.isArray(holder);
  const fits = (node, kind) => TYPES[kind].includes(typeOf(node));

  function insertAnywhere({ key, owner }, node) {
    owner[key].splice(roll(owner[key].length + 1), 0, node);
  }

  /** Each takes the template, and gives a falsy value where it finds nothing to edit. */
  const edits = {
    change(root) {
      const slot = pickSlot(root, ({ node }) => changes[typeOf(node)]);

      return (
        slot && Object.assign(slot.node, changes[typeOf(slot.node)](slot.node))
      );
    },
    insert(root) {
      const field = pickList(root);

      insertAnywhere(field, create(field.kind));

      return true;
    },
    move(root) {
      const slot = pickSlot(
        root,
        ({ node }) => !/Block$|Hash$|Concat/.test(node.type),
      );

      if (!slot) return false;
      if (isInList(slot)) slot.holder.splice(slot.index, 1);
      else slot.holder[slot.index] = create(slot.kind);

      const field = pickList(root, ({ kind }) => fits(slot.node, kind));

      if (field) insertAnywhere(field, slot.node);

      return true;
    },
    rebuild(root) {
      const slot = pickSlot(root);

      return (
        slot && (slot.holder[slot.index] = rebuild(slot.node, roll(2) === 0))
      );
    },
    remove(root) {
      const slot = pickSlot(root, isInList);

      return slot?.holder.splice(slot.index, 1);
    },
    reorder(root) {
      const field = pickList(root, ({ key, owner }) => owner[key].length > 1);
      const items = field?.owner[field.key];

      if (field && flag()) items.reverse();
      else if (field)
        insertAnywhere(field, items.splice(roll(items.length), 1)[0]);

      return field;
    },
    replace(root) {
      const slot = pickSlot(root);

      return slot && (slot.holder[slot.index] = create(slot.kind));
    },
    unwrap(root) {
      const inner = ({ kind, node }) =>
        kind === 'content'
          ? (node.children ?? node.program?.body)
          : (node.params ?? node.parts)?.filter((each) => fits(each, kind));
      const slot = pickSlot(root, (each) => inner(each)?.length > 0);

      if (slot && isInList(slot))
        slot.holder.splice(slot.index, 1, ...inner(slot));
      else if (slot) slot.holder[slot.index] = pick(inner(slot));

      return slot;
    },
    wrap(root) {
      const slot = pickSlot(root, ({ kind }) => wrappers[kind]);

      return slot && (slot.holder[slot.index] = wrappers[slot.kind](slot.node));
    },
  };

  return {
    /** Makes one edit within a node, and gives its name. */
    edit(root) {
      const name = pick(Object.keys(edits));

      return edits[name](root) ? name : undefined;
    },
    rebuild,
  };
}
