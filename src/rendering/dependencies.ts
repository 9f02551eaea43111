import type { Options } from '../types/index.js';
import type { PackageManager } from '../toolkit/packages/package-manager.js';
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
];

const sharedTypes: readonly Dependency[] = [
  '@babel/plugin-transform-typescript',
  '@glint/ember-tsc',
  '@glint/template',
  '@glint/tsserver-plugin',
  '@volar/typescript',
  'typescript',
  'typescript-eslint',
];

export function listDependencies(
  { addon, typescript = true }: Pick<Options, 'addon' | 'typescript'>,
  manager: PackageManager,
): Record<Table, Record<string, string>> {
  const forLanguage = (...names: Dependency[]): Dependency[] =>
    typescript ? [...sharedTypes, ...names] : ['@babel/eslint-parser'];
  const extra = typescript ? {} : javascriptVersions;
  const hasWorkspaceProtocol = manager === 'pnpm' || manager === 'yarn@4';

  return {
    // What an addon's users install stays a range, so that they get one copy.
    addon: listVersions(['@embroider/addon-shim', 'decorator-transforms'], {
      prefix: '^',
    }),
    addonPeers: peerRanges,
    addonDevelopment: listVersions(
      [
        ...shared,
        ...forLanguage('@ember/library-tsconfig'),
        '@embroider/addon-dev',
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
        '@embroider/core',
        '@embroider/macros',
        '@embroider/vite',
        'concurrently',
        'decorator-transforms',
        'ember-qunit',
        'ember-strict-application-resolver',
        'qunit',
        'qunit-dom',
        'testem',
        'vite',
      ],
      {
        extra: {
          ...extra,
          [addon.name]: hasWorkspaceProtocol ? 'workspace:*' : '*',
        },
      },
    ),
  };
}
