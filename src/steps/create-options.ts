import { derivePackages } from '../scaffolder/options/packages.js';
import { UsageError } from '../toolkit/errors.js';
import type { AddonPlace, CodemodOptions, Options } from '../types/index.js';
import { packageManagerChoices } from '../toolkit/packages/package-manager.js';

/** Validates what the user asked for, and derives the rest. */
export function createOptions(
  codemodOptions: CodemodOptions<AddonPlace>,
): Options {
  const {
    docsApp,
    dryRun,
    force,
    install,
    layout,
    packageManager,
    projectRoot,
    typescript,
  } = codemodOptions;
  const { addon, testApp } = derivePackages(codemodOptions);

  if (typeof projectRoot !== 'string' || projectRoot === '') {
    throw new UsageError('--root needs a folder.');
  }

  if (
    packageManager !== undefined &&
    !packageManagerChoices.includes(packageManager)
  ) {
    throw new UsageError(
      `--package-manager ${JSON.stringify(packageManager)} is unknown. Choose one of ${packageManagerChoices.join(', ')}.`,
    );
  }

  const switches = Object.entries({
    docsApp,
    dryRun,
    force,
    install,
    layout,
    packageManager,
    typescript,
  });

  return Object.freeze({
    addon,
    projectRoot,
    testApp,
    ...Object.fromEntries(switches.filter(([, value]) => value !== undefined)),
  });
}
