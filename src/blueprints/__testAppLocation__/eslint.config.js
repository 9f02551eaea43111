import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { base, gjs<%= typescript ? ', gts' : '' %>, parser } from 'eslint-plugin-ember/recommended';
import globals from 'globals';
<%_ if (typescript) { _%>
import ts from 'typescript-eslint';
<%_ } _%>

export default defineConfig(
  globalIgnores(['dist', 'dist-tests']),
  js.configs.recommended,
  base,
  gjs,
  {
    // Ember's parser also reads decorators, which ESLint's own cannot.
    files: ['{app,tests}/**/*.{gjs,js}'],
    languageOptions: { globals: globals.browser, parser },
  },
<%_ if (typescript) { _%>
  {
    files: ['**/*.{gts,ts}'],
    extends: [ts.configs.recommendedTypeChecked, gts],
    languageOptions: {
      globals: globals.browser,
      parser,
      parserOptions: {
        projectService: true,
        tsconfigRootDir: import.meta.dirname,
      },
    },
  },
<%_ } _%>
  {
    files: ['*.{cjs,js}'],
    languageOptions: { globals: globals.node },
  },
);
