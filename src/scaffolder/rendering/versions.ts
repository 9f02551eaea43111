import { convertToObject } from '@codemod-utils/json';

/**
 * Every version that a generated workspace uses. They are exact because they
 * were tested together, and a range can break overnight.
 */
export const versions = {
  '@babel/core': '7.29.21', // 8 needs Node 22
  '@babel/eslint-parser': '7.29.20',
  '@babel/plugin-transform-typescript': '7.29.20',
  '@changesets/cli': '2.31.1', // 3 needs Node 22
  '@docfy/core': '0.11.0',
  '@docfy/ember': '0.11.0',
  '@docfy/ember-vite': '0.11.0', // 0.14 needs Node 22
  '@ember/app-tsconfig': '2.1.0',
  '@ember/library-tsconfig': '3.0.0',
  '@ember/test-helpers': '5.8.0',
  '@ember/test-waiters': '4.1.2', // test-helpers also accepts 3, a v1 addon
  '@embroider/addon-dev': '8.5.0',
  '@embroider/addon-shim': '1.11.0',
  '@embroider/core': '4.6.10',
  '@embroider/macros': '1.21.4',
  '@embroider/vite': '1.8.0',
  '@eslint/js': '10.0.1',
  '@glimmer/component': '2.2.1',
  '@glint/ember-tsc': '1.14.3',
  '@glint/template': '1.11.1',
  '@glint/tsserver-plugin': '2.7.16', // depends on exactly that ember-tsc
  '@rollup/plugin-babel': '7.2.1',
  '@types/qunit': '2.19.14',
  '@volar/typescript': '2.4.33', // ember-tsc crashes with 2.4.34
  'babel-plugin-ember-template-compilation': '4.0.2',
  concurrently: '9.2.5',
  'decorator-transforms': '2.4.0',
  'ember-modifier': '4.3.0',
  'ember-qunit': '9.2.1',
  'ember-source': '7.4.2',
  'ember-strict-application-resolver': '0.1.1',
  eslint: '10.17.0',
  'eslint-plugin-ember': '13.11.10',
  globals: '17.15.0',
  mrmime: '2.0.1',
  postcss: '8.5.35',
  'postcss-modules': '9.1.4',
  'postcss-value-parser': '4.2.0',
  prettier: '3.10.3',
  'prettier-plugin-ember-template-tag': '2.1.8',
  publint: '0.3.25',
  qunit: '3.0.0',
  'qunit-dom': '3.6.0',
  rollup: '4.71.1', // 5 needs Node 22
  shiki: '4.6.1',
  testem: '3.21.5',
  typescript: '6.0.3', // ember-tsc and typescript-eslint crash with 7
  'typescript-eslint': '8.76.0',
  'unist-util-visit': '5.2.0',
  vite: '8.4.4',
} as const;

/** ESLint reads JavaScript through Babel, whose parser does not support ESLint 10. */
export const javascriptVersions = {
  '@eslint/js': '9.39.5',
  eslint: '9.39.5',
} as const;

/** What an addon claims to work with. The end-to-end check runs both ends of each Ember range. */
export const peerRanges = {
  '@glimmer/component': `^${versions['@glimmer/component']}`,
  'ember-source': '^6.4.0 || ^7.0.0',
} as const;

export const toolVersions = {
  'actions/checkout': 'v6',
  'actions/setup-node': 'v6',
  'changesets/action': 'v1',
  node: '24',
  npm: '11.19.1',
  pnpm: '10.34.10', // 11 does not run on Node 20
  'pnpm/action-setup': 'v6',
  'yarn@1': '1.22.22',
  'yarn@4': '4.18.1',
} as const;

export type Dependency = keyof typeof versions;

/** A dependency table for package.json, sorted as package managers sort it. */
export function listVersions(
  names: readonly Dependency[],
  {
    prefix = '',
    extra = {},
  }: { prefix?: string; extra?: Record<string, string> } = {},
): Record<string, string> {
  const entries = names.map((name) => [name, prefix + versions[name]] as const);

  return convertToObject(
    new Map([...entries, ...Object.entries(extra)]),
  ) as Record<string, string>;
}
