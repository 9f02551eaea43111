import { nameOf } from '../../toolkit/ast/edit/pattern/text.js';
import { CodemodError, errorMessage } from '../../toolkit/errors.js';
import { applyToText } from '../../toolkit/runner/apply-to-text.js';
import { loadSource } from '../../toolkit/runner/load-module.js';
import { toModule } from '../../toolkit/runner/to-module.js';
import {
  type ExamplePair,
  isSameCode,
  type Trial,
} from '../learn/check-examples.js';
import { learn } from '../learn/learn.js';
import { isLiteralOrText } from '../learn/node-groups.js';
import {
  type ExampleFile,
  parseExample,
  sourceOf,
  type Subtree,
} from '../learn/subtree.js';
import { printBuilder, printFinder } from './describe-node.js';
import type {
  CallName,
  Calls,
  Example,
  Pane,
  PaneError,
  TreeNode,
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
  const withInsertion =
    operation === 'insertBefore' ? [wanted, input] : [input, wanted];
  const parts = operation === 'remove' ? [] : withInsertion;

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
  const text = isLiteralOrText(node) ? sourceOf(tree).trim() : nameOf(node);
  const label =
    [text, node['tag'], node['operator'], node['name'], node['key']].find(
      (value) => typeof value === 'string',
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

function judge(output: string, wanted: ExampleFile): Trial['verdict'] {
  if (output.trim() === wanted.source.trim()) return 'exact';

  try {
    const actual = parseExample({ ...wanted, source: output });

    return isSameCode(actual, parseExample(wanted)) ? 'layout' : 'wrong';
  } catch {
    // The pane of the wanted output shows that it does not parse.
    return 'wrong';
  }
}

const readInput = ({ input, language }: Example) =>
  parseExample({ path: `input.${language}`, source: input });

async function runCodemod(
  code: string,
  file: ExampleFile,
): Promise<{ logs: string[]; output: string }> {
  const module = toModule(await loadSource(code, CODEMOD), CODEMOD);
  const { findings, output } = await applyToText(module, file);
  const logs = findings.flatMap((finding) => {
    if (finding.kind === 'todos')
      return finding.todos.map(([line, text]) => `Line ${line}: ${text}`);

    return finding.kind === 'log' ? finding.message : [];
  });

  return { logs, output };
}

export const calls: {
  [Name in CallName]: (
    ...args: Parameters<Calls[Name]>
  ) => Promise<ReturnType<Calls[Name]>> | ReturnType<Calls[Name]>;
} = {
  async learn({ others = [], ...example }) {
    // Only the example on show has editors in which to point at an error.
    const rename = ({ source }: ExampleFile, { language }: Example) => ({
      path: `another example.${language}`,
      source,
    });
    const pairs = others.map((other) => {
      const { after, before } = toPair(other);

      return { after: rename(after, other), before: rename(before, other) };
    });
    const all = [example, ...others];
    const { code, notes, trials } = await learn(
      [toPair(example), ...pairs],
      all.find(({ operation }) => operation !== 'replace')?.operation,
    );

    if (trials.every(({ verdict }) => verdict !== 'wrong'))
      return { code, notes };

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
    const { logs, output } = await runCodemod(code, before);

    return {
      before: before.source,
      logs,
      output,
      verdict: judge(output, after),
    };
  },

  trial: ({ code, input, language }) =>
    runCodemod(code, { path: `trial.${language}`, source: input }),

  tree: (example) => toTree(readInput(example)),
};

/** Finds the editor, and the position in it, that an error is about. */
export function toPaneError(name: CallName, error: unknown): PaneError {
  const text = errorMessage(error);
  const [prefix = '', named, ...position] =
    /^(codemod|input|trial|wanted)\.\w+(?::(\d+):(\d+))?: /.exec(text) ?? [];

  // This error's position is in the output, which no editor holds.
  const isOutput = text.includes("The transform's output does not parse");
  const cause = error instanceof CodemodError ? error.cause : error;
  const thrownAt = /[\\/]codemod\.ts:(\d+):(\d+)/
    .exec((cause as Partial<Error> | undefined)?.stack ?? String(cause))
    ?.slice(1);
  const [line, column] = (
    position[0] && !isOutput ? position : (thrownAt ?? [])
  ).map(Number);
  const fallback = {
    learn: 'wanted',
    node: 'input',
    run: 'codemod',
    tree: 'input',
    trial: 'trial',
  } as const;

  return {
    message: text.slice(prefix.length),
    pane: (!isOutput && (named as Pane | undefined)) || fallback[name],
    ...(line && { column, line }),
  };
}
