import { fileURLToPath } from 'node:url';

import { classicEmberSupport, ember, extensions } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';
import { defineConfig } from 'vite';

const locate = (path) => fileURLToPath(new URL(path, import.meta.url));
<%_ if (build.shimmedModules.length > 0) { _%>

// The vendor scripts of v1 addons define these modules in the classic loader.
<%= constant('shimmed', build.shimmedModules) %>

const vendorShims = {
  name: 'vendor-shims',
  enforce: 'pre',
  resolveId: (id) => (shimmed.includes(id) ? `\0shim:${id}` : null),
  load(id) {
    const [, name] = id.split('\0shim:');

    return name && `export default globalThis['require']('${name}').default;`;
  },
};
<%_ } _%>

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
        // Ember's test support must run before the modules that both pages share.
        output: { strictExecutionOrder: isTest },
        // As in a classic build, an export that is missing is undefined.
        shimMissingExports: true,
      },
    },
    // Old CommonJS libraries expect it.
    define: { global: 'globalThis' },
    plugins: [
<%_ if (build.shimmedModules.length > 0) { _%>
      vendorShims,
<%_ } _%>
      classicEmberSupport(),
      ember(),
      babel({
        babelHelpers: 'inline',
        // Some v1 addons run Babel themselves, and fail on a babel.config.mjs.
        configFile: './babel.vite.mjs',
        extensions,
      }),
    ],
    resolve: {
      // Many v1 addons import these, which come from the classic loader.
      alias: {
        'ember-get-config': locate('app/config/environment.js'),
        require: locate('classic-loader.mjs'),
      },
      // A second copy would replace the waiters of the first.
      dedupe: ['@ember/test-waiters'],
    },
  };
});
