import type { Report } from '../project/types.js';
import { execute } from './execute.js';
import { countChanges, formatChanges } from './format-report.js';
import { outputFlagsOf } from './parser.js';

/**
 * Runs a codemod, prints its report or its failure as the flags ask, and sets
 * the exit status.
 *
 * @example
 * await printRun(argv, () =>
 *   runSteps(steps, { projectRoot: argv.root ?? '.', dryRun: argv['dry-run'] }),
 * );
 */
export function printRun(
  argv: Parameters<typeof outputFlagsOf>[0],
  run: () => Promise<Report> | Report,
): Promise<void> {
  return execute(outputFlagsOf(argv), async () => {
    const report = await run();

    return {
      report,
      summary: [...formatChanges(report.changes), `${countChanges(report)}.`],
    };
  });
}
