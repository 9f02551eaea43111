// Jobs over the corpus, each on a fresh copy and with its output checked.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { z } from 'create-v2-addon-repo/ast';

import { stepmod } from '../tests/helpers/cli.js';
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

const jscodeshiftBin = join(
  import.meta.dirname,
  '../node_modules/jscodeshift/bin/jscodeshift.js',
);

/** The arguments that run a transform over a job's files. */
export const commands = {
  jscodeshift: (transform) => [
    jscodeshiftBin,
    ...['-t', transform, '--parser', 'tsx'],
    ...['--extensions', 'js,jsx,ts,tsx', 'src'],
  ],
  stepmod: (transform) => [
    stepmod,
    'run',
    '-t',
    transform,
    '--parser',
    'tsx',
    'src',
  ],
  z: (transform) => [stepmod, 'run', '-t', transform, 'src'],
};

/** The files of some of the corpus's packages. */
export function selectPackages(...names) {
  return corpus.filter(({ path }) => names.includes(path.split('/')[0]));
}

function layOut(files, copies) {
  fs.rmSync(cwd, { force: true, recursive: true });

  for (let copy = 0; copy < copies; copy++) {
    writeTree(
      join(cwd, `src/${copy}`),
      Object.fromEntries(files.map(({ path, source }) => [path, source])),
    );
  }
}

/** Gives nothing for a text that does not parse. */
function treeOf(text, path) {
  try {
    return meaningOf(z(text, { path }).get().node, withoutJsxLayout);
  } catch {
    return undefined;
  }
}

/** Of the outputs whose bytes differ, those that mean something else. Those that jscodeshift broke are only counted. */
function compareTrees(title, outputs) {
  const trees = outputs.map(({ expected, path, text }) => ({
    expected: treeOf(expected, path),
    path,
    tree: treeOf(text, path),
  }));
  const broken = trees.filter(({ expected, tree }) => expected && !tree);

  if (broken.length > 0)
    console.log(
      `${title}: ${broken.length} outputs of jscodeshift do not parse`,
    );

  return trees.filter(
    (each) =>
      !broken.includes(each) && findDifference(each.tree, each.expected),
  );
}

/**
 * Gives the function that makes one job for each tool. The first tool sets the
 * output. Each later one must have the same bytes, or for jscodeshift the same trees.
 *
 * @param changes How many files the job changes.
 * @param peerFaults The files that jscodeshift cannot read, or whose meaning it changes.
 */
export function defineJob(title, { changes, files = corpus, peerFaults = [] }) {
  let expected;

  function check(tool, copies) {
    const texts = files.map(({ path }) =>
      fs.readFileSync(join(cwd, `src/${copies - 1}`, path), 'utf8'),
    );

    expected ??= texts;

    const changed = files.filter(({ source }, at) => expected[at] !== source);
    const unlike = files
      .map(({ path }, at) => ({
        expected: expected[at],
        path,
        text: texts[at],
      }))
      .filter((output) => output.text !== output.expected);
    const different =
      tool === 'jscodeshift' ? compareTrees(title, unlike) : unlike;

    assert.equal(changed.length, changes, title);
    assert.deepEqual(
      different.map(({ path }) => path),
      tool === 'jscodeshift' ? peerFaults : [],
      `${title}: ${tool} differs`,
    );
  }

  return (tool, { copies = 1, ...rest }) => ({
    check: () => check(tool, copies),
    cwd,
    name: `${title}: ${tool}`,
    prepare: () => layOut(files, copies),
    ...rest,
  });
}
