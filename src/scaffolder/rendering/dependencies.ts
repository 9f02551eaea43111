import type { Options } from '../../types/index.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Catalog } from '../../toolkit/packages/read-catalogs.js';
import { applyCatalogs } from './apply-catalogs.js';
import {
  type Dependency,
  javascriptVersions,
  listVersions,
  peerRanges,
} from './versions.js';

type Table = 'addon' | 'addonDevelopment' | 'addonPeers' | 'testApp';

const shared: readonly Dependency[] = [
  '@babel/core',
  '@eslint/js',
  '@glimmer/component',
  '@rollup/plugin-babel',
  'babel-plugin-ember-template-compilation',
  'ember-source',
  'eslint',
  'eslint-plugin-ember',
  'globals',
  'prettier',
  'prettier-plugin-ember-template-tag',
  'typescript', // eslint-plugin-ember needs it as a peer, in JavaScript too
];

const sharedTypes: readonly Dependency[] = [
  '@babel/plugin-transform-typescript',
  '@glint/ember-tsc',
  '@glint/template',
  '@glint/tsserver-plugin',
  '@volar/typescript',
  'typescript-eslint',
];

/** Those of the plugins for stylesheets and assets, which older blueprints lack. */
export const ASSET_TOOLS: readonly Dependency[] = [
  'mrmime',
  'postcss',
  'postcss-modules',
  'postcss-value-parser',
];

/** All that the addon and its test app install, at the tested versions. */
export function listAllDependencies(
  packages: Pick<Options, 'addon' | 'typescript'>,
  manager: PackageManager,
): Record<string, string> {
  const { addon, addonDevelopment, testApp } = listDependencies(
    packages,
    manager,
  );

  return { ...addon, ...addonDevelopment, ...testApp };
}

export function listDependencies(
  { addon, typescript = true }: Pick<Options, 'addon' | 'typescript'>,
  manager: PackageManager,
  catalogs: readonly Catalog[] = [],
): Record<Table, Record<string, string>> {
  const forLanguage = (...names: Dependency[]): Dependency[] =>
    typescript ? [...sharedTypes, ...names] : ['@babel/eslint-parser'];
  // Yarn 1 enforces `engines`, and the cache of ESLint 10 declares Node 22.
  const extra = typescript && manager !== 'yarn@1' ? {} : javascriptVersions;

  const tested = {
    // What an addon's users install stays a range, so that they get one copy.
    addon: listVersions(['@embroider/addon-shim', 'decorator-transforms'], {
      prefix: '^',
    }),
    addonDevelopment: listVersions(
      [
        ...shared,
        ...forLanguage('@ember/library-tsconfig'),
        '@embroider/addon-dev',
        'postcss',
        'postcss-modules',
        'postcss-value-parser',
        'publint',
        'rollup',
      ],
      { extra },
    ),
    testApp: listVersions(
      [
        ...shared,
        ...forLanguage('@ember/app-tsconfig', '@types/qunit'),
        '@ember/test-helpers',
        '@ember/test-waiters',
        '@embroider/core',
        '@embroider/macros',
        '@embroider/vite',
        'concurrently',
        'decorator-transforms',
        'ember-qunit',
        'ember-strict-application-resolver',
        'mrmime',
        'qunit',
        'qunit-dom',
        'testem',
        'vite',
      ],
      {
        extra: {
          ...extra,
          [addon.name]: workspaceRangeOf(manager),
        },
      },
    ),
  };

  return {
    addon: applyCatalogs(tested.addon, catalogs, { isPublished: true }),
    addonDevelopment: applyCatalogs(tested.addonDevelopment, catalogs),
    // What the addon claims to work with is not a catalog's to change.
    addonPeers: peerRanges,
    testApp: applyCatalogs(tested.testApp, catalogs),
  };
}

/** npm and Yarn 1 reject the workspace protocol. */
export function workspaceRangeOf(manager: PackageManager): string {
  return manager === 'pnpm' || manager === 'yarn@4' ? 'workspace:*' : '*';
}
