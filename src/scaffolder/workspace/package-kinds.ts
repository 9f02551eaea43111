// What a package is, as far as its manifest and its name tell.
import { isRecord } from '../../toolkit/config/key-path.js';
import type { Member } from './members.js';

const DOCS_WORDS = new Set([
  'demo',
  'demos',
  'doc',
  'docs',
  'documentation',
  'example',
  'examples',
  'guides',
  'playground',
  'site',
  'storybook',
  'styleguide',
  'website',
]);

export const TEST_WORDS = new Set(['test', 'testapp', 'testing', 'tests']);

export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
}

export function withoutScope(name: string): string {
  return name.replace(/^@.*\//, '');
}

export function isV2Addon({ manifest }: Member): boolean {
  const settings = manifest.value['ember-addon'];

  return (
    isRecord(settings) &&
    settings['version'] === 2 &&
    settings['type'] !== 'app'
  );
}

export function isV1Addon({ manifest: { value } }: Member): boolean {
  const settings = value['ember-addon'];

  return (
    Array.isArray(value.keywords) &&
    value.keywords.includes('ember-addon') &&
    !(isRecord(settings) && settings['version'] === 2)
  );
}

export function hasDependency(
  { manifest: { value } }: Member,
  name: string,
): boolean {
  return Boolean(value.dependencies?.[name] ?? value.devDependencies?.[name]);
}

export function isDocsApp(app: Member, addon: Member): boolean {
  return isNamedWith(DOCS_WORDS, app, addon);
}

export function isNamedForTests(app: Member, addon: Member): boolean {
  return isNamedWith(TEST_WORDS, app, addon);
}

/** Leaves out the addon's own name, so that `test-app-for-site-menu` is no site. */
function isNamedWith(
  words: ReadonlySet<string>,
  app: Member,
  addon: Member,
): boolean {
  const spaced = (text: string) => ` ${wordsOf(text).join(' ')} `;

  return [withoutScope(app.name), app.location].some((text) =>
    wordsOf(spaced(text).replace(spaced(withoutScope(addon.name)), ' ')).some(
      (word) => words.has(word),
    ),
  );
}
