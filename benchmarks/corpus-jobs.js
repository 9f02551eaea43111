// Jobs over the corpus, each on a fresh copy and with its output checked.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { z } from 'create-v2-addon-repo/ast';

import { readCorpus } from '../tests/helpers/corpus.js';
import { writeTree } from '../tests/helpers/files.js';
import { installTool } from '../tests/helpers/shell.js';
import {
  findDifference,
  meaningOf,
  withoutJsxLayout,
} from '../tests/toolkit/helpers/trees.js';
import { cacheFolder } from './measure.js';

const corpus = readCorpus();
const cwd = join(cacheFolder, 'corpus');

// The package's own command is a Node script around this binary.
const platform = `${process.platform}-${process.arch}${process.platform === 'linux' ? '-gnu' : ''}`;
export const astGrep = join(
  installTool(`@ast-grep/cli-${platform}@0.51.3`),
  `@ast-grep/cli-${platform}/ast-grep`,
);

function layOut(copies) {
  fs.rmSync(cwd, { force: true, recursive: true });

  for (let copy = 0; copy < copies; copy++) {
    writeTree(
      join(cwd, `src/${copy}`),
      Object.fromEntries(corpus.map(({ path, source }) => [path, source])),
    );
  }
}

const outputs = {};

/** The first run of a job sets its output. Each later one must have the same bytes, or for jscodeshift the same trees. */
function checkOutput(kind, copies, isExact) {
  const texts = corpus.map(({ path }) =>
    fs.readFileSync(join(cwd, `src/${copies - 1}`, path), 'utf8'),
  );
  const treeOf = (text, path) =>
    meaningOf(z(text, { path }).get().node, withoutJsxLayout);

  outputs[kind] ??= texts;
  assert.equal(
    outputs[kind].filter((text, index) => text !== corpus[index].source).length,
    { dense: 2032, sparse: 84 }[kind],
  );

  corpus.forEach(({ path }, index) => {
    if (texts[index] === outputs[kind][index]) return;
    assert.ok(!isExact, `${path} differs`);
    if (texts[index] === corpus[index].source)
      return console.log(`jscodeshift could not parse ${path}`);
    assert.equal(
      findDifference(
        treeOf(texts[index], path),
        treeOf(outputs[kind][index], path),
      ),
      undefined,
      path,
    );
  });
}

export function job(kind, name, { copies = 1, isExact = true, ...rest }) {
  return {
    check: () => checkOutput(kind, copies, isExact),
    cwd,
    name: `${kind}: ${name}`,
    prepare: () => layOut(copies),
    ...rest,
  };
}
