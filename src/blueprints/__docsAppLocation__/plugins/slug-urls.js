import { unescape } from 'node:querystring';

/**
 * A Docfy plugin that gives "First steps.md" the URL first-steps. The parts of
 * a URL also name a route and its template, so they must need no escaping.
 */
export function slugUrls() {
  return {
    runBefore({ pages }) {
      const taken = new Set(pages.map(({ meta }) => stemOf(meta.url)));

      for (const { ast } of pages) decodeLinks(ast);

      for (const { meta } of pages) {
        const given = stemOf(meta.url);
        const slug = given.split('/').map(toSlug).join('/');
        let url = slug;

        if (slug === given) continue;

        for (let count = 2; taken.has(url); count++) url = `${slug}-${count}`;

        taken.add(url);
        meta.url = url + meta.url.slice(given.length);
      }
    },
  };
}

/** Docfy finds the page that a link names only if its spaces are not written as %20. */
function decodeLinks(node) {
  if (/^[^:]*\.md(#|$)/.test(node.url ?? '')) node.url = unescape(node.url);

  node.children?.forEach(decodeLinks);
}

function stemOf(url) {
  return url.replace(/\/$/, '');
}

/** Accents are dropped, and a letter of another script becomes its code. */
function toSlug(name) {
  if (/^[\w-]*$/.test(name)) return name;

  const words = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/(?!\w)\p{L}/gu, (sign) => `u${sign.codePointAt(0).toString(16)}`)
    .match(/\w+/g);

  return words?.join('-') ?? 'page';
}
