import { resolveLocation } from '../options/locations.js';
import { checkPackageName } from '../toolkit/packages/package-name.js';
import { canPrompt } from '../toolkit/cli/terminal.js';
import { CodemodError, errorMessage, UsageError } from '../toolkit/errors.js';

type Addon = { addonLocation: string; addonName: string };

/** Completes the two required options: by asking on a terminal, and with an error elsewhere. */
export async function askForAddon(
  { addonLocation, addonName }: { [Key in keyof Addon]: string | undefined },
  { json }: { json?: boolean | undefined },
): Promise<Addon> {
  if (addonLocation !== undefined && addonName !== undefined)
    return { addonLocation, addonName };

  if (json || !canPrompt()) {
    const missing = [
      addonName ?? ['--addon-name'],
      addonLocation ?? ['--addon-location'],
    ];

    throw new UsageError(
      `Missing ${missing.filter(Array.isArray).join(' and ')}. For example: create-v2-addon-repo --addon-name @my-ui/button --addon-location ui/button`,
    );
  }

  const checkName = (name: string) =>
    checkPackageName('--addon-name', name.trim());
  const checkLocation = (path: string) =>
    resolveLocation('--addon-location', 'packages', path);

  // A wrong flag should fail before any question.
  if (addonLocation !== undefined) checkLocation(addonLocation);

  const name = checkName(
    addonName ??
      (await ask(
        "What is the addon's package name? For example @my-ui/button",
        '',
        checkName,
      )),
  );
  const suggestion = name.replace(/^@.*\//, '');

  return {
    addonLocation:
      addonLocation ??
      (await ask(
        'Where does it go, below packages/?',
        suggestion,
        checkLocation,
      )),
    addonName: name,
  };
}

async function ask(
  message: string,
  suggestion: string,
  check: (answer: string) => void,
): Promise<string> {
  const { text } = await import('@clack/prompts');
  const answer = await text({
    defaultValue: suggestion,
    message,
    placeholder: suggestion,
    validate(value) {
      try {
        return void check(value || suggestion);
      } catch (error) {
        return errorMessage(error).replace(/^\S+ /, '');
      }
    },
  });

  if (typeof answer !== 'string')
    throw new CodemodError('Cancelled. Nothing was changed.');

  return answer;
}
