import { ember, extensions<%= isSingle ? ', hbs' : '' %> } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';
import { defineConfig } from 'vite';

import { addonFiles } from './plugins/addon-files.js';
<%_ if (isSingle && typescript) { _%>
import { styleTypes } from './plugins/style-types.js';
<%_ } _%>

<%= include('needs-babel.js') %>

export default defineConfig(({ mode }) => {
  const isTest = mode === 'test';

  // The test helpers need Ember's debug build.
  if (isTest) process.env.NODE_ENV = 'development';

  return {
    build: {
      chunkSizeWarningLimit: isTest ? Infinity : undefined,
      minify: !isTest,
      outDir: isTest ? 'dist-tests' : '<%= isSingle ? 'dist-demo' : 'dist' %>',
      reportCompressedSize: !isTest,
      rolldownOptions: {
        checks: { bundlerTimings: false },
        input: isTest ? { tests: 'tests/index.html' } : { main: 'index.html' },
      },
    },
    plugins: [
      addonFiles(),
<%_ if (isSingle) { _%>
<%_ if (typescript) { _%>
      styleTypes(),
<%_ } _%>
      hbs(),
<%_ } _%>
      ember(),
      babel({ babelHelpers: 'inline', extensions, filter: needsBabel }),
    ],
<%_ if (isSingle) { _%>
    // public/ is the addon's, and so is served under its name.
    publicDir: false,
<%_ } _%>
    // An addon's test support must share this app's test helpers. Those also
    // accept version 3 of the waiters, a v1 addon, which Vite cannot build.
    resolve: { dedupe: ['@ember/test-helpers', '@ember/test-waiters'] },
  };
});
