import { CodemodError, errorMessage, UsageError } from '../errors.js';
import * as libraries from '../libraries.js';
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

  const prompts = libraries.prompts();

  if (
    (await prompts.confirm({ initialValue: false, message: question })) !== true
  )
    throw cancelled();
}

/** @param labels What to show in place of a choice. */
export async function choose<Value extends string>(
  question: string,
  choices: readonly Value[],
  labels: Partial<Record<string, string>> = {},
): Promise<Value> {
  const { select } = libraries.prompts();
  const answer = await select({
    maxItems: 12,
    message: question,
    options: choices.map((value: string) => ({
      label: labels[value] ?? value,
      value,
    })),
  });

  if (typeof answer !== 'string') throw cancelled();

  return answer as Value;
}

/** @param check Throws the error of the flag that the answer stands for. */
export async function askForText(
  question: string,
  suggestion: string,
  check: (answer: string) => void,
): Promise<string> {
  const { text } = libraries.prompts();
  const answer = await text({
    defaultValue: suggestion,
    message: question,
    placeholder: suggestion,
    validate(value) {
      try {
        check(value || suggestion);

        return undefined;
      } catch (error) {
        // The message starts with the flag, which the user did not type.
        return errorMessage(error).replace(/^\S+ /, '');
      }
    },
  });

  if (typeof answer !== 'string') throw cancelled();

  return answer;
}
