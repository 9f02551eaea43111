// The edits that turn a page for ember-cli into one for Vite.
import {
  applySplices,
  indentAt,
  lineEnd,
  lineEndingAt,
  lineStart,
  nextLine,
  startsLine,
} from '../../toolkit/lines.js';
import { tryParseModule } from '../../toolkit/modules/read-module.js';
import { isStringNode } from '../../toolkit/modules/syntax.js';
import {
  type Attribute,
  attributeOf,
  listTags,
  type Tag,
} from './html-tags.js';

const CONTAINER = [
  '<div id="qunit"></div>',
  '<div id="qunit-fixture">',
  '  <div id="ember-testing-container"><div id="ember-testing"></div></div>',
  '</div>',
];

const STYLE_URL = /(?<=url\(\s*["']?|@import\s*["'])[^\s"')]+/g;

/** The file of the app that a URL names, such as `assets/vendor.js`. */
function fileOf(url: string): string {
  return url.replace(/^(\{\{(base|root)URL\}\}|\.?\/)|[?#].*/g, '');
}

function findScriptTag(text: string, ...files: string[]): Tag | undefined {
  return listTags(text).find(
    (tag) =>
      tag.name === 'script' &&
      files.includes(fileOf(attributeOf(tag, 'src') ?? '')),
  );
}

/** With the indentation and the line ending at `offset`. */
function joinLines(
  lines: readonly string[],
  text: string,
  offset: number,
): string {
  return lines
    .map((line, index) =>
      line && index > 0 ? indentAt(text, offset) + line : line,
    )
    .join(lineEndingAt(text, offset));
}

/** Puts lines in the place of the script that loads a file. `undefined` where the page has none. */
export function replaceScript(
  text: string,
  file: string,
  lines: readonly string[],
): string | undefined {
  const tag = findScriptTag(text, file);

  return (
    tag &&
    applySplices(text, [{ ...tag, text: joinLines(lines, text, tag.start) }])
  );
}

export function removeScript(text: string, file: string): string {
  const tag = findScriptTag(text, file);

  return tag ? text.slice(0, tag.start).trimEnd() + text.slice(tag.end) : text;
}

/** The values of a tag's attributes, the strings in its script, and the URLs in its styles. */
function listTexts({
  attributes,
  content,
  contentStart,
  name,
}: Tag): Attribute[] {
  const module =
    name === 'script' && tryParseModule({ path: 'inline.js', text: content });
  const strings = module
    ? module.script().find('Literal').filter(isStringNode)
    : [];

  const urls = name === 'style' ? [...content.matchAll(STYLE_URL)] : [];

  return [
    ...attributes,
    ...urls.map(({ 0: value, index }) => ({
      start: contentStart + index,
      end: contentStart + index + value.length,
      name: '',
      value,
    })),
    ...strings.map(({ end, start, value }) => ({
      start: contentStart + start + 1,
      end: contentStart + end - 1,
      name: '',
      value,
    })),
  ];
}

/** Points the URLs of what ember-cli built at what Vite serves. */
export function redirectAssets(text: string, dummyName: string): string {
  const urls = new Map([['testem.js', '/testem.js']]);

  for (const name of [dummyName, 'test-support', 'vendor']) {
    const stem = `/@embroider/virtual/${name === dummyName ? 'app' : name}`;

    urls.set(`assets/${name}.css`, `${stem}.css`);
    urls.set(`assets/${name}.js`, `${stem}.js`);
  }

  const splices = listTags(text)
    .flatMap(listTexts)
    .flatMap(({ end, name, start, value }) => {
      const file = fileOf(value);
      const url = urls.get(file);

      if (!url) return [];

      const splice = {
        start,
        end: start + value.indexOf(file) + file.length,
        text: url,
      };
      const after = /["']/.test(text.charAt(end)) ? end + 1 : end;

      // Vite would bundle it, and load it after the app's own styles.
      return name === 'href' && file === 'assets/vendor.css'
        ? [splice, { start: after, end: after, text: ' vite-ignore' }]
        : [splice];
    });

  return applySplices(text, splices).replace(/\{\{(base|root)URL\}\}/g, '/');
}

/** Vite puts the test libraries' styles at the end of the head, where they would override the page's own. */
export function moveStylesToBody(text: string): string {
  const tags = listTags(text);
  const body = tags.find(({ name }) => name === 'body');
  const endsLine = ({ end }: Tag) =>
    text.slice(end, lineEnd(text, end)).trim() === '';

  if (!body || !endsLine(body)) return text;

  const cuts = tags
    .filter(
      (tag) => tag.name === 'style' && tag.start < body.start && endsLine(tag),
    )
    .map(({ end, start }) => ({
      start: startsLine(text, start) ? lineStart(text, start) : start,
      end: nextLine(text, end),
      text: '',
    }));
  const place = nextLine(text, body.end);
  const styles = cuts.map(({ end, start }) => text.slice(start, end)).join('');

  return applySplices(text, [
    ...cuts,
    { start: place, end: place, text: styles },
  ]);
}

/** Before version 5, ember-qunit added these elements itself. */
export function addTestContainer(text: string): string {
  const hasContainer = listTags(text).some(
    (tag) => attributeOf(tag, 'id') === 'ember-testing-container',
  );
  const first = findScriptTag(text, 'assets/vendor.js', 'testem.js');

  if (hasContainer || !first) return text;

  const { end, start } = first;
  const lines = [...CONTAINER, '', text.slice(start, end)];

  return applySplices(text, [
    { start, end, text: joinLines(lines, text, start) },
  ]);
}
