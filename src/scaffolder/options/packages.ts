import { posix } from 'node:path';

import { UsageError } from '../../toolkit/errors.js';
import { checkPackageName } from '../../toolkit/packages/package-name.js';
import type {
  AddonPlace,
  CodemodOptions,
  Layout,
  Options,
} from '../../types/index.js';
import { resolveLocation } from './locations.js';
import { deriveTestAppName } from './names.js';

export const layouts: readonly Layout[] = ['monorepo', 'single'];

/** The names and folders of the addon and its test app. */
export function derivePackages(
  given: CodemodOptions<AddonPlace>,
): Pick<Options, 'addon' | 'testApp'> {
  const { addonName, layout, testAppName } = given;

  refuseContradictions(given);

  if (layout === 'single') {
    const name = checkPackageName('--addon-name', addonName);
    const addon = Object.freeze({ location: '.', name });

    return { addon, testApp: addon };
  }

  const addon = Object.freeze({
    location: locateAddon(given),
    name: checkPackageName('--addon-name', addonName),
  });
  const testApp = Object.freeze({
    location: locateTestApp(given, addon.location),
    name:
      testAppName === undefined
        ? deriveTestAppName(addon.name)
        : checkPackageName('--test-app-name', testAppName),
  });

  if (testApp.name === addon.name)
    throw new UsageError('--test-app-name must differ from --addon-name.');

  if (areNested(addon.location, testApp.location))
    throw new UsageError(
      `The addon at ${addon.location} and its test app at ${testApp.location} would overlap. Choose another --addon-dir or --test-app-dir.`,
    );

  return { addon, testApp };
}

export function refuseContradictions(
  given: Partial<CodemodOptions<AddonPlace>>,
): void {
  const { layout } = given;

  if (layout !== undefined && !layouts.includes(layout))
    throw new UsageError(
      `--layout ${JSON.stringify(layout)} is unknown. Choose one of ${layouts.join(', ')}.`,
    );

  const single = {
    '--layout single': layout === 'single' ? layout : undefined,
  };
  const exclusiveFlags = [
    {
      ...single,
      '--addon-location': given.addonLocation,
      '--addon-dir': given.addonDir,
    },
    {
      ...single,
      '--test-app-location': given.testAppLocation,
      '--test-app-dir': given.testAppDir,
    },
    { ...single, '--test-app-name': given.testAppName },
    { ...single, '--docs-app': given.docsApp || undefined },
  ];

  for (const flags of exclusiveFlags) {
    const [first, second] = Object.entries(flags)
      .filter(([, value]) => value !== undefined)
      .map(([flag]) => flag);

    if (second)
      throw new UsageError(
        `${first} and ${second} cannot be used together. Leave one out.`,
      );
  }
}

function locateAddon({ addonDir, addonLocation }: AddonPlace): string {
  return addonDir === undefined
    ? resolveLocation('--addon-location', 'packages', addonLocation)
    : resolveLocation('--addon-dir', '.', addonDir);
}

/** By default `tests/` mirrors the addon's path, less its top folder. */
function locateTestApp(
  { testAppDir, testAppLocation }: CodemodOptions<AddonPlace>,
  addonFolder: string,
): string {
  if (testAppDir !== undefined)
    return resolveLocation('--test-app-dir', '.', testAppDir);
  if (testAppLocation !== undefined && testAppLocation !== null)
    return resolveLocation('--test-app-location', 'tests', testAppLocation);

  return posix.join('tests', addonFolder.slice(addonFolder.indexOf('/') + 1));
}

/** Windows and macOS ignore letter case. */
function areNested(...folders: [string, string]): boolean {
  const [first, second] = folders.map((path) => `${path.toLowerCase()}/`) as [
    string,
    string,
  ];

  return first.startsWith(second) || second.startsWith(first);
}
