// Which of the ways to read a pattern are meant.
import { errorAt } from '../../code-frame.js';
import { UsageError } from '../../errors.js';
import { ParseFailure } from '../parse/result.js';
import type { Node } from '../tree/node.js';
import { holeOf, listHoles } from './holes.js';
import { isTemplateKind, type Kind, readAs } from './read.js';
import { isText } from './shape.js';

export const patternKinds = {
  expression: ['expression'],
  statement: ['statement'],
  type: ['type'],
  member: ['classMember', 'property', 'typeMember'],
  template: ['content', 'argument'],
} as const satisfies Record<string, readonly Kind[]>;

export type PatternKind = keyof typeof patternKinds;

export type Rule = {
  readonly as?: PatternKind | undefined;
  readonly pattern: string;
  readonly replacement?: string | undefined;
};

function nodesOf(code: string, kind: Kind): readonly Node[] | undefined {
  const nodes = readAs(code, kind);

  return nodes instanceof ParseFailure ? undefined : nodes;
}

/** `A<B>` is also an expression, but hardly anybody means that. */
const isGenericType = (code: string): boolean =>
  nodesOf(code, 'expression')?.[0]?.type === 'TSInstantiationExpression';

/** Whether somebody who wrote this pattern could mean it in that way. */
function isLikely(pattern: string, kind: Kind): boolean {
  const first = (other: Kind) => nodesOf(pattern, other)?.[0]?.type;

  switch (kind) {
    case 'expression':
      return !isGenericType(pattern);
    case 'statement':
      return !/^\s*\{\{/.test(pattern) && !isGenericType(pattern);
    case 'classMember':
    case 'property':
    case 'typeMember':
      return (
        !first('expression') &&
        [undefined, 'LabeledStatement'].includes(first('statement'))
      );
    case 'content':
      return /^\s*(<|\{\{)/.test(pattern);
    case 'argument':
      return (
        /^\s*(\([^]*\)|[@\w$.-]+)\s*$/.test(pattern) &&
        /Path|Sub/.test(first(kind) ?? '')
      );
    default:
      return true;
  }
}

/** The kinds of node that a rule is about. Those of templates cost a library, so they are asked for apart. */
export function listKinds(
  { as, pattern, replacement }: Rule,
  forTemplates: boolean,
): Kind[] {
  const kinds = (
    as ? [...patternKinds[as]] : Object.values(patternKinds).flat()
  ).filter(
    (kind) =>
      isTemplateKind(kind) === forTemplates &&
      (as !== undefined || isLikely(pattern, kind)) &&
      nodesOf(pattern, kind)?.some((node) => !isText(node) || as) &&
      (replacement === undefined ||
        (nodesOf(replacement, kind) &&
          (as !== undefined ||
            !/^(expression|statement)$/.test(kind) ||
            !isGenericType(replacement)))),
  );
  const isRepeat =
    kinds.includes('expression') &&
    replacement?.trim() !== '' &&
    nodesOf(pattern, 'statement')?.[0]?.type === 'ExpressionStatement';

  return isRepeat ? kinds.filter((kind) => kind !== 'statement') : kinds;
}

/** Fails where the rule could never apply, or would apply to everything. */
export function checkRule(rule: Rule): void {
  const { as, pattern, replacement } = rule;

  if (typeof pattern !== 'string' || pattern.trim() === '')
    throw new UsageError('The pattern must be code, such as foo($A).');
  if (as !== undefined && !Object.hasOwn(patternKinds, as))
    throw new UsageError(
      `A pattern cannot be read as "${as}". Choose one of ${Object.keys(patternKinds).join(', ')}.`,
    );

  const firstKind = (own: Rule) =>
    listKinds(own, false)[0] ?? listKinds(own, true)[0];
  const own = firstKind({ as, pattern });

  if (!own)
    throw describeFailure(
      'pattern',
      pattern,
      as
        ? patternKinds[as][0]
        : /^\s*(\{\{|<[^]*(\{\{|@))/.test(pattern)
          ? 'content'
          : 'statement',
    );

  const kind = firstKind(rule);

  if (!kind) throw describeFailure('replacement', replacement ?? '', own);

  const nodes = nodesOf(pattern, kind) ?? [];
  const bound = listHoles(nodes);

  if (nodes.every((node) => holeOf(node)) || holeOf(nodes[0])?.isList)
    throw new UsageError(
      'The pattern would match everywhere. Start it with some code that is not a hole.',
    );

  for (const { isInText, isList, name } of [
    ...bound,
    ...listHoles(nodesOf(replacement ?? '', kind) ?? []),
  ]) {
    const first = bound.find((hole) => hole.name === name);
    const shown = `${isList ? '$$$' : '$'}${name ?? '_'}`;

    if (name && first && first.isList !== isList)
      throw new UsageError(
        `${name} is used both as $${name} and as $$$${name}. Use one of them.`,
      );
    if (!first && !isInText)
      throw new UsageError(
        `The replacement uses ${shown}, which the pattern does not bind.`,
      );
  }

  if (
    listHoles(nodesOf(replacement ?? '', kind) ?? []).some(
      ({ isInText, name }) => !name && !isInText,
    )
  )
    throw new UsageError(
      'The replacement has a hole without a name. Name it in both, such as $$$REST.',
    );
}

function describeFailure(noun: string, code: string, kind: Kind): UsageError {
  const result = readAs(code, kind);
  const { message, offset } =
    result instanceof ParseFailure
      ? result
      : { message: 'It holds no code', offset: 0 };
  const { frame } = errorAt({ path: noun, text: code.trim() }, offset, message);
  const as =
    noun === 'replacement'
      ? ` as ${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind.replace('Member', ' member').replace('content', 'template')}, like the pattern`
      : '';

  return new UsageError(
    `Cannot read the ${noun}${as}: ${message.replace(/\.$/, '')}. In a shell, put it in single quotes, so that $A stays.`,
    { ...(frame && { frame }) },
  );
}
