// The packages that build a migrated addon and run its tests.
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import { workspaceRangeOf } from '../rendering/dependencies.js';
import { listVersions } from '../rendering/versions.js';
import type { BuildSettings } from '../record/build-settings.js';

/** They let Vite build an app that has v1 addons, `hbs` and a classic resolver. */
const COMPAT = {
  '@embroider/compat': '4.1.27',
  '@embroider/config-meta-loader': '1.0.0',
  'ember-load-initializers': '3.0.1',
  'ember-resolver': '13.2.0',
  'loader.js': '4.7.0', // the vendor scripts of v1 addons call its define
};

/** Version 2 drops syntax that the styles of v1 addons use. */
const SASS = { sass: '^1.77.0' };

const CLASSIC = {
  'broccoli-funnel': '3.0.8',
  'broccoli-merge-trees': '4.2.0',
  webpack: '^5.90.0',
};

/** The project keeps its own version of these, unless that is older than `oldest`. */
export const MINIMUMS: Readonly<
  Record<string, { readonly oldest: string; readonly range: string }>
> = {
  '@ember/optional-features': { oldest: '2.0.0', range: '^2.2.0' },
  '@glimmer/component': { oldest: '1.1.2', range: '^1.1.2' },
  // Ember 4, 5 and many v1 addons refuse an app without it.
  'ember-auto-import': { oldest: '2.6.1', range: '^2.13.1' },
  'ember-cli': { oldest: '4.12.0', range: '~4.12.3' },
  'ember-cli-babel': { oldest: '7.26.6', range: '^7.26.11' },
  'ember-cli-htmlbars': { oldest: '6.0.0', range: '^6.3.0' },
  'ember-source': { oldest: '3.28.0', range: '~3.28.12' },
  qunit: { oldest: '2.14.0', range: '^2.24.1' },
};

/** The first with `noCheck`, which writes declarations whatever type errors there are. */
export const TYPESCRIPT = { oldest: '5.6.0', range: '~5.6.3' };

/** Like `MINIMUMS`, for packages that a test app need not have. */
export const OPTIONAL_MINIMUMS = {
  // Embroider refuses a second copy, which newer addons would bring.
  '@glimmer/tracking': { oldest: '1.1.2', range: '^1.1.2' },
  // Older ones refuse the new test helpers.
  'ember-a11y-testing': { oldest: '7.1.0', range: '^7.1.2' },
  // Older ones load their modules through the classic loader.
  'ember-data': { oldest: '4.12.0', range: '~4.12.8' },
  typescript: TYPESCRIPT,
};

export function listTools(
  addonName: string,
  build: BuildSettings,
  manager: PackageManager,
): Record<'addon' | 'addonDevelopment' | 'testApp', Record<string, string>> {
  const babel = [
    '@babel/core',
    '@rollup/plugin-babel',
    'babel-plugin-ember-template-compilation',
  ] as const;
  const typescript = ['@babel/plugin-transform-typescript'] as const;

  return {
    addon: listVersions(['@embroider/addon-shim', 'decorator-transforms'], {
      extra: build.hasVendorTree ? { 'broccoli-merge-trees': '^4.2.0' } : {},
      prefix: '^',
    }),
    addonDevelopment: listVersions(
      [
        ...babel,
        ...(build.declarations ? typescript : []),
        '@embroider/addon-dev',
        'publint',
        'rollup',
      ],
      { extra: build.sass ? SASS : {} },
    ),
    testApp: listVersions(
      [
        ...babel,
        ...typescript,
        '@ember/test-helpers',
        '@ember/test-waiters',
        '@embroider/core',
        '@embroider/macros',
        '@embroider/vite',
        'concurrently',
        'decorator-transforms',
        'ember-qunit',
        'qunit-dom',
        'vite',
      ],
      {
        extra: {
          ...COMPAT,
          ...(build.hasFastBootTests && CLASSIC),
          [addonName]: workspaceRangeOf(manager),
        },
      },
    ),
  };
}
