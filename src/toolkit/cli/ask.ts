import { CodemodError, UsageError } from '../errors.js';
import { canPrompt } from './terminal.js';

export type Consent = {
  readonly json?: boolean | undefined;
  readonly yes?: boolean | undefined;
};

const cancelled = () => new CodemodError('Cancelled. Nothing was changed.');

/** Returns only if the user agrees, now or with `--yes`. */
export async function confirm(
  question: string,
  { json, yes }: Consent,
): Promise<void> {
  if (yes) return;
  if (json || !canPrompt())
    throw new UsageError(
      `${question} There is no terminal to ask in, so nothing was changed. Agree with --yes.`,
    );

  const prompts = await import('@clack/prompts');

  if (
    (await prompts.confirm({ initialValue: false, message: question })) !== true
  )
    throw cancelled();
}

export async function choose(
  question: string,
  choices: readonly string[],
): Promise<string> {
  const { select } = await import('@clack/prompts');
  const answer = await select({
    maxItems: 12,
    message: question,
    options: choices.map((value) => ({ value })),
  });

  if (typeof answer !== 'string') throw cancelled();

  return answer;
}
