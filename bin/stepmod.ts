#!/usr/bin/env node
import yargs from 'yargs';

import { addCommands } from '../src/stepmod/flags/add-commands.js';
import { normalizeVerbose } from '../src/stepmod/flags/run-command.js';
import { runProgram } from '../src/toolkit/cli/parser.js';
import { runToEnd } from '../src/toolkit/cli/run-to-end.js';
import { readOwnVersion } from '../src/toolkit/own-package.js';

const program = addCommands(yargs())
  .usage(
    '$0 <command>\n\nRuns codemods. Each run lands whole, and can be undone.',
  )
  .demandCommand(1, 'A command is missing')
  .strictCommands()
  .version(readOwnVersion());

const args = normalizeVerbose(process.argv.slice(2));

void runToEnd(args, () => runProgram('stepmod', args, program));
