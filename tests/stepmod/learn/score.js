import { learn } from '#src/stepmod/learn/learn.js';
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

/** What a transform learned from a case's example gets wrong. */
export async function findFaults({ changes, example, extension, keeps }) {
  const { code, run } = await learnFrom([example], extension);
  const faults = [];

  for (const [input, wanted = input] of [
    example,
    ...changes,
    ...keeps.map((text) => [text]),
  ]) {
    const output = await run(input).catch(({ message }) => message);

    if (output !== wanted) faults.push({ code, output, wanted });
  }

  return faults;
}
