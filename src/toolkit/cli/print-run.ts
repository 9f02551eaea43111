import { forbidWrites } from '../project/session.js';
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
  argv: Parameters<typeof outputFlagsOf>[0] & { root?: unknown },
  run: () => Promise<Report> | Report,
): Promise<void> {
  return execute(outputFlagsOf(argv), async () => {
    const root = typeof argv.root === 'string' ? argv.root : '.';
    const report = await (argv['dry-run'] ? forbidWrites(root, run) : run());

    return {
      report,
      summary: [...formatChanges(report.changes), `${countChanges(report)}.`],
    };
  });
}
