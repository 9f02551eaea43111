// The oracle for scripts: edits a tree, prints it, and has Babel judge the text.
import assert from 'node:assert/strict';

import { generate } from '@babel/generator';
import fc from 'fast-check';

import {
  findCommentFault,
  LINE_ENDINGS,
  sprinkleComments,
  withLineEndings,
} from './awkward-text.js';
import {
  meaningOfText,
  meaningOfTree,
  parseWithBabel,
  toBabelTree,
} from './babel-tree.js';
import { Editor, parseFile, parsersFor } from './edits.js';
import { report, SEED } from './oracle-runs.js';
import { dice, pick } from './programs.js';
import { findDifference } from './trees.js';

/** Whether any text has this tree. Random edits also make some that none has, such as `const a;`. */
function isLegal(program, path) {
  try {
    const header = path.includes('.ts') ? '' : '// @flow\n';
    const { code } = generate(toBabelTree(program));

    return !findDifference(
      meaningOfText(code.startsWith('#!') ? code : header + code, path),
      meaningOfTree(program),
    );
  } catch {
    return false;
  }
}

function findLineEndingFault(source, output) {
  const endings = (text) => new Set(text.match(/\r\n?|\n/g));
  const known = endings(source);

  // Where the text between a CR and an LF is removed, the two meet.
  if (known.has('\r') && known.has('\n')) known.add('\r\n');

  const stray = [...endings(output)].find((ending) => !known.has(ending));

  return known.size > 0 && stray && `line ending ${JSON.stringify(stray)}`;
}

function findUntouchedFault({ source }, output, program, statements, touched) {
  const wasMoved = statements.some(
    (node, index) => node !== program.body[index],
  );
  const changed = statements.find(
    (node) =>
      !wasMoved &&
      !touched.has(node) &&
      !output.includes(source.slice(node.start, node.end).replace(/\s*;$/, '')),
  );

  return changed && `an untouched ${changed.type} changed`;
}

/**
 * Edits one text, and judges the output.
 *
 * @param edit Is given an `Editor`.
 * @returns The number of `edits`, and a `verdict`: `right`, `illegal` (no text
 * has the edited tree), `refused` (the printer threw, though one has) or `wrong`.
 * The last two come with the `fault`, and all that led to it.
 */
function judgeEdits(file, parser, roll, edit) {
  const { path, source } = file;
  const before = parseWithBabel(source, path);
  const root = parseFile(file, parser);
  const statements = [...root.get().node.program.body];
  const editor = new Editor(root, file, parser, roll);

  edit(editor);

  const { program } = root.get().node;
  const edits = editor.log.length;
  let output;
  let fault;
  let isRefused = false;

  try {
    output = root.toSource();

    const after = parseWithBabel(output, path);

    fault =
      findDifference(meaningOfTree(after.program), meaningOfTree(program)) ||
      findCommentFault(before.comments, after.comments, [
        ...new Set([
          ...editor.mayVanish,
          ...(edits > 1 ? editor.untraceable : []),
        ]),
      ]) ||
      findLineEndingFault(source, output) ||
      findUntouchedFault(file, output, program, statements, editor.touched) ||
      (output.includes('\0') && !source.includes('\0') && 'a mark was left in');
  } catch (error) {
    fault = error.message;
    isRefused = fault.startsWith('Cannot print');
  }

  if (!fault) return { edits, verdict: 'right' };
  if (!isLegal(program, path)) return { edits, verdict: 'illegal' };

  return {
    edits,
    fault,
    log: editor.log,
    output,
    parser,
    path,
    source,
    verdict: isRefused ? 'refused' : 'wrong',
  };
}

/** Adds comments to a text, changes its line endings, and makes a few random edits in a random dialect. */
export function judgeRandomEdits(file, roll, maxEdits = 4) {
  const commented = sprinkleComments(file.source, file.path, roll, roll(3) * 3);
  const source = withLineEndings(commented, pick(roll, LINE_ENDINGS), roll);
  const count = 1 + roll(maxEdits);

  return judgeEdits(
    { ...file, source },
    pick(roll, parsersFor(file)),
    roll,
    (editor) => {
      for (let tries = 0; tries < 50 && editor.log.length < count; tries++)
        editor.editRandomly();
    },
  );
}

/**
 * Judges random edits to many texts, and fails on any wrong output.
 *
 * @param drawFile Is given the dice. It may give nothing.
 */
export function checkRandomEdits(count, drawFile) {
  const edits = { illegal: 0, refused: 0, right: 0, wrong: 0 };
  const faults = [];

  for (let seed = SEED; seed < SEED + count; seed++) {
    const [roll] = fc.sample(dice, { numRuns: 1, seed });
    const file = drawFile(roll);

    if (!file) continue;

    const result = judgeRandomEdits(file, roll);

    edits[result.verdict] += result.edits;
    if (result.verdict === 'wrong') faults.push({ seed, ...result });
  }

  report(edits);
  assert.deepEqual(faults.slice(0, 3), []);
  assert.ok(
    edits.right > 4 * (edits.illegal + edits.refused),
    'most edits are judged',
  );
}
