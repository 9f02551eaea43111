import fs from 'node:fs';

import { distance } from 'fastest-levenshtein';

import { quoteArgument } from '../toolkit/cli/terminal.js';
import { UsageError } from '../toolkit/errors.js';

const COMMANDS = [
  'destroy',
  'eject',
  'generate',
  'migrate',
  'remove',
  'undo',
  'update',
];

/** The scaffold takes a word for its root, so a mistyped command would become a folder. */
export function refuseMistypedCommand(word: string | undefined): void {
  if (word === undefined || /[\\/]/.test(word) || fs.existsSync(word)) return;

  const typed = word.toLowerCase();
  const command = COMMANDS.find(
    (name) =>
      distance(typed, name) <= 2 ||
      (typed.length >= 3 && name.startsWith(typed)),
  );

  if (command)
    throw new UsageError(
      `There is no command ${word}. Did you mean ${command}? To scaffold into a folder of that name, use --root ${quoteArgument(word)}.`,
    );
}
