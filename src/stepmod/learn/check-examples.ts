import { isSame } from '../../toolkit/ast/pattern/shape.js';
import { errorMessage } from '../../toolkit/errors.js';
import { applyToText } from '../../toolkit/runner/apply-to-text.js';
import { loadSource } from '../../toolkit/runner/load-module.js';
import { toModule } from '../../toolkit/runner/to-module.js';
import { idOf, readImports } from './import-edits.js';
import { readSites, type Site, type Text } from './sites.js';

export type Pair = { readonly after: Text; readonly before: Text };

export type Trial = Pair & {
  /** What the transform made of `before`. */
  readonly output: string;
  readonly error?: string;
  /** `layout` is the same code, with other spaces, comments or order of imports. */
  readonly verdict: 'exact' | 'layout' | 'wrong';
};

export const withoutImports = ({ children }: Site): Site[] =>
  children.filter(({ node }) => node.type !== 'ImportDeclaration');

export function isSameCode(a: Site, b: Site): boolean {
  const [left, right] = [a, b].map((site) =>
    withoutImports(site).map(({ node }) => node),
  );
  const importsOf = ({ side }: Site) =>
    readImports(side.root).map(idOf).sort().join();

  return isSame(left, right) && importsOf(a) === importsOf(b);
}

/** Loads a transform from its text, as `stepmod run` would, and runs it on each example. */
export async function tryOnExamples(
  code: string,
  pairs: readonly Pair[],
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
      const isAlike = () =>
        isSameCode(readSites({ ...after, source: output }), readSites(after));

      trials.push({
        ...pair,
        output,
        verdict:
          output === after.source ? 'exact' : isAlike() ? 'layout' : 'wrong',
      });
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
