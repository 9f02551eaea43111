/** Docfy reads the first two as a folder's own page, and Ember's router reserves the others. */
const RESERVED = new Set([
  'index',
  'readme',
  'application',
  'basic',
  'error',
  'loading',
]);

/** A file name that is also a URL segment and a route name: `@my-ui/button` gives `my-ui-button`. */
export function namePage(
  addonName: string,
  isTaken: (page: string) => boolean,
): string {
  const words = addonName.toLowerCase().match(/[a-z0-9]+/g) ?? ['addon'];
  const stem = words.join('-');
  let page = RESERVED.has(stem) ? `${stem}-addon` : stem;

  for (let count = 2; isTaken(page); count += 1) page = `${stem}-${count}`;

  return page;
}
