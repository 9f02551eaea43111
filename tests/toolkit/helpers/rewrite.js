import { applyToText } from '#src/toolkit/runner/apply-to-text.js';
import { createRewrite } from '#src/toolkit/runner/rewrite.js';

/** What `stepmod rewrite` makes of one text, and the lines of its todos. */
export async function rewriteText({ path = 'a.ts', ...rule }, source) {
  const { findings, output } = await applyToText(createRewrite(rule), {
    path,
    source,
  });
  const lines = findings.flatMap(({ todos = [] }) =>
    todos.map(([line]) => line),
  );

  return { lines: lines.sort((a, b) => a - b), output };
}
