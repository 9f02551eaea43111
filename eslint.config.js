import fs from 'node:fs';

import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The scaffolder, from the top. Each layer imports only those after it. */
const scaffolder = [
  'src/commands',
  'src/index.ts',
  'src/steps',
  'src/scaffolder',
  'src/types',
];

/** The engine's folders, from the top. */
const engine = [
  'facade',
  'edit',
  'print',
  'names',
  'paths',
  'parse',
  'syntax',
].map((folder) => `src/toolkit/ast/${folder}`);

/** No file in `importers` may import one in `imported`. See docs/contributing/architecture.md. */
function forbid(importers, imported, except = []) {
  return {
    except,
    from: imported,
    message: 'Imports point one way. See docs/contributing/architecture.md.',
    target: importers,
  };
}

/** No layer may import one that comes before it. */
function holdOrder(layers) {
  return layers
    .slice(1)
    .map((layer, index) => forbid(layer, layers.slice(0, index + 1)));
}

function inToolkit(...folders) {
  return folders.map((folder) => `src/toolkit/${folder}`);
}

const toolkitFolders = fs
  .readdirSync(new URL('src/toolkit', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

const layers = [
  forbid('src', 'bin'),
  forbid('src/toolkit', [...scaffolder, 'src/stepmod']),
  forbid(['bin/stepmod.ts', 'src/stepmod'], scaffolder),
  forbid(['bin/create-v2-addon-repo.ts', ...scaffolder], 'src/stepmod'),
  ...holdOrder(scaffolder),
  ...holdOrder(engine),
  // Built-in codemods use the public API alone, which they import by the package's name.
  forbid('src/stepmod/codemods', 'src', ['stepmod/codemods']),
  forbid(inToolkit('runner'), inToolkit('recipes', 'testing')),
  // An entry point gathers exports from any folder, and nothing in the toolkit imports it.
  forbid(
    'src/toolkit',
    inToolkit('index.ts', 'ast/index.ts', 'testing/index.ts'),
  ),
  ...['ast', 'config', 'project'].map((base) =>
    forbid(
      `src/toolkit/${base}/**/!(index).{cts,ts}`,
      inToolkit(...toolkitFolders.filter((folder) => folder !== base)),
    ),
  ),
];

export default defineConfig(
  globalIgnores([
    'coverage',
    'dist',
    'src/blueprints',
    'src/stepmod/starter/blueprints',
    'tests/fixtures',
    'tests/package/user-types',
    'tmp',
  ]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['tests/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.{cts,ts}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': [
        'error',
        { allowArgumentsExplicitlyTypedAsAny: true },
      ],
    },
  },
  {
    // The jscodeshift boundary: nodes of four dialects, with whatever fields a transform gives them.
    files: [
      'src/stepmod/codemods/**',
      'src/toolkit/ast/facade/**',
      'src/toolkit/runner/{jscodeshift-modules,transform}.ts',
      'src/toolkit/recipes/blitz/**',
    ],
    rules: Object.fromEntries(
      [
        'explicit-any',
        'unsafe-argument',
        'unsafe-assignment',
        'unsafe-call',
        'unsafe-member-access',
        'unsafe-return',
      ].map((name) => [`@typescript-eslint/no-${name}`, 'off']),
    ),
  },
  {
    // Transforms see these types, and expect `any` of them. The code behind them is checked.
    files: [
      'src/toolkit/ast/parse/parsers.ts',
      'src/toolkit/ast/paths/{path,scope}.ts',
      'src/toolkit/ast/syntax/loose-node.ts',
    ],
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  {
    files: ['**/*.cts'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    // Both rules read `import`, `import type`, `import()` and `require`.
    files: ['{bin,src}/**/*.{cts,ts}'],
    plugins: { 'import-x': importX },
    rules: {
      'import-x/no-cycle': [
        'error',
        { commonjs: true, ignoreExternal: true, includeTypes: true },
      ],
      'import-x/no-restricted-paths': [
        'error',
        { basePath: import.meta.dirname, zones: layers },
      ],
    },
    settings: {
      'import-x/extensions': ['.cts', '.ts'],
      'import-x/resolver-next': [
        createNodeResolver({
          extensionAlias: { '.cjs': ['.cts', '.cjs'], '.js': ['.ts', '.js'] },
        }),
      ],
    },
  },
);
