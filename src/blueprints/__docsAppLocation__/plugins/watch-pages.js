import { sep } from 'node:path';
import { clearTimeout, setTimeout } from 'node:timers';

/**
 * A Vite plugin that restarts the server when a page is added or deleted.
 * Docfy only follows edits to the pages that it found at the start.
 */
export function watchPages(folder) {
  return {
    name: 'watch-pages',

    configureServer(server) {
      let timer;

      function restart(file) {
        if (!file.startsWith(folder + sep) || !file.endsWith('.md')) return;

        // A checkout brings many pages at once.
        clearTimeout(timer);
        timer = setTimeout(() => server.restart(), 200);
      }

      server.watcher.on('add', restart).on('unlink', restart);
    },
  };
}
