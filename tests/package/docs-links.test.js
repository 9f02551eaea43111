import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';

import { checkout } from '../helpers/shell.js';

const CODE_BLOCK = /^(`{3,})[^]*?^\1/gm;
const INLINE_CODE = /(`+).+?\1/g;
const HEADING = /^#+ (.+)/gm;
const LINK_TARGET = /\]\(([^)\s]+)\)/g;
const URL_SCHEME = /^[a-z]+:/;

const isPage = (path) => path.endsWith('.md');

function listPages() {
  const docs = fs
    .readdirSync(join(checkout, 'docs'), { recursive: true })
    .map((name) => join('docs', name));

  return [...fs.readdirSync(checkout), ...docs].filter(isPage);
}

function readProse(page) {
  return fs.readFileSync(join(checkout, page), 'utf8').replace(CODE_BLOCK, '');
}

/** The anchors that GitHub gives to a page's headings. */
function listAnchors(page) {
  return [...readProse(page).matchAll(HEADING)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** A page's relative links, each with its `path` from the checkout. */
function listLinks(page) {
  const prose = readProse(page).replace(INLINE_CODE, '');

  return [...prose.matchAll(LINK_TARGET)]
    .map(([, target]) => target)
    .filter((target) => !URL_SCHEME.test(target))
    .map((target) => {
      const [file, anchor] = target.split('#');
      const path = file === '' ? page : join(dirname(page), file);

      return { anchor, page, path, target };
    });
}

function resolves({ anchor, path }) {
  if (!fs.existsSync(join(checkout, path))) return false;

  return anchor === undefined || listAnchors(path).includes(anchor);
}

describe('the docs', function () {
  it('link only to files and headings that exist', function () {
    const links = listPages().flatMap(listLinks);
    const broken = links
      .filter((link) => !resolves(link))
      .map(({ page, target }) => `${page}: ${target}`);

    assert.notEqual(links.length, 0);
    assert.deepEqual(broken, []);
  });

  it("list each page in its group's README", function () {
    const unlisted = listPages()
      .filter((page) => dirname(page) !== '.' && !page.endsWith('README.md'))
      .filter((page) => {
        const links = listLinks(join(dirname(page), 'README.md'));

        return !links.some(({ path }) => path === page);
      });

    assert.deepEqual(unlisted, []);
  });
});
