import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point one way: `files` may not import from these folders or modules. */
function forbid(files, names) {
  const regex = `^\\.\\.?/(.*/)?(${names.join('|')})(/|\\.js$)`;

  return {
    files,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              message:
                'Imports point one way. See docs/contributing/architecture.md.',
              regex,
            },
          ],
        },
      ],
    },
  };
}

const scaffolder = [
  'bin',
  'codemods',
  'commands',
  'generators',
  'options',
  'own-package',
  'record/[a-z-]+',
  'rendering',
  'starter',
  'steps',
  'types/index',
  'workspace',
];
const toolkit = [
  'ast',
  'blueprint',
  'cli',
  'config',
  'fleet',
  'learn',
  'packages',
  'playground',
  'project',
  'recipes',
  'runner',
  'testing',
];

export default defineConfig(
  globalIgnores([
    'coverage',
    'dist',
    'src/blueprints',
    'src/stepmod/starter/blueprints',
    'tests/fixtures',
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
      'src/codemods/**',
      'src/generators/{barrel,edit-script,listing}.ts',
      'src/toolkit/{ast,learn,playground,runner}/**',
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
    files: ['**/*.cts'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  forbid(['src/**'], ['bin']),
  forbid(['src/steps/**', 'src/index.ts'], ['bin', 'commands']),
  // Built-in codemods use the public API alone.
  forbid(['src/codemods/**'], [...scaffolder, 'entries', 'toolkit']),
  forbid(
    ['src/{generators,options,record,rendering,types,workspace}/**'],
    ['bin', 'commands', 'steps'],
  ),
  forbid(['src/toolkit/**'], scaffolder),
  ...['ast', 'config', 'project'].map((base) =>
    forbid(
      [`src/toolkit/${base}/**`],
      [...scaffolder, ...toolkit.filter((name) => name !== base)],
    ),
  ),
);
