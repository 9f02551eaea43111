// This folder declares the commands and reads their flags. The work of each is
// in ../commands, and loads only once that command is chosen.
import type { Argv } from 'yargs';

import { addAuthoringCommands } from './authoring-commands.js';
import { addFleetCommands } from './fleet-commands.js';
import { addRewriteCommand, addSearchCommand } from './pattern-commands.js';
import { addRecipeCommands } from './recipe-commands.js';
import { addRunCommand } from './run-command.js';
import { addUndoCommand } from './undo-command.js';

/** In the order in which `--help` lists them. */
export function addCommands(program: Argv): Argv {
  addRunCommand(program);
  addSearchCommand(program);
  addRewriteCommand(program);
  addRecipeCommands(program);
  addAuthoringCommands(program);
  addFleetCommands(program);
  addUndoCommand(program);

  return program;
}
