// A component that uses a CSS module, images, a font, a public file and a service, as its author would write it.
import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';

import { readText, writeTree } from '../../helpers/files.js';

/** Too large for a bundler to inline. The width tells the images apart. */
const image = (width) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="10"><desc>${'.'.repeat(9000)}</desc></svg>\n`;

/** ember-cli renames a PNG in production, and leaves an SVG. */
function png(width) {
  const number = (value) =>
    Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (name, data) => {
    const body = Buffer.concat([Buffer.from(name), data]);

    return Buffer.concat([number(data.length), body, number(crc32(body))]);
  };
  const height = 900;

  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk(
      'IHDR',
      Buffer.concat([
        number(width),
        number(height),
        Buffer.from([8, 0, 0, 0, 0]),
      ]),
    ),
    chunk(
      'IDAT',
      deflateSync(Buffer.alloc((width + 1) * height), { level: 0 }),
    ),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

const font = Buffer.from(Array.from({ length: 9000 }, (_, index) => index));

const stylesheet = (name) => `@font-face {
  font-family: Showcase;
  src: url('../fonts/showcase.woff2?v=1') format('woff2');
}

.root {
  composes: base from '../styles/shared/base.module.css';
  color: rgb(1, 2, 3);
  list-style-image: url('/${name}/dot.png');
}
`;

/** Its URL is right only from its own folder, and its colour loses only if it comes first. */
const base = `.base {
  background-image: url('../../images/back ground.svg');
  color: rgb(9, 9, 9);
}
`;

function component(name, language) {
  return `import { service } from '@ember/service';
import Component from '@glimmer/component';

import logo from '../images/logo.png';
${language === 'ts' ? "import type Greeter from '../services/greeter.ts';\n" : ''}import styles from './showcase.module.css';

export default class Showcase extends Component {
  @service ${language === 'ts' ? 'declare greeter: Greeter' : 'greeter'};

  <template>
    <div class={{styles.root}} data-showcase>
      {{this.greeter.word}}
      <img alt="Imported" src={{logo}} />
      <img alt="Public" src="/${name}/flags/é.svg" />
    </div>
    <p class="root" data-outsider>Outside</p>
  </template>
}
`;
}

const service = `import Service from '@ember/service';

export default class Greeter extends Service {
  word = 'Hello';
}
`;

/** Adds `Showcase` to the addon at `location`, and exports it with its logo. */
export function addShowcase(root, { language, location, name }) {
  const index = posix.join(location, `src/index.${language}`);
  const files = {
    'public/dot.png': png(44),
    'public/flags/é.svg': image(33),
    [`src/components/showcase.g${language}`]: component(name, language),
    'src/components/showcase.module.css': stylesheet(name),
    'src/styles/shared/base.module.css': base,
    'src/styles/shared/values.module.css':
      "@value picture: url('../../images/logo.png');\n",
    'src/fonts/showcase.woff2': font,
    'src/images/back ground.svg': image(22),
    'src/images/logo.png': png(11),
    [`src/services/greeter.${language}`]: service,
    // An app re-export of its default export would fail each app's build.
    [`src/services/words.${language}`]: "export const words = ['Hello'];\n",
  };

  writeTree(posix.join(root, location), files);
  writeTree(root, {
    [index]: `${readText(root, index)}export { default as Showcase } from './components/showcase.g${language}';
export * as greeters from './services/greeter.${language}';
export { default as logo } from './images/logo.png';
`,
  });
}

/** Runs in the page. It is text, because a test file and Playwright both take it. */
const readShowcase = `async function readShowcase() {
  const element = document.querySelector('[data-showcase]');
  const style = getComputedStyle(element);
  const urlIn = (text) => /url\\("(.*?)"\\)/.exec(text)[1];
  const widthOf = async (url) => {
    const image = Object.assign(new Image(), { src: url });

    await image.decode();

    return image.naturalWidth;
  };
  const rulesOf = (sheet) => {
    try {
      return [...sheet.cssRules];
    } catch {
      // A classic app's tests link a stylesheet that does not exist.
      return [];
    }
  };
  const [fontUrl] = [...document.styleSheets].flatMap((sheet) =>
    rulesOf(sheet)
      .filter((rule) => rule.style?.fontFamily === 'Showcase')
      .map((rule) => new URL(urlIn(rule.cssText), sheet.href ?? location)),
  );
  /** ember-cli renames a PNG in production, and leaves an SVG. */
function png(width) {
  const number = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (name, data) => {
    const body = Buffer.concat([Buffer.from(name), data]);

    return Buffer.concat([number(data.length), body, number(crc32(body))]);
  };
  const height = 900;

  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([number(width), number(height), Buffer.from([8, 0, 0, 0, 0])])),
    chunk('IDAT', deflateSync(Buffer.alloc((width + 1) * height), { level: 0 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

const font = new Uint8Array(await (await fetch(fontUrl)).arrayBuffer());
  const outsider = document.querySelector('[data-outsider]');

  return {
    background: await widthOf(urlIn(style.backgroundImage)),
    color: style.color,
    font: [font.length, font[200]],
    imported: await widthOf(element.querySelector('[alt=Imported]').src),
    leaks: getComputedStyle(outsider).color === style.color,
    public: await widthOf(element.querySelector('[alt=Public]').src),
    publicInCss: await widthOf(urlIn(style.listStyleImage)),
    text: element.textContent.trim(),
  };
}`;

const expected = {
  background: 22,
  color: 'rgb(1, 2, 3)',
  font: [9000, 200],
  imported: 11,
  leaks: false,
  public: 33,
  publicInCss: 44,
  text: 'Hello',
};

export async function checkShowcase(page) {
  await page.locator('[data-showcase]').waitFor();
  assert.deepEqual(await page.evaluate(`(${readShowcase})()`), expected);
}

/** A rendering test of the same. It is JavaScript, which every test app runs, and is not written for the linters. */
export function testShowcase(specifier) {
  return `import { render } from '@ember/test-helpers';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';

import { Showcase } from '${specifier}';

${readShowcase}

module('Showcase', function (hooks) {
  setupRenderingTest(hooks);

  test('it has its styles, files and service', async function (assert) {
    await render(<template><Showcase /></template>);

    assert.deepEqual(await readShowcase(), ${JSON.stringify(expected)});
  });
});
`;
}
