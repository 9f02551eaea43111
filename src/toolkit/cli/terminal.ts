type Stream = 'stderr' | 'stdout';

const codes = {
  bold: 1,
  cyan: 36,
  dim: 2,
  green: 32,
  red: 31,
  yellow: 33,
} as const;

export type Colour = keyof typeof codes;

export function paint(
  colour: Colour,
  text: string,
  stream: Stream = 'stdout',
): string {
  const { NO_COLOR, TERM } = process.env;
  const isWanted = process[stream].isTTY && !NO_COLOR && TERM !== 'dumb';

  return isWanted ? `\u001b[${codes[colour]}m${text}\u001b[0m` : text;
}

export function canPrompt(): boolean {
  return Boolean(process.stdin.isTTY && process.stdout.isTTY);
}

export function print(
  lines: readonly string[],
  stream: Stream = 'stdout',
): void {
  if (lines.length === 0) return;

  // A reader that has seen enough, such as `head`, is no failure.
  if (process[stream].listenerCount('error') === 0) {
    process[stream].on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }

  process[stream].write(`${lines.join('\n')}\n`);
}

/** An argument as the user would have to type it. For display only. */
export function quoteArgument(
  argument: string,
  platform = process.platform,
): string {
  if (platform === 'win32')
    return /^[\w@:./\\-]+$/.test(argument) ? argument : `"${argument}"`;

  return /^[\w@:./-]+$/.test(argument)
    ? argument
    : `'${argument.replaceAll("'", `'\\''`)}'`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
