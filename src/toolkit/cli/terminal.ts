import { encodeText } from '../encoding.js';
import { describeCause, errorCode } from '../errors.js';

type Stream = 'stderr' | 'stdout';

const watched = new Set<Stream>();
const broken = new Set<Stream>();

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

  if (!watched.has(stream)) {
    watched.add(stream);
    process[stream].on('error', (error: Error) =>
      reportWriteError(stream, error),
    );
  }

  // A diff holds a file's bytes, also those that are not UTF-8.
  if (!broken.has(stream))
    process[stream].write(encodeText(`${lines.join('\n')}\n`));
}

function reportWriteError(stream: Stream, error: Error): void {
  if (broken.has(stream)) return;
  broken.add(stream);

  // A reader that has seen enough, such as `head`, is no failure.
  if (errorCode(error) === 'EPIPE') return;
  process.exitCode ||= 1;

  print(
    [
      `${paint('red', 'Error:', 'stderr')} Cannot write to standard output: ${describeCause(error)}. Any changes to the project were made all the same.`,
    ],
    'stderr',
  );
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
