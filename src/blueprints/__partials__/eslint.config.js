import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import templateLint from 'eslint-plugin-ember/configs/template-lint-migration';
<%_ if (typescript) { _%>
import {
  base,
  gjs,
  gts,
  hbsParser,
  parser,
} from 'eslint-plugin-ember/recommended';
<%_ } else { _%>
import { base, gjs, hbsParser, parser } from 'eslint-plugin-ember/recommended';
<%_ } _%>
import globals from 'globals';
<%_ if (typescript) { _%>
import ts from 'typescript-eslint';
<%_ } _%>

export default defineConfig(
<%_ const globs = ignored.map((glob) => `'${glob}'`); _%>
<%_ if (globs.join(', ').length <= 60) { _%>
  globalIgnores([<%= globs.join(', ') %>]),
<%_ } else { _%>
  globalIgnores([
<%_ for (const glob of globs) { _%>
    <%= glob %>,
<%_ } _%>
  ]),
<%_ } _%>
  js.configs.recommended,
  base,
  gjs,
  // Checks templates for safety and accessibility.
  { files: ['**/*.{gjs,<%= typescript ? 'gts,' : '' %>hbs}'], extends: [templateLint] },
  { files: ['**/*.hbs'], languageOptions: { parser: hbsParser } },
  {
    // Ember's parser also reads decorators, which ESLint's own cannot.
    files: ['<%= sources %>/**/*.{gjs,js}'],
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
    files: ['*.{cjs,js}', 'plugins/*.js'],
    languageOptions: { globals: globals.node },
  },
);
