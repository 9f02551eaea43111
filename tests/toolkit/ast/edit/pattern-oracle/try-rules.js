// Applies seeded rules to real code, and judges each result.
import { z } from 'create-v2-addon-repo/ast';

import { withCurrentFile } from '#src/toolkit/ast/parse/current-file.js';

import { findDifference } from '../../../helpers/trees.js';
import { createRandom } from './rules.js';
import { prepareScript, readScript } from './script-rules.js';
import { prepareTemplates, readTemplates } from './template-rules.js';

const TRIES_PER_FILE = 12;
const MAX_FILE_LENGTH = 8000;

/** By the offset of a line break, whether it is CRLF. */
const LINE_ENDINGS = [() => false, () => true, (offset) => offset % 2 === 0];

const isTemplateFile = (path) => /\.(gjs|gts|hbs)$/.test(path);

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Applies a rule to the one place that it was cut from. */
function apply({ as, operation, pattern, replacement }, file, { end, start }) {
  const todos = [];
  const root = z(file.source, { parser: file.parser, path: file.path });
  const method = /^insert[AB]/.test(operation) ? operation : 'replace';
  let isMatched = false;

  function where(_, { node }) {
    const isTarget = node.start === start && node.end === end;

    isMatched ||= isTarget;

    return isTarget;
  }

  withCurrentFile({ onTodo: (_, message) => todos.push(message) }, () =>
    z.pattern(pattern, { as, where })[method](root, replacement),
  );

  return { isMatched, output: root.toSource(), todos };
}

/** The first of `items` that `others` has less often. */
function findSurplus(items, others) {
  const squeeze = (text) => text.replace(/\s+/g, '');
  const left = others.map(squeeze);

  return items.find((item) => {
    const index = left.indexOf(squeeze(item));

    if (index >= 0) left.splice(index, 1);

    return index < 0;
  });
}

/** Gives `edited`, `refused`, `unchanged` or `invalid`, or else a `fault`. */
function judge(rule, { path, source }, { isMatched, output, todos }) {
  const read = isTemplateFile(path) ? readTemplates : readScript;

  if (!isMatched) return { fault: 'the pattern misses its own code' };
  if (todos.length > 0)
    return output === source
      ? { outcome: 'refused', reason: todos[0] }
      : { fault: 'a refused match changed' };
  if (rule.operation === 'identity')
    return output === source
      ? { outcome: 'unchanged' }
      : { fault: 'a rule that changes nothing changed the text' };

  const expected = attempt(() => read(rule.expected, path));
  const actual = attempt(() => read(output, path));

  // The rule asks for invalid code, such as `await` outside its function. A run fails such a file.
  if (!expected)
    return actual
      ? { fault: 'a rule that cannot be right gave valid code' }
      : { outcome: 'invalid' };
  if (!actual) return { fault: 'the output does not parse' };

  const difference = findDifference(actual.meaning, expected.meaning);
  const lost = findSurplus(rule.keptComments, actual.comments);
  const doubled = findSurplus(actual.comments, read(source, path).comments);

  if (difference) return { fault: `the meaning differs: ${difference}` };
  if (lost) return { fault: `a comment is lost: ${lost}` };
  if (doubled) return { fault: `a comment is doubled: ${doubled}` };

  return { outcome: output === source ? 'unchanged' : 'edited' };
}

function tryRule(random, rule, { path, source }) {
  const isCrlf = random.pick(LINE_ENDINGS);
  const convert = (text) =>
    text.replace(/\n/g, (_, offset) => (isCrlf(offset) ? '\r\n' : '\n'));
  const [start, end] = [rule.target.start, rule.target.end].map(
    (offset) => convert(source.slice(0, offset)).length,
  );
  const parser = random.pick([
    'oxc',
    'babel',
    path.endsWith('.ts') ? 'ts' : 'tsx',
  ]);
  const file = { parser, path, source: convert(source) };

  try {
    const result = apply(rule, file, { end, start });

    return { ...judge(rule, file, result), file, output: result.output, rule };
  } catch (error) {
    if (/^Cannot (print|read the (pattern|replacement))/.test(error.message))
      return { outcome: 'refused', reason: error.message };

    return { fault: `it throws: ${error.message}`, file, rule };
  }
}

/** Yields the results of `count` rules. */
export function* tryRules(files, { count, seed }) {
  const random = createRandom(seed);
  const usable = files.filter(
    ({ source }) => source.length < MAX_FILE_LENGTH && !source.includes('\r'),
  );

  for (let made = 0; made < count;) {
    const file = random.pick(usable);
    const prepare = isTemplateFile(file.path)
      ? prepareTemplates
      : prepareScript;
    const createRule = prepare(file);

    for (let turn = 0; turn < TRIES_PER_FILE && made < count; turn++) {
      const rule = createRule(random);

      if (!rule) continue;
      made++;
      yield tryRule(random, rule, file);
    }
  }
}
