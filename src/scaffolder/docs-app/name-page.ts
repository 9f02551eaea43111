import type { Project } from '../../toolkit/project/types.js';

/** Docfy reads the first two as a folder's own page and skips a folder named `dist`. Ember's router reserves the others. */
const RESERVED = new Set([
  'index',
  'readme',
  'dist',
  'application',
  'basic',
  'error',
  'loading',
]);

/** A file name that is also a URL segment and a route name: `@my-ui/button` gives `my-ui-button`. */
export function namePage(
  kind: 'addon' | 'component',
  name: string,
  isTaken: (page: string) => boolean,
): string {
  const words = name.toLowerCase().match(/[a-z0-9]+/g) ?? [kind];
  const stem = words.join('-');
  let page = RESERVED.has(stem) ? `${stem}-${kind}` : stem;

  for (let count = 2; isTaken(page); count += 1) page = `${stem}-${count}`;

  return page;
}

/** The names that a folder's pages and subfolders have taken. */
export function listTakenNames(project: Project, folder: string): Set<string> {
  return new Set(
    project
      .list(folder)
      .map(({ name }) => name.toLowerCase().replace(/\.md$/, '')),
  );
}
