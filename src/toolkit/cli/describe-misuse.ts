/** A command as yargs knows it, such as `['fleet', 'run']` or `['generate <kind> <name>']`. */
type Command = readonly string[];

const listWords = (words: readonly string[], type: Intl.ListFormatType) =>
  new Intl.ListFormat('en-GB', { type }).format(words);

/** Puts a message of yargs into the user's terms, and points at the help of the command that was run. */
export function describeMisuse(
  message: string,
  name: string,
  command: Command,
): string {
  const usage = [name, ...command].join(' ');
  const help = `${usage.replace(/ [<[].*/, '')} --help`;
  const line = message.replace(/\s+/g, ' ').replace(/\.$/, '');

  return `${reword(line, usage)}. See ${help}.`;
}

function reword(message: string, usage: string): string {
  const positionals = usage.match(/(?<=[<[])[\w-]+/g) ?? ([] as string[]);
  const spell = (key: string) =>
    positionals.includes(key) ? `<${key}>` : `--${key}`;

  const [, given] =
    /^Not enough non-option arguments: got (\d+)/.exec(message) ?? [];
  const required = usage.match(/(?<=<)[\w-]+/g)?.slice(Number(given));
  const missing = given
    ? required
    : /^Missing required arguments?: ([\w, -]+)$/
        .exec(message)?.[1]
        ?.split(', ');

  if (missing?.length)
    return `Missing ${listWords(missing.map(spell), 'conjunction')}`;

  const [, key, value, choices] =
    /^Invalid values: Argument: (\S+), Given: (.*?), Choices: (.*?)(?: Argument: |$)/.exec(
      message,
    ) ?? [];

  if (key && choices)
    return `${spell(key)} needs ${listWords(choices.split(', '), 'disjunction')}, and was given ${value}`;

  return message.replace(
    /^Not enough arguments following: ([\w-]+)$/,
    (_, flag: string) => `${flag.length > 1 ? '--' : '-'}${flag} needs a value`,
  );
}
