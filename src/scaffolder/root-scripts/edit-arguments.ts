// Adds arguments to one call in a script, and takes them out again.
import { readCalls } from './read-calls.js';

/** The second serves within a command that is itself quoted, as for concurrently. */
const QUOTES = ['"', '\\"', "'"];

/** Where a word can end. */
const WORD_END = /(?<=\S)(?=[\s"'\\&|;)<>]|$)/g;

function spell(args: readonly string[], quote: string): string {
  return args
    .map((arg) =>
      /^[\w@./:-]+$/.test(arg) ? ` ${arg}` : ` ${quote}${arg}${quote}`,
    )
    .join('');
}

/**
 * The parser gives no positions, so this takes the first place at which the
 * script reads as before, but for the new arguments.
 *
 * @param index Which of the script's calls gets them.
 * @param areQuoted `false` lets the shell expand globs.
 */
export function appendArguments(
  script: string,
  scriptNames: readonly string[],
  index: number,
  args: readonly string[],
  areQuoted = true,
): string | undefined {
  const calls = readCalls(script, scriptNames);
  const call = calls[index]!;
  const wanted = JSON.stringify([...call.args, ...args]);
  const quotes = args.some((arg) => /[$`]/.test(arg)) ? ["'"] : QUOTES;

  for (const { index: end } of script.matchAll(WORD_END)) {
    for (const quote of areQuoted ? quotes : ['']) {
      const edited =
        script.slice(0, end) + spell(args, quote) + script.slice(end);
      const after = readCalls(edited, scriptNames);

      if (
        after.length === calls.length &&
        JSON.stringify(after[index]!.args) === wanted &&
        (!areQuoted || after[index]!.hasShellGlob === call.hasShellGlob)
      )
        return edited;
    }
  }

  return undefined;
}

/** Takes out what `appendArguments` wrote. */
export function removeArguments(
  script: string,
  args: readonly string[],
): string {
  for (const quote of QUOTES) {
    const text = spell(args, quote);

    for (const { index: end } of script.matchAll(WORD_END)) {
      if (script.endsWith(text, end))
        return script.slice(0, end - text.length) + script.slice(end);
    }
  }

  return script;
}
