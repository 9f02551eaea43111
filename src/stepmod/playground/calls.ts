import { nameOf } from '../../toolkit/ast/pattern/text.js';
import { CodemodError, errorMessage } from '../../toolkit/errors.js';
import { isSameCode, type ExamplePair } from '../learn/check-examples.js';
import { learn } from '../learn/learn.js';
import { isLiteralOrText } from '../learn/node-types.js';
import { parseExample, sourceOf, type Subtree } from '../learn/subtree.js';
import { applyToText } from '../../toolkit/runner/apply-to-text.js';
import { loadSource } from '../../toolkit/runner/load-module.js';
import { toModule } from '../../toolkit/runner/to-module.js';
import { printBuilder, printFinder } from './describe-node.js';
import type {
  CallName,
  Calls,
  Example,
  Pane,
  TreeNode,
  Trouble,
} from './protocol.js';

const CODEMOD = 'codemod.ts';

/** For a removal or an insertion, the editors may hold only the code that goes or comes. */
function toPair({ input, language, operation, wanted }: Example): ExamplePair {
  const isTemplate = language === 'hbs';
  const isJsx = !isTemplate && /^\s*<(?!template\b)[^]*>;?\s*$/.test(input);
  const join = (...parts: string[]) => {
    const text = parts
      .map((part) => (isJsx ? part.trim().replace(/;$/, '') : part.trim()))
      .join('\n');

    return isJsx
      ? `<>\n${text.replace(/^(?=.)/gm, '  ')}${text && '\n'}</>;\n`
      : text && `${text}\n`;
  };
  const isWhole =
    operation === 'replace' ||
    (operation !== 'remove' && wanted.includes(input.trim().replace(/;$/, '')));
  const parts =
    operation === 'remove'
      ? []
      : operation === 'insertBefore'
        ? [wanted, input]
        : [input, wanted];

  return {
    after: {
      path: `wanted.${language}`,
      source: isWhole ? wanted : join(...parts),
    },
    before: {
      path: `input.${language}`,
      source: isWhole ? input : join(input),
    },
  };
}

function toTree(tree: Subtree): TreeNode {
  const { children, key, node } = tree;
  const own = isLiteralOrText(node) ? sourceOf(tree).trim() : nameOf(node);
  const label =
    [own, node['tag'], node['operator'], node['name'], node['key']].find(
      (text) => typeof text === 'string',
    ) ?? '';

  return {
    children: children.map(toTree).sort((a, b) => a.start - b.start),
    end: node['end'],
    key,
    label: label.slice(0, 40),
    start: node['start'],
    type: node.type,
  };
}

const readInput = ({ input, language }: Example) =>
  parseExample({ path: `input.${language}`, source: input });

export const calls: {
  [Name in CallName]: (
    ...args: Parameters<Calls[Name]>
  ) => Promise<ReturnType<Calls[Name]>> | ReturnType<Calls[Name]>;
} = {
  async learn(example) {
    const { code, notes, trials } = await learn(
      [toPair(example)],
      example.operation,
    );

    if (trials[0]?.verdict !== 'wrong') return { code, notes };

    return {
      code,
      notes: [
        'This is the nearest that could be learned. Try an example with one change, or edit the codemod.',
      ],
    };
  },

  node({ trail, ...example }) {
    const { node } = trail.reduce(
      (tree, index) =>
        tree.children.toSorted((a, b) => a.node['start'] - b.node['start'])[
          index
        ] ?? tree,
      readInput(example),
    );

    return { builder: printBuilder(node), finder: printFinder(node) };
  },

  async run({ code, ...example }) {
    const { after, before } = toPair(example);
    const module = toModule(await loadSource(code, CODEMOD), CODEMOD);
    const { findings, output } = await applyToText(module, before);
    const logs = findings.flatMap((finding) =>
      finding.kind === 'todos'
        ? finding.todos.map(([line, message]) => `Line ${line}: ${message}`)
        : finding.kind === 'log'
          ? finding.message
          : [],
    );
    let isAlike = false;

    try {
      isAlike = isSameCode(
        parseExample({ ...after, source: output }),
        parseExample(after),
      );
    } catch {
      // The wanted output's own pane shows that it does not parse.
    }

    return {
      before: before.source,
      logs,
      output,
      verdict:
        output.trim() === after.source.trim()
          ? 'exact'
          : isAlike
            ? 'layout'
            : 'wrong',
    };
  },

  tree: (example) => toTree(readInput(example)),
};

/** Finds the editor, and the place in it, that an error is about. */
export function toTrouble(name: CallName, error: unknown): Trouble {
  const text = errorMessage(error);
  const [prefix = '', named, ...own] =
    /^(codemod|input|wanted)\.\w+(?::(\d+):(\d+))?: /.exec(text) ?? [];

  // That place is in the output, which no editor holds.
  const isOutput = text.includes("The transform's output does not parse");
  const cause: any = error instanceof CodemodError ? error.cause : error;
  const thrownAt = /[\\/]codemod\.ts:(\d+):(\d+)/
    .exec(cause?.stack ?? String(cause))
    ?.slice(1);
  const [line, column] = (own[0] && !isOutput ? own : (thrownAt ?? [])).map(
    Number,
  );
  const fallback = {
    learn: 'wanted',
    node: 'input',
    run: 'codemod',
    tree: 'input',
  } as const;

  return {
    message: text.slice(prefix.length),
    pane: (!isOutput && (named as Pane | undefined)) || fallback[name],
    ...(line && { column, line }),
  };
}
