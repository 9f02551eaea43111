// Rules for Glimmer templates. Their right result is the replacement's text with
// the captures' text in it, and Glimmer's parser says what that means.
import { preprocess, traverse } from '@glimmer/syntax';
import { Preprocessor } from 'content-tag';

import {
  chooseHoles,
  cutOut,
  fillHoles,
  looksLikeHole,
  sliceOf,
  splice,
  swapHoles,
} from './rules.js';

const MAX_LENGTH = 800;

/** Stands for a character that `~` strips, so that the offsets stay. */
const STRIPPED = '\uE000';

/** `#` stands for the code, and `%` for a block's `#`. */
const WRAPPERS = {
  arguments: ['{{moved #}}', '{{moved (inner z #)}}'],
  attributes: ['<Moved # />', '<Moved extra #>a</Moved>'],
  children: ['<Moved>#</Moved>', '{{%moved}}(#){{/moved}}'],
  content: ['<Wrap>#</Wrap>', '{{%if z}}#{{else}}a{{/if}}'],
  expression: ['(wrap # z)', '(wrap z=#)'],
  pairs: ['<Moved # />', '{{moved z #}}'],
};

const NEW_ITEMS = {
  attributes: 'extra="1" ',
  children: '<Extra />',
  pairs: 'extra=1 ',
};

const parse = (text) => preprocess(text, { mode: 'codemod' });

/** Where in a file its templates are. */
function listTemplates(source, path) {
  if (path.endsWith('.hbs')) return [{ end: source.length, start: 0 }];

  return new Preprocessor().parse(source).map(({ contentRange }) => ({
    end: contentRange.endUtf16Codepoint,
    start: contentRange.startUtf16Codepoint,
  }));
}

/** The same template without `~` and without what that strips. */
function applyTildes(text) {
  const blank = (space) => STRIPPED.repeat(space.length);

  return text
    .replace(/(\s*)\{\{~/g, (_, space) => `${blank(space)}${STRIPPED}{{`)
    .replace(/~\}\}(\s*)/g, (_, space) => `}}${STRIPPED}${blank(space)}`);
}

/** Each node with its place in the file, and the candidates for holes that it has. */
function listSites(source, template) {
  const sites = [];
  const spanOf = (node) => ({
    end: template.start + node.loc.getEnd().offset,
    node,
    start: template.start + node.loc.getStart().offset,
  });

  function visit(node, { parentKey, parentNode }) {
    const isChained = parentNode?.chained;
    const isContent =
      /^(body|children)$/.test(parentKey) &&
      /^(BlockStatement|ElementNode|MustacheStatement)$/.test(node.type) &&
      !node.tag?.startsWith(':');
    const isArgument =
      parentKey === 'params' || parentNode?.type === 'HashPair';
    const inTag = [node.attributes, node.modifiers, node.comments]
      .flatMap((list) => list ?? [])
      .map(spanOf)
      .sort((a, b) => a.start - b.start)
      // The parser lets an attribute without a value run on.
      .map((item) =>
        item.node.value?.chars === '' &&
        !source.slice(item.start, item.end).includes('=')
          ? { ...item, end: item.start + item.node.name.length }
          : item,
      );
    const pairs = node.hash?.pairs ?? [];
    const lists = {
      arguments: [...(node.hash ? node.params : []), ...pairs].map(spanOf),
      attributes: inTag,
      children: (node.children ?? node.program?.body ?? []).map(spanOf),
      pairs: pairs.map(spanOf),
    };

    sites.push({
      ...spanOf(node),
      kind: isArgument
        ? 'expression'
        : isContent && !isChained
          ? 'content'
          : undefined,
      lists,
    });
  }

  traverse(parse(source.slice(template.start, template.end)), { All: visit });

  return sites;
}

function listCandidates(random, sites, target) {
  return sites
    .filter(({ end, start }) => start >= target.start && end <= target.end)
    .flatMap((site) => [
      ...(site.kind === 'expression' && site !== target ? [site] : []),
      ...Object.entries(site.lists)
        .filter(([, list]) => list.length > 0)
        .map(([kind, list]) => ({
          ...(kind === 'attributes'
            ? sliceOf(random, list, kind)
            : { end: list.at(-1).end, kind, start: list[0].start }),
          items: list,
          list: site,
        })),
    ]);
}

function wrap(random, kind, code) {
  return random
    .pick(WRAPPERS[kind])
    .replace(/[#%]/g, (mark) => (mark === '#' ? code : '#'));
}

const OPERATIONS = {
  identity: ({ pattern }) => pattern,
  insert({ holes, pattern, random }) {
    const hole = random.pick(holes.filter(({ kind }) => NEW_ITEMS[kind]));

    return (
      hole && pattern.replace(hole.name, () => NEW_ITEMS[hole.kind] + hole.name)
    );
  },
  insertAfter: ({ target }) =>
    target.kind === 'content' ? '<Extra />' : undefined,
  insertBefore: (rule) => OPERATIONS.insertAfter(rule),
  move({ holes, random, target }) {
    const hole = random.pick(holes.filter(({ list }) => list));

    return hole && target.kind === 'content'
      ? wrap(random, hole.kind, hole.name)
      : undefined;
  },
  remove: ({ target }) => (target.kind === 'content' ? '' : undefined),
  reorder: ({ holes, pattern }) => swapHoles(pattern, holes),
  unwrap({ holes, random, target }) {
    const wanted = target.kind === 'content' ? 'children' : 'expression';

    return random.pick(holes.filter(({ kind }) => kind === wanted))?.name;
  },
  wrap: ({ pattern, random, target }) => wrap(random, target.kind, pattern),
};

/** A comment that is about the next item goes with it. */
function withDirective(text, { end, start }) {
  const directive =
    /\{\{![\s-]*@glint-(expect-error|ignore)((?!\}\})[^])*\}\}\s*$/;

  return { end, start: directive.exec(text.slice(0, start))?.index ?? start };
}

/** Gives a function that makes a rule from a file's templates, or nothing where its choices do not fit together. */
export function prepareTemplates({ path, source }) {
  const text = applyTildes(source);
  const sites = listTemplates(source, path).flatMap((template) =>
    listSites(source, template),
  );
  const targets = sites.filter(
    ({ end, kind, node, start }) =>
      kind && (node.path || node.tag) && end - start < MAX_LENGTH,
  );

  return (random) => {
    const target = random.pick(targets);

    if (!target || looksLikeHole(cutOut(text, target, []))) return undefined;

    const holes = chooseHoles(random, listCandidates(random, sites, target));
    const pattern = cutOut(source, target, holes).replace(
      /(?<=\{\{)~|~(?=\}\})/g,
      '',
    );
    const operation = random.pick(Object.keys(OPERATIONS));
    const replacement = OPERATIONS[operation]({
      holes,
      pattern,
      random,
      target,
    });

    // Unwrapped beside a `~`, the content's own whitespace is stripped too.
    const isBesideTilde = [text[target.start - 1], text[target.end]].includes(
      STRIPPED,
    );

    if (replacement === undefined || (operation === 'unwrap' && isBesideTilde))
      return undefined;

    const toAttributes = ({ items }) =>
      items
        .map((pair) => `@${cutOut(text, pair, []).replace('=', '={{')}}}`)
        .join(' ');
    const textOf = (hole) =>
      hole.kind === 'pairs' && replacement.startsWith('<Moved')
        ? toAttributes(hole)
        : cutOut(text, hole, []);

    // The pattern has no `~`, but what it keeps of the code still strips.
    const stripped = cutOut(text, target, holes);
    const code = fillHoles(
      {
        insert: () =>
          OPERATIONS.insert({
            holes: holes.filter(({ kind, name }) =>
              replacement.includes(NEW_ITEMS[kind] + name),
            ),
            pattern: stripped,
            random,
          }),
        reorder: () => swapHoles(stripped, holes),
      }[operation]?.() ?? replacement.replace(pattern, () => stripped),
      holes,
      textOf,
    );
    const own = cutOut(text, target, []);

    // What is inserted beside a line of its own gets one too.
    const gap = /(^|\n)[ \t]*$/.test(source.slice(0, target.start)) ? '\n' : '';
    const governed = withDirective(text, target);
    const result =
      {
        insertAfter: own + gap + code,
        insertBefore: code + gap + cutOut(text, governed, []),
      }[operation] ?? code;

    return {
      as: 'template',
      expected: splice(
        text,
        /^(insertBefore|remove)$/.test(operation) ? governed : target,
        result,
      ).replaceAll(STRIPPED, ''),
      keptComments: [],
      operation,
      pattern,
      replacement,
      target,
    };
  };
}

const collapse = (text) => text.replace(/\s+/g, ' ');

const hasArguments = ({ hash, params }) =>
  params.length + hash.pairs.length > 0;

/** `{{(f a)}}` is `{{f a}}`, and `a={{"b"}}` is `a="b"`. */
function describeValue(node) {
  const isBare = node.type === 'MustacheStatement' && !hasArguments(node);

  if (
    isBare &&
    node.path.type === 'StringLiteral' &&
    !/&/.test(node.path.value)
  )
    return collapse(node.path.value);
  if (isBare && node.path.type === 'SubExpression' && hasArguments(node.path))
    return describe({ ...node.path, trusting: false, type: node.type });

  return describe(node);
}

/** Comments count as content here, so that each must stay in its place. */
function describe(node) {
  if (Array.isArray(node)) return node.map(describe);

  // The order of the comments in a tag means nothing.
  if (node?.type === 'ElementNode')
    node.comments.sort((a, b) => a.value.localeCompare(b.value));

  switch (node?.type) {
    case undefined:
      return node;
    case 'AttrNode':
      return { name: node.name, value: describeValue(node.value) };
    case 'PathExpression':
      return { path: node.original };
    case 'TextNode':
      return collapse(node.chars);
  }

  const keys =
    `attributes blockParams body children comments hash inverse key modifiers
    pairs params parts path program tag trusting type value`.split(/\s+/);
  const isElement = node.type === 'ElementNode';

  return Object.fromEntries(
    keys
      .filter((key) => !isElement || !/^(params|path)$/.test(key))
      .map((key) => [
        key,
        typeof node[key] === 'string'
          ? collapse(node[key])
          : describe(node[key]),
      ]),
  );
}

/** Throws on a syntax error. */
export function readTemplates(source, path) {
  const templates = listTemplates(source, path);
  const script = templates.reduceRight(
    (rest, span) => splice(rest, span, ''),
    source,
  );
  const textOf = (span) =>
    applyTildes(cutOut(source, span, []))
      .replaceAll(STRIPPED, '')
      .trim();

  return {
    comments: [],
    meaning: {
      script: applyTildes(script).replace(/[\r\uE000]/g, ''),
      templates: templates.map((span) => describe(parse(textOf(span)))),
    },
  };
}
