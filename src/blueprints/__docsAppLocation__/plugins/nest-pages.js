/**
 * A Docfy plugin that lets button.md stand beside a folder button/. Docfy
 * would show that page in place of each page in the folder.
 */
export function nestPages() {
  return {
    runBefore({ pages }) {
      const urls = pages.map(({ meta }) => meta.url);

      for (const { meta } of pages) {
        if (urls.some((url) => url.startsWith(`${meta.url}/`))) meta.url += '/';
      }
    },
  };
}
