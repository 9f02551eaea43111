// An independent judge of templates. A tree is written out in the plainest way,
// with none of the engine's printer, and Glimmer's compiler says what a text means.
import { precompile } from '@glimmer/compiler';
import { preprocess, traverse } from '@glimmer/syntax';
import { Preprocessor } from 'content-tag';

const VOID =
  /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

const entity = (character) => `&#${character.codePointAt(0)};`;
const tilde = (isSet) => (isSet ? '~' : '');
const all = (nodes, separator = '') => nodes.map(write).join(separator);
const mustache = (strip, text) =>
  `{{${tilde(strip?.open)}${text}${tilde(strip?.close)}}}`;
const blockParams = (names) =>
  names.length > 0 ? ` as |${names.join(' ')}|` : '';
const call = ({ hash, params, path }) =>
  all([path, ...params, ...hash.pairs], ' ');

function branches(node, opener) {
  const { inverse, program } = node;
  const [first] = inverse?.body ?? [];
  const head =
    mustache(
      node.openStrip,
      opener + call(node) + blockParams(program.blockParams),
    ) + all(program.body);

  if (!inverse) return head;

  return inverse.chained &&
    inverse.body.length === 1 &&
    first.type === 'GlimmerBlockStatement'
    ? head + branches(first, 'else ')
    : head + mustache(node.inverseStrip, 'else') + all(inverse.body);
}

function writePath({ original }) {
  if (original.includes('/')) return original;

  const [, head, rest] = /^(@?[^.]+)(.*)$/s.exec(original);
  const isPlain = /^(this$|@)/.test(head);

  return (
    (isPlain ? head : `[${head}]`) +
    rest.replace(/\.(\[.*?\]|[^.]+)/g, (_all, name) =>
      name.startsWith('[') ? `.${name}` : `.[${name}]`,
    )
  );
}

/** No entity is decoded in a script or a style. */
function asRaw(node) {
  const inBlock = (block) => block && { ...block, body: block.body.map(asRaw) };

  return node.type === 'GlimmerTextNode'
    ? { ...node, isRaw: true }
    : {
        ...node,
        inverse: inBlock(node.inverse),
        program: inBlock(node.program),
      };
}

function writeElement(node) {
  const { attributes, children, modifiers, mustacheComments, tag } = node;
  const items = all([...mustacheComments, ...modifiers, ...attributes], ' ');
  const opening = `<${tag} ${items}${blockParams(node.blockParams)}`;

  if ((node.selfClosing || VOID.test(tag)) && children.length === 0)
    return opening + (node.selfClosing ? ' />' : '>');

  const content = /^(script|style)$/.test(tag) ? children.map(asRaw) : children;

  return `${opening}>${all(content)}</${tag}>`;
}

const writers = {
  AttrNode({ name, value }) {
    if (name === '...attributes' && value.chars === '') return name;

    return value.type === 'GlimmerMustacheStatement'
      ? `${name}=${write(value)}`
      : `${name}="${all(value.parts ?? [value])}"`;
  },
  BlockStatement: (node) =>
    branches(node, '#') + mustache(node.closeStrip, `/${write(node.path)}`),
  BooleanLiteral: ({ value }) => String(value),
  CommentStatement: ({ value }) => `<!--${value}-->`,
  ElementModifierStatement: (node) => `{{${call(node)}}}`,
  ElementNode: writeElement,
  HashPair: ({ key, value }) => `${key}=${write(value)}`,
  MustacheCommentStatement: ({ strip, value }) =>
    mustache(strip, `!--${value}--`),
  MustacheStatement: (node) =>
    mustache(node.strip, node.trusting ? `{${call(node)}}` : call(node)),
  NullLiteral: () => 'null',
  NumberLiteral: ({ value }) => String(value),
  PathExpression: writePath,
  StringLiteral: ({ value }) => `"${value.replaceAll('"', '\\"')}"`,
  SubExpression: (node) => `(${call(node)})`,
  Template: ({ body }) => all(body),
  TextNode: ({ chars, isRaw }) =>
    isRaw ? chars.replaceAll('{{', '\\{{') : chars.replace(/["<\\{}]/g, entity),
  UndefinedLiteral: () => 'undefined',
};

export function write(node) {
  return writers[node.type.slice('Glimmer'.length)](node);
}

/** The text of each template in a file. */
export function findTemplateTexts({ path, source }) {
  return path.endsWith('.hbs')
    ? [source]
    : new Preprocessor().parse(source).map(({ contents }) => contents);
}

/** Joins the texts that an escape has split, and can drop the whitespace that only lays the source out. */
function joinTexts(ignoresLayout) {
  function join(node, path) {
    const key = ['body', 'children', 'parts'].find((each) => node[each]);
    const isPreformatted = [path, ...path.parents()].some((each) =>
      /^(pre|textarea)$/.test(each.node.tag),
    );
    const joined = [];

    for (const item of node[key]) {
      if (item.type === 'MustacheCommentStatement') continue;

      if (item.type === 'TextNode' && joined.at(-1)?.type === 'TextNode')
        joined.at(-1).chars += item.chars;
      else joined.push(item);
    }

    if (ignoresLayout && !isPreformatted && key !== 'parts')
      for (const item of joined)
        if (item.type === 'TextNode')
          item.chars = item.chars
            .replace(/[ \t\n]+/g, ' ')
            .replace(/^ | $/g, '');

    node[key] = joined.filter((item) => item.chars !== '');
  }

  return () => ({
    name: 'join-texts',
    visitor: {
      Block: join,
      ConcatStatement: join,
      ElementNode: join,
      Template: join,
    },
  });
}

/**
 * Glimmer's wire format. Every name counts as a variable, so that a keyword may
 * stand anywhere.
 */
export function compile(text, { ignoresLayout = false } = {}) {
  return precompile(text.replace(/\r\n?/g, '\n'), {
    id: () => null,
    lexicalScope: (name) => name !== '',
    plugins: { ast: [joinTexts(ignoresLayout)] },
    strictMode: true,
  });
}

/** Each `{{! comment }}`, with where the node that follows it starts. */
export function listComments(text) {
  const comments = [];

  traverse(preprocess(text.replace(/\r\n?/g, '\n'), { mode: 'codemod' }), {
    MustacheCommentStatement({ loc, value }) {
      comments.push({ line: loc.endPosition.line, value });
    },
  });

  return comments;
}
