import { packageManagerChoices } from '../../toolkit/packages/package-manager.js';
import { layouts } from '../../scaffolder/options/packages.js';

export const text = { requiresArg: true, type: 'string' } as const;

export const scaffoldFlags = {
  'addon-name': { ...text, describe: "The addon's package name (required)" },
  'addon-location': {
    ...text,
    describe: 'Its folder below packages/',
  },
  'addon-dir': { ...text, describe: 'Or: its folder from the root' },
  layout: {
    ...text,
    choices: layouts,
    defaultDescription: 'monorepo',
    describe: 'Or: single, for one package with its tests inside',
  },
  'test-app-name': {
    ...text,
    defaultDescription: 'test-app-for-<addon>',
    describe: "The test app's package name",
  },
  'test-app-location': {
    ...text,
    defaultDescription: "the addon's",
    describe: 'Its folder below tests/',
  },
  'test-app-dir': { ...text, describe: 'Or: its folder from the root' },
  'docs-app': {
    describe: 'Add a docs site, with a page for each addon',
    type: 'boolean',
  },
  'package-manager': {
    ...text,
    choices: packageManagerChoices,
    defaultDescription: "the workspace's, or pnpm",
    describe: 'The package manager',
  },
  typescript: {
    defaultDescription: 'true',
    describe: 'Use --no-typescript for JavaScript',
    type: 'boolean',
  },
  install: { describe: 'Install the dependencies afterwards', type: 'boolean' },
  force: {
    describe: 'Overwrite files at an occupied location',
    type: 'boolean',
  },
} as const;
