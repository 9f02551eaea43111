import { resolveLocation } from '../options/locations.js';
import { deriveTestAppName } from '../options/names.js';
import { checkPackageName } from '../toolkit/packages/package-name.js';
import { UsageError } from '../toolkit/errors.js';
import type { CodemodOptions, Options } from '../types/index.js';
import { packageManagerChoices } from '../toolkit/packages/package-manager.js';

/** Validates what the user asked for, and derives the rest. */
export function createOptions(codemodOptions: CodemodOptions): Options {
  const {
    addonLocation,
    addonName,
    projectRoot,
    testAppLocation,
    testAppName,
  } = codemodOptions;
  const { dryRun, force, install, packageManager, typescript } = codemodOptions;

  const addon = Object.freeze({
    location: resolveLocation('--addon-location', 'packages', addonLocation),
    name: checkPackageName('--addon-name', addonName),
  });

  const testApp = Object.freeze({
    location: resolveLocation(
      '--test-app-location',
      'tests',
      testAppLocation ?? addonLocation,
    ),
    name:
      testAppName === undefined
        ? deriveTestAppName(addon.name)
        : checkPackageName('--test-app-name', testAppName),
  });

  if (testApp.name === addon.name) {
    throw new UsageError('--test-app-name must differ from --addon-name.');
  }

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
    dryRun,
    force,
    install,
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
