import { fileURLToPath } from 'node:url';

import { classicEmberSupport, ember, extensions } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';
import { defineConfig } from 'vite';

const config = new URL('app/config/environment.js', import.meta.url);

export default defineConfig(({ mode }) => {
  const isTest = mode === 'test';

  // The test helpers need Ember's debug build.
  if (isTest) process.env.NODE_ENV = 'development';

  return {
    build: {
      chunkSizeWarningLimit: isTest ? Infinity : undefined,
      cssMinify: !isTest,
      minify: !isTest,
      outDir: isTest ? 'dist-tests' : 'dist',
      rolldownOptions: {
        checks: { bundlerTimings: false },
        // As in a classic build, an export that is missing is undefined.
        shimMissingExports: true,
      },
    },
    plugins: [
      classicEmberSupport(),
      ember(),
      babel({
        babelHelpers: 'inline',
        // Some v1 addons run Babel themselves, and fail on a babel.config.mjs.
        configFile: './babel.vite.mjs',
        extensions,
      }),
    ],
    // Many v1 addons import it, and it reads the classic loader.
    resolve: { alias: { 'ember-get-config': fileURLToPath(config) } },
  };
});
