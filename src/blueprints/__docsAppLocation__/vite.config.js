import { ember, extensions } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';
import { defineConfig } from 'vite';

import { highlightCode } from './plugins/highlight-code.js';
import { markdownPages } from './plugins/markdown-pages.js';
import { relocateUrls } from './plugins/relocate-urls.js';

export default defineConfig({
  // With relative URLs, one build works in any folder of a host.
  base: './',
  build: {
    rolldownOptions: {
      checks: { bundlerTimings: false },
      input: { main: 'index.html' },
    },
  },
  plugins: [
    markdownPages({ plugins: [await highlightCode(), relocateUrls()] }),
    ember(),
    babel({ babelHelpers: 'inline', extensions }),
  ],
  // Clear of the test apps, whose ports count up from 4200.
  server: { port: 4300 },
});
