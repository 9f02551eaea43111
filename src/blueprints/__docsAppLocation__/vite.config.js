import { ember, extensions } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';
import { defineConfig } from 'vite';

import { addonFiles } from './plugins/addon-files.js';
import { highlightCode } from './plugins/highlight-code.js';
import { markdownPages } from './plugins/markdown-pages.js';
import { relocateUrls } from './plugins/relocate-urls.js';

<%= include('needs-babel.js') %>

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
    addonFiles(),
    ember(),
    babel({ babelHelpers: 'inline', extensions, filter: needsBabel }),
  ],
  // Clear of the test apps, whose ports count up from 4200.
  server: { port: 4300 },
});
