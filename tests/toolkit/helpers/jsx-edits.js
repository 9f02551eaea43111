// Edits to one JSX element, written against the API that jscodeshift shares with this engine.
import { pick } from './programs.js';

const TEXTS = [
  ' ',
  '  ',
  'a',
  ' a',
  'a ',
  'a b',
  '\n',
  'a\nb',
  '\n a \n',
  '<{',
  'é"\'',
];
const STRINGS = ['', ' ', 'a', 'a"b', 'a\'"b', 'a\\b', ' a ', '<{', 'a & b'];

/** For an element with new tags, the one whose comments it has taken over. */
export const rebuiltFrom = new WeakMap();

const isElement = ({ type }) => type === 'JSXElement';
const isChild = (path) => path.parentPath.name === 'children';

function tag(j, name, children, attributes = []) {
  return j.jsxElement(
    j.jsxOpeningElement(j.jsxIdentifier(name), attributes, !children),
    children ? j.jsxClosingElement(j.jsxIdentifier(name)) : null,
    children ?? [],
  );
}

const fragment = (j, children) =>
  j.jsxFragment(j.jsxOpeningFragment(), j.jsxClosingFragment(), children);

const newChild = (j, roll) =>
  pick(roll, [
    () => j.jsxText(pick(roll, TEXTS)),
    () => j.jsxText(pick(roll, TEXTS)),
    () => tag(j, 'New'),
    () =>
      tag(j, 'New', [
        j.jsxText(pick(roll, TEXTS)),
        tag(j, 'i'),
        j.jsxText(pick(roll, TEXTS)),
      ]),
    () => j.jsxExpressionContainer(j.stringLiteral(pick(roll, TEXTS))),
    () => j.jsxExpressionContainer(j.identifier('value')),
    () => j.jsxSpreadChild(j.identifier('rows')),
  ])();

const newAttribute = (j, roll) =>
  pick(roll, [
    () => j.jsxAttribute(j.jsxIdentifier('flag')),
    () =>
      j.jsxAttribute(
        j.jsxIdentifier('text'),
        j.stringLiteral(pick(roll, STRINGS)),
      ),
    () =>
      j.jsxAttribute(
        j.jsxIdentifier('icon'),
        j.jsxExpressionContainer(tag(j, 'i')),
      ),
    () => j.jsxSpreadAttribute(j.identifier('props')),
  ])();

/** The same node from a builder, with its comments. */
function rebuild(j, node) {
  const built = {
    JSXAttribute: () => j.jsxAttribute(node.name, node.value),
    JSXExpressionContainer: () => j.jsxExpressionContainer(node.expression),
    JSXFragment: () => fragment(j, node.children),
    JSXSpreadAttribute: () => j.jsxSpreadAttribute(node.argument),
    JSXSpreadChild: () => j.jsxSpreadChild(node.expression),
    JSXElement: () =>
      j.jsxElement(node.openingElement, node.closingElement, node.children),
  }[node.type]?.();

  return built
    ? Object.assign(built, { comments: node.comments })
    : { ...node };
}

/** The edits that apply to children and to attributes alike. */
function listEdits(noun, keys, create) {
  const onItem = (edit) => (context) => {
    const list = context.path.get(...keys);
    const { length } = list.value;

    if (length === 0) return false;

    return edit(list.get(context.roll(length)), list.value, context);
  };

  return {
    [`insert ${noun}`]({ j, path, roll }) {
      const list = path.get(...keys);

      list.insertAt(roll(list.value.length + 1), create(j, roll));
    },
    [`prune ${noun}`]: onItem((item, _list, { discard }) => {
      discard(item.value);
      item.prune();
    }),
    [`splice out ${noun}`]: onItem((item, list, { discard }) => {
      discard(item.value);
      list.splice(item.name, 1);
    }),
    [`replace ${noun}`]: onItem((item, _list, { discard, j, roll }) => {
      discard(item.value);
      item.replace(create(j, roll));
    }),
    [`move ${noun}`]: onItem((item, list, { roll }) => {
      const moved = list.splice(item.name, 1);

      list.splice(roll(list.length + 1), 0, ...moved);
    }),
    [`reverse from ${noun}`]: onItem((item, list) => {
      list.push(...list.splice(item.name).reverse());
    }),
    [`copy ${noun}`]: onItem((item) => {
      item.replace({ ...item.value });
    }),
    [`rebuild ${noun}`]: onItem((item, _list, { j }) => {
      item.replace(rebuild(j, item.value));
    }),
  };
}

/**
 * Each takes `{ j, path, roll, discard }`, and gives `false` where it does not
 * apply. It passes to `discard` the nodes whose comments may go with them.
 */
export const JSX_EDITS = {
  ...listEdits('a child', ['children'], newChild),
  ...listEdits('an attribute', ['openingElement', 'attributes'], newAttribute),
  'drop blank text'({ path: { node } }) {
    node.children = node.children.filter(
      ({ type, value }) => type !== 'JSXText' || /[^ \t\r\n]/.test(value),
    );
  },
  'edit a text'({ path, roll }) {
    const texts = path.node.children.filter(({ type }) => type === 'JSXText');

    if (texts.length === 0) return false;
    pick(roll, texts).value += pick(roll, TEXTS);
  },
  'move the children to a new element'({ j, path: { node }, roll }) {
    const moved = node.children.splice(roll(node.children.length + 1));

    node.children.push(roll(2) ? tag(j, 'New', moved) : fragment(j, moved));
  },
  'move a child down'({ path: { node }, roll }) {
    const targets = node.children.filter(isElement);

    if (targets.length === 0) return false;

    const { children } = pick(roll, targets);
    const index = roll(node.children.length);

    if (node.children[index].children === children) return false;
    children.splice(
      roll(children.length + 1),
      0,
      ...node.children.splice(index, 1),
    );
  },
  'rebuild the tags'({ j, path }) {
    const { children, openingElement } = path.node;
    const { attributes, name, selfClosing, typeArguments, typeParameters } =
      openingElement;

    if (typeArguments ?? typeParameters) return false;

    const built = j.jsxElement(
      j.jsxOpeningElement(name, attributes, selfClosing),
      selfClosing ? null : j.jsxClosingElement(name),
      children,
    );

    rebuiltFrom.set(built, path.node);
    path.replace(built);
  },
  rename({ j, path: { node }, roll }) {
    const { name } = node.openingElement;

    if (name.type === 'JSXIdentifier' && roll(2)) name.name = 'Renamed';
    else node.openingElement.name = j.jsxIdentifier('Renamed');
  },
  unwrap({ discard, path }) {
    const { children, closingElement, openingElement } = path.node;

    if (!isChild(path)) return false;
    discard(openingElement);
    discard(closingElement);
    path.replace(...children);
  },
  wrap({ j, path, roll }) {
    const children = [path.node];

    if (roll(2)) children.unshift(newChild(j, roll));
    if (roll(2)) children.push(newChild(j, roll));
    path.replace(roll(2) ? tag(j, 'New', children) : fragment(j, children));
  },
  'wrap in a condition'({ j, path }) {
    const condition = j.logicalExpression('&&', j.identifier('ok'), path.node);

    if (!isChild(path)) return false;
    path.replace(j.jsxExpressionContainer(condition));
  },
  'put an attribute’s string in braces'({ j, path, roll }) {
    const strings = path.node.openingElement.attributes.filter(
      ({ value }) => typeof value?.value === 'string',
    );

    if (strings.length === 0) return false;

    const attribute = pick(roll, strings);

    attribute.value = j.jsxExpressionContainer(attribute.value);
  },
};
