// Runs a learned transform on the examples, to see whether it reproduces them.
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import { errorMessage } from '../../toolkit/errors.js';
import { applyToText } from '../../toolkit/runner/apply-to-text.js';
import { loadSource } from '../../toolkit/runner/load-module.js';
import { toModule } from '../../toolkit/runner/to-module.js';
import { keyOfImport, listImports } from './imports.js';
import { type ExampleFile, parseExample, type Subtree } from './subtree.js';

export type ExamplePair = {
  readonly after: ExampleFile;
  readonly before: ExampleFile;
};

/** What a transform did with one example. */
export type Trial = ExamplePair & {
  /** What the transform made of `before`. */
  readonly output: string;
  readonly error?: string;
  /** `layout` is the same code as `after`, with other whitespace, comments or order of imports. */
  readonly verdict: 'exact' | 'layout' | 'wrong';
};

export function withoutImports(program: Subtree): Subtree[] {
  return program.children.filter(
    ({ node }) => node.type !== 'ImportDeclaration',
  );
}

/** Whether two programs differ only in layout, comments and the order of their imports. */
export function isSameCode(a: Subtree, b: Subtree): boolean {
  const statementsOf = (program: Subtree) =>
    withoutImports(program).map(({ node }) => node);
  const importsOf = ({ file }: Subtree) =>
    listImports(file.module).map(keyOfImport).sort().join();

  return (
    isSame(statementsOf(a), statementsOf(b)) && importsOf(a) === importsOf(b)
  );
}

function judge(output: string, expected: ExampleFile): Trial['verdict'] {
  if (output === expected.source) return 'exact';

  const actual = parseExample({ ...expected, source: output });

  return isSameCode(actual, parseExample(expected)) ? 'layout' : 'wrong';
}

/** Loads a transform from its text, as `stepmod run` would, and runs it on each example. */
export async function tryOnExamples(
  code: string,
  pairs: readonly ExamplePair[],
): Promise<Trial[]> {
  const module = toModule(
    await loadSource(code, 'learned.ts'),
    'The learned transform',
  );
  const trials: Trial[] = [];

  for (const pair of pairs) {
    const { after, before } = pair;

    try {
      const { output } = await applyToText(module, before);

      trials.push({ ...pair, output, verdict: judge(output, after) });
    } catch (error) {
      trials.push({
        ...pair,
        error: errorMessage(error),
        output: before.source,
        verdict: 'wrong',
      });
    }
  }

  return trials;
}
