// Small repositories in the shapes that other blueprints and their users give them.
import { createFolder } from '../../helpers/files.js';

export const rollupConfig = ({
  before = '',
  entrypoints = "['**/*.js']",
  options = "{ srcDir: 'src', destDir: 'dist' }",
  plugins = "babel({ extensions: ['.js', '.gjs', '.ts', '.gts'] }), addon.hbs(), addon.gjs()",
  reexports = "['{components,helpers,modifiers,services}/**/*.js']",
} = {}) => `import { Addon } from '@embroider/addon-dev/rollup';
import { babel } from '@rollup/plugin-babel';

const addon = new Addon(${options});
${before}
export default {
  plugins: [
    addon.publicEntrypoints(${entrypoints}),
    // addon.appReexports(['**/*.js']), addon.gjs(),
    ${reexports ? `addon.appReexports(${reexports}),` : ''}
    ${plugins},
  ],
};
`;

export const addonManifest = (fields) => ({
  name: 'ui',
  exports: { '.': './dist/index.js', './*': './dist/*.js' },
  dependencies: { '@embroider/addon-shim': '^1.0.0' },
  devDependencies: { rollup: '^4.0.0', typescript: '^5.0.0' },
  'ember-addon': { version: 2, 'app-js': { './a.js': './dist/_app_/a.js' } },
  ...fields,
});

/** A classic app, without ember-template-imports unless `dependencies` has it. */
export const app = (folder, dependencies, name = folder) => ({
  [`${folder}/ember-cli-build.js`]: '',
  [`${folder}/package.json`]: {
    name,
    private: true,
    scripts: { test: 'ember test' },
    devDependencies: {
      'ember-qunit': '*',
      'qunit-dom': '*',
      ui: 'workspace:*',
      ...dependencies,
    },
  },
  [`${folder}/tests/test-helper.js`]: '',
});

/** A JavaScript addon in `addon/` with a classic `test-app/`. A file that is `undefined` is left out. */
export function createForeignWorkspace(files) {
  return createFolder(
    Object.fromEntries(
      Object.entries({
        'package.json': { private: true },
        'pnpm-workspace.yaml': "packages:\n  - '*'\n",
        'addon/babel.config.json': {
          plugins: [
            '@embroider/addon-dev/template-colocation-plugin',
            ['babel-plugin-ember-template-compilation', {}],
          ],
        },
        'addon/package.json': addonManifest(),
        'addon/rollup.config.mjs': rollupConfig(),
        'addon/src/index.js': 'export const version = 1;\n',
        ...app('test-app'),
        ...files,
      }).filter(([, content]) => content !== undefined),
    ),
  );
}

/** One package that holds its tests, and belongs to no workspace. */
export const singlePackage = {
  '.git/': '',
  'demo-app/app.gts': 'export class App {\n  modules = {};\n}\n',
  'package.json': addonManifest({
    imports: { '#src/*': './src/*' },
    devDependencies: { 'ember-qunit': '*', 'qunit-dom': '*' },
  }),
  'src/index.ts': '',
  'tests/index.html': '',
  'tests/test-helper.ts':
    "class TestApp {\n  modules = {\n    './router': Router,\n  };\n}\n",
  'vite.config.mjs': '',
};
