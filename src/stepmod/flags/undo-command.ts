import type { Argv } from 'yargs';

import { execute } from '../../toolkit/cli/execute.js';
import {
  outputFlagsOf,
  projectFlags,
  refuseRepeats,
  runOptionsOf,
} from '../../toolkit/cli/parser.js';

export function addUndoCommand(program: Argv): void {
  program.command(
    'undo',
    'Take back the last run',
    (command) => command.options(projectFlags).check(refuseRepeats).strict(),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { undoCommand } =
          await import('../../toolkit/cli/undo-command.js');

        return undoCommand(runOptionsOf(argv));
      }),
  );
}
