import { rmSync } from 'node:fs';
import { resolve } from 'node:path';

import docfy from '@docfy/ember-vite';

import { copyButtons } from './copy-buttons.js';
import { describePages } from './describe-pages.js';
import { linkRepository } from './link-repository.js';
import { nestPages } from './nest-pages.js';
import { plainProse, plainTitles } from './plain-prose.js';
import { slugUrls } from './slug-urls.js';
import { watchPages } from './watch-pages.js';

/**
 * Vite plugins that turn each file in pages/ into a route, and into an HTML
 * file at that route's URL.
 *
 * @param config Docfy's settings.
 */
export function markdownPages({ plugins = [], ...config }) {
  let urls;

  const collectUrls = {
    runAfter({ pages }) {
      urls = pages.map(({ meta }) => meta.url);
    },
  };

  return [
    docfy({
      config: {
        ...config,
        plugins: [
          slugUrls(),
          nestPages(),
          describePages(),
          copyButtons(),
          plainTitles(),
          ...plugins,
          collectUrls,
        ],
        remarkPlugins: [...(config.remarkPlugins ?? []), plainProse],
        sources: [
          { pattern: '**/*.md', root: resolve('pages'), urlPrefix: 'docs' },
        ],
      },
    }),
    linkRepository(),
    watchPages(resolve('pages')),
    {
      name: 'markdown-pages',
      enforce: 'post',

      configResolved() {
        // Docfy leaves the template of a deleted page behind.
        rmSync('app/templates/docs', { force: true, recursive: true });
      },

      generateBundle(_options, bundle) {
        // Docfy goes on without any page, and only logs the cause.
        if (!urls) {
          this.error(
            'Docfy could not read pages/. To see why, build again with the environment variable DEBUG=@docfy/ember-vite',
          );
        }

        for (const url of urls) {
          const folders = url.split('/').filter(Boolean);

          this.emitFile({
            type: 'asset',
            fileName: [...folders, 'index.html'].join('/'),
            source: bundle['index.html'].source.replaceAll(
              '="./',
              `="${'../'.repeat(folders.length)}`,
            ),
          });
        }
      },
    },
  ];
}
