import { ember, extensions<%= isSingle ? ', hbs' : '' %> } from '@embroider/vite';
import { babel } from '@rollup/plugin-babel';
import { defineConfig } from 'vite';

export default defineConfig(({ mode }) => {
  const isTest = mode === 'test';

  // The test helpers need Ember's debug build.
  if (isTest) process.env.NODE_ENV = 'development';

  return {
    build: {
      chunkSizeWarningLimit: isTest ? Infinity : undefined,
      minify: !isTest,
      outDir: isTest ? 'dist-tests' : '<%= isSingle ? 'dist-demo' : 'dist' %>',
      rolldownOptions: {
        checks: { bundlerTimings: false },
        input: isTest ? { tests: 'tests/index.html' } : { main: 'index.html' },
      },
    },
    plugins: [<%= isSingle ? 'hbs(), ' : '' %>ember(), babel({ babelHelpers: 'inline', extensions })],
    // The test helpers also accept version 3, a v1 addon, which Vite cannot build.
    resolve: { dedupe: ['@ember/test-waiters'] },
  };
});
