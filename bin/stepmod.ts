#!/usr/bin/env node
import yargs from 'yargs';

import { addCommands } from '../src/stepmod/flags/add-commands.js';
import { normalizeVerbose } from '../src/stepmod/flags/run-command.js';
import { runProgram } from '../src/toolkit/cli/parser.js';
import { readOwnVersion } from '../src/toolkit/own-package.js';

const program = addCommands(yargs())
  .usage(
    '$0 <command>\n\nRuns codemods. Each run lands whole, and can be undone.',
  )
  .demandCommand(1, 'A command is missing')
  .strictCommands()
  .version(readOwnVersion());

void runProgram('stepmod', normalizeVerbose(process.argv.slice(2)), program);
