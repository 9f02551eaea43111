import { isSameCode } from '#src/stepmod/learn/check-examples.js';
import { learn } from '#src/stepmod/learn/learn.js';
import { parseExample } from '#src/stepmod/learn/subtree.js';
import { applyToText } from '#src/toolkit/runner/apply-to-text.js';
import { loadSource } from '#src/toolkit/runner/load-module.js';
import { toModule } from '#src/toolkit/runner/to-module.js';

/** Learns from `[before, after]` texts, and gives the result with a function that runs it. */
export async function learnFrom(examples, extension = 'js', operation) {
  const path = `a.${extension}`;
  const learned = await learn(
    examples.map(([before, after]) => ({
      after: { path, source: after },
      before: { path, source: before },
    })),
    operation,
  );
  const module = toModule(await loadSource(learned.code, 'learned.ts'), path);

  return {
    ...learned,
    run: async (source) => (await applyToText(module, { path, source })).output,
  };
}

/**
 * Learns from a case's example alone, and tries the result on all its code.
 *
 * - `right`: each text comes out as wanted.
 * - `layout`: the same, but for whitespace, quotes or the order of imports.
 * - `incomplete`: some text that should change is left as it is, or nothing could be learned.
 * - `wrong`: some text is changed to other code than the wanted.
 *
 * It throws where the learned transform does.
 */
export async function score({ changes, example, extension = 'js', keeps }) {
  const { code, run, trials } = await learnFrom([example], extension);
  const parse = (source) => parseExample({ path: `a.${extension}`, source });
  const faults = [];
  let isExact = true;

  // `stepmod learn` refuses such a transform.
  if (trials[0].verdict === 'wrong') return { faults, verdict: 'incomplete' };

  for (const [input, wanted = input] of [
    example,
    ...changes,
    ...keeps.map((text) => [text]),
  ]) {
    const output = await run(input);

    if (output === wanted) continue;
    if (isSameCode(parse(output), parse(wanted))) isExact = false;
    else faults.push({ code, input, output, wanted });
  }

  if (faults.some(({ input, output }) => output !== input))
    return { faults, verdict: 'wrong' };
  if (faults.length > 0) return { faults, verdict: 'incomplete' };

  return { faults, verdict: isExact ? 'right' : 'layout' };
}
