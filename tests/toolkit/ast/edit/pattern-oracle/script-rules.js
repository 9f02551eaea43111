// Rules for scripts and JSX. Their right result is the replacement's text, with
// each capture in parentheses, and Babel says what that means.
import * as t from '@babel/types';

import { meaningOfTree, parseWithBabel } from '../../../helpers/babel-tree.js';
import { meaningOf } from '../../../helpers/trees.js';
import {
  chooseHoles,
  cutOut,
  fillHoles,
  looksLikeHole,
  sliceOf,
  splice,
  swapHoles,
} from './rules.js';

const MAX_LENGTH = 600;

/** By a node's type, its lists and what each holds. */
const LISTS = {
  ArrayExpression: { elements: 'values' },
  ArrowFunctionExpression: { params: 'parameters' },
  BlockStatement: { body: 'statements' },
  CallExpression: { arguments: 'values' },
  ClassBody: { body: 'members' },
  FunctionDeclaration: { params: 'parameters' },
  JSXElement: { children: 'children' },
  JSXOpeningElement: { attributes: 'attributes' },
  NewExpression: { arguments: 'values' },
  ObjectExpression: { properties: 'properties' },
};

/** By the kind of code, other code around it. */
const WRAPPERS = {
  attributes: ['<Moved # />', '<Moved extra #>a</Moved>'],
  child: ['<Wrap>#</Wrap>', '<>\n  #\n</>', 'z && #'],
  children: ['<Moved>#</Moved>', '<Moved>\n  #\n</Moved>', '<>(#)</>'],
  expression: [
    ...['wrap(#)', '(#) ?? z', 'z ** (#)', '-(#)', '(#).z', 'new (#)()'],
    ...['() => (#)', '`${#}`', '[...(#)]', '({ z: (#) })', '(#) ? y : z'],
  ],
  members: ['(class { # })'],
  parameters: ['(#) => z', '(function (#) {})'],
  properties: ['moved({ extra: 1, # })'],
  statement: ['if (z) { # }', 'try {\n  #\n} finally {}', 'a();\n#\nb();'],
  statements: ['moved(async function* () { #; })'],
  type: ['Wrap<#>', '(#)[]', 'keyof (#)', '(#) extends y ? 1 : 0', '() => #'],
  values: ['moved(#)', '[#]', 'new Moved(z, #)'],
};

const NEW_ITEMS = {
  attributes: 'extra={1} ',
  children: '<Extra />',
  members: 'extra() {}\n',
  properties: 'extra: 1, ',
  statements: 'extra();\n',
  values: 'extra, ',
};

const isChain = (node) =>
  node.type.startsWith('Optional') ||
  (node.type === 'TSNonNullExpression' && isChain(node.expression));

function isFreeExpression(node, { key, node: parent }, grandparent) {
  const isFixed =
    /^(Import|ParenthesizedExpression|Super)$/.test(node.type) ||
    /^(ExportSpecifier|JSXAttribute|TSImportType|TSLiteralType)$/.test(
      parent.type,
    ) ||
    /^(id|quasi|source)$/.test(key) ||
    (key === 'key' &&
      (!parent.computed || parent.type.endsWith('Signature'))) ||
    parent.shorthand ||
    // Parentheses would end the chain.
    (isChain(node) && isChain(parent));
  const isName =
    node.type === 'Identifier' &&
    (!t.isReferenced(node, parent, grandparent) ||
      /^TS(?!As|NonNull|Satisfies)/.test(parent.type));

  return t.isExpression(node) && !isFixed && !isName;
}

function kindOf(node, ancestors) {
  const above = ancestors.at(-1);

  if (!above || node.decorators?.length > 0) return undefined;
  if (above.key === 'children')
    return node.type === 'JSXElement' ? 'child' : undefined;
  if (above.node.type === 'ClassBody') return 'member';
  if (t.isStatement(node) && node.type !== 'BlockStatement')
    return /^(alternate|body|consequent)$/.test(above.key)
      ? 'statement'
      : undefined;

  const isBoundType =
    /^TS(ExpressionWith|Optional|Parenthesized|Rest|TypePredicate)/.test(
      node.type,
    ) || node.typeName?.name === 'const';

  if (t.isTSType(node)) return isBoundType ? undefined : 'type';

  return isFreeExpression(node, above, ancestors.at(-2)?.node)
    ? 'expression'
    : undefined;
}

/** Each node, with the `kind` that a pattern or a hole for it would have. */
function listSites(program) {
  const sites = [];

  t.traverse(program, (node, ancestors) => {
    const { index, key, node: parent } = ancestors.at(-1) ?? {};

    sites.push({
      end: node.end,
      index,
      kind: kindOf(node, ancestors),
      node,
      siblings: index === undefined ? undefined : parent[key],
      start: node.start,
    });
  });

  return sites;
}

/** The parentheses of `protect` would join a statement to an unterminated one above it. */
function withoutAsiHazards(sites, text) {
  const hazards = new Set(
    sites
      .filter(({ node }) => node.type === 'ExpressionStatement')
      .filter(
        ({ index, siblings }) =>
          index > 0 && text[siblings[index - 1].end - 1] !== ';',
      )
      .map(({ start }) => start),
  );

  return sites.map((site) =>
    site.kind === 'expression' && hazards.has(site.start)
      ? { ...site, kind: undefined }
      : site,
  );
}

function listCandidates(random, sites, target) {
  return sites
    .filter(({ end, start }) => start >= target.start && end <= target.end)
    .flatMap((site) => {
      const lists = Object.entries(LISTS[site.node.type] ?? {})
        .filter(([key]) => site.node[key].length > 0)
        .filter(([key]) => !site.node[key].includes(null))
        .map(([key, kind]) =>
          // The text beside a hole would run into it.
          kind === 'children'
            ? {
                end: site.node.closingElement.start,
                kind,
                list: site.node[key],
                start: site.node.openingElement.end,
              }
            : sliceOf(random, site.node[key], kind),
        );
      const isHole =
        /^(expression|type)$/.test(site.kind) &&
        site.end - site.start < target.end - target.start;

      return isHole ? [site, ...lists, ...lists] : [...lists, ...lists];
    });
}

const endsInSemicolon = ({ kind }) => /^(members|statements)$/.test(kind);

function wrap(random, kind, code) {
  return random.pick(WRAPPERS[kind] ?? [])?.replace('#', () => code);
}

/** Each gives a replacement, or nothing where the code has no part for it. */
const OPERATIONS = {
  identity: ({ pattern }) => pattern,
  insert({ holes, pattern, random }) {
    const hole = random.pick(holes.filter(({ kind }) => NEW_ITEMS[kind]));

    return (
      hole && pattern.replace(hole.name, () => NEW_ITEMS[hole.kind] + hole.name)
    );
  },
  insertAfter: ({ target }) =>
    ({ child: '<Extra />', member: 'extra() {}', statement: 'extra();' })[
      target.kind
    ],
  insertBefore: (rule) => OPERATIONS.insertAfter(rule),
  move({ holes, random, target }) {
    const hole = random.pick(
      holes.filter(
        ({ kind }) => (kind === 'type') === (target.kind === 'type'),
      ),
    );

    return hole && target.kind !== 'member'
      ? wrap(random, hole.kind, hole.name)
      : undefined;
  },
  remove: ({ target }) =>
    /^(child|member|statement)$/.test(target.kind) ? '' : undefined,
  reorder: ({ holes, pattern }) => swapHoles(pattern, holes),
  unwrap({ holes, random, target }) {
    const wanted =
      { child: 'children', statement: 'statements' }[target.kind] ??
      target.kind;

    return random.pick(holes.filter(({ kind }) => kind === wanted))?.name;
  },
  wrap: ({ pattern, random, target }) =>
    t.isImportOrExportDeclaration(target.node)
      ? undefined
      : wrap(random, target.kind, pattern),
};

/** Text that means in any place what the capture meant in its own. `{""}` keeps JSX text from joining its neighbour. */
function protect(kind, text) {
  if (kind === 'expression' || kind === 'type') return `(${text})`;

  return kind === 'children' ? `{""}${text}{""}` : text;
}

function placeAt({ kind, siblings }, code, replacement) {
  if (kind === 'statement' && !siblings) return `{${code}}`;
  if (kind === 'statement' || kind === 'member') return `;${code};`;
  if (kind !== 'child') return protect(kind, code);

  return protect(
    'children',
    /^(<|\$\$\$|$)/.test(replacement) ? code : `{${code}}`,
  );
}

/** A removal takes along the comments that are about the removed code. */
function surroundingsOf({ index, siblings = [] }) {
  return {
    start: siblings[index - 1]?.end ?? 0,
    end: siblings[index + 1]?.start ?? Infinity,
  };
}

/** Gives a function that makes a rule from a script, or nothing where its choices do not fit together. */
export function prepareScript({ path, source }) {
  const { comments, program } = parseWithBabel(source, path, {
    createParenthesizedExpressions: true,
  });
  const text = comments.reduce(
    (rest, { end, start }) =>
      splice(rest, { end, start }, rest.slice(start, end).replace(/./g, ' ')),
    source,
  );
  const sites = withoutAsiHazards(listSites(program), text);
  const targets = sites.filter(
    ({ end, kind, start }) => kind && end - start < MAX_LENGTH,
  );
  const kinds = [...new Set(targets.map(({ kind }) => kind))];

  return (random) => {
    const kind = random.pick(kinds);
    const target = random.pick(targets.filter((site) => site.kind === kind));

    if (!target || looksLikeHole(cutOut(text, target, []))) return undefined;

    const holes = chooseHoles(random, listCandidates(random, sites, target));
    const pattern = cutOut(text, target, holes, (hole) =>
      endsInSemicolon(hole) ? `${hole.name};` : hole.name,
    );
    const operation = random.pick(Object.keys(OPERATIONS));
    const replacement = OPERATIONS[operation]({
      holes,
      pattern,
      random,
      target,
    });

    if (replacement === undefined || /^\$H\d;?$/.test(pattern))
      return undefined;

    const code = fillHoles(replacement, holes, (hole) =>
      protect(hole.kind, cutOut(text, hole, [])),
    );
    const own = cutOut(text, target, []);
    const gap = kind === 'child' ? '' : '\n';
    const result =
      { insertAfter: own + gap + code, insertBefore: code + gap + own }[
        operation
      ] ?? code;
    const dropped =
      operation === 'remove'
        ? [surroundingsOf(target)]
        : holes.filter(({ name }) => !replacement.includes(name));

    return {
      as: kind === 'child' ? 'expression' : kind,
      expected: splice(text, target, placeAt(target, result, replacement)),
      keptComments: comments
        .filter(
          (comment) =>
            /^insert[AB]/.test(operation) ||
            !dropped.some(
              ({ end, start }) => comment.start >= start && comment.end <= end,
            ),
        )
        .map(({ value }) => value),
      operation,
      pattern,
      replacement,
      target,
    };
  };
}

/** `{<a />}` among children is `<a />`. */
function withoutBraces(node) {
  return /^JSX(Element|Fragment)$/.test(node.expression?.type) &&
    node.type === 'JSXExpressionContainer'
    ? node.expression
    : node;
}

/** Throws on a syntax error. */
export function readScript(source, path) {
  const { comments, program } = parseWithBabel(source, path);

  return {
    comments: comments.map(({ value }) => value),
    meaning: meaningOf(meaningOfTree(program), withoutBraces),
  };
}
