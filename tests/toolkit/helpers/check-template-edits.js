// Edits published templates at random, and judges what the engine prints.
import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

import { createEdits, listFields, listSlots } from './template-edits.js';
import {
  compile,
  findTemplateTexts,
  listComments,
  write,
} from './template-meaning.js';

const DIRECTIVE = /^\s*(@glint-(expect-error|ignore)|prettier-ignore\s)/;
const LINE_ENDINGS = [['\n'], ['\r\n'], ['\r'], ['\n', '\r\n', '\r']];

/** A multiplicative congruential generator, which is random enough here. */
function createRoll(seed) {
  let state = (Math.imul(seed, 2654435761) >>> 1) % 2147483646 || 1;

  return (bound) => {
    state = (state * 48271) % 2147483647;

    return Math.floor((state / 2147483647) * bound);
  };
}

function withLineEndings(source, roll) {
  const endings = LINE_ENDINGS[roll(LINE_ENDINGS.length)];

  // A CR and a LF that meet would be one line ending.
  return source.replace(/(\r?\n)+/g, (run) =>
    endings[roll(endings.length)].repeat(run.split('\n').length - 1),
  );
}

/** Published templates have few directives, so some lines that start with a tag, a mustache or an argument get one. */
function withDirectives(file, roll) {
  let count = 0;
  let { source } = file;

  for (const text of findTemplateTexts(file)) {
    const marked = text.replace(
      /^(?<=\n)[ \t]*(?=<[A-Za-z]|@\w+=|\{\{\w+\.)/gm,
      (indentation) =>
        roll(5)
          ? indentation
          : `${indentation}{{! @glint-expect-error ${count++} }}\n${indentation}`,
    );

    if (tryTo(() => compile(marked) === compile(text)))
      source = source.replace(text, () => marked);
  }

  return source;
}

function tryTo(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** What each directive governs: the next node of its tag, or of its content. */
function findSubjects(template) {
  const subjects = new Map();

  for (const { holder, index, kind, node, owner } of listSlots(template)) {
    if (
      node.type !== 'GlimmerMustacheCommentStatement' ||
      !DIRECTIVE.test(node.value)
    )
      continue;

    const subject =
      kind === 'content'
        ? holder
            .slice(index)
            .find(({ type }) => !/TextNode|MustacheComment/.test(type))
        : [...owner.attributes, ...owner.modifiers]
            .sort((a, b) => a.start - b.start)
            .find(({ start }) => start > node.start);

    subjects.set(node, { kind, subject, value: node.value });
  }

  return subjects;
}

const listNodes = (template) => listSlots(template).map(({ node }) => node);

/** Each list of content, as the nodes in it. */
const listContents = (template) =>
  listFields(template)
    .filter(({ kind }) => kind === 'content')
    .map(({ key, owner }) => [...owner[key]]);

/** Whether an edit has brought two line breaks together, of which the printer drops one. */
function hasEmptiedLine(template) {
  return listContents(template).some((items) =>
    items.some(
      (item, index) =>
        /^\s*\n\s*$/.test(item.chars ?? '') &&
        /^[ \t]*\n/.test(items[index + 1]?.chars ?? ''),
    ),
  );
}

/** Every comment of the tree is printed once. Only a directive may go, and only with its subject. */
function checkComments(template, text, subjects) {
  const nodes = listNodes(template);
  const mayGo = [...subjects.values()]
    .filter(({ subject }) => !nodes.includes(subject))
    .map(({ value }) => value);
  const values = (each) =>
    listComments(each)
      .map(({ value }) => value)
      .sort();
  const printed = values(text);
  const expected = values(write(template));
  const count = (list, value) => list.filter((own) => own === value).length;

  for (const value of mayGo) {
    if (count(expected, value) > count(printed, value))
      expected.splice(expected.indexOf(value), 1);
  }

  assert.deepEqual(printed, expected);
}

/** A directive and its subject that are both still there are neighbours in the output. */
function checkDirectives(template, text, subjects) {
  const isElsewhere = ({ type }) => /TextNode|MustacheComment/.test(type);
  const listOthers = (root) =>
    listNodes(root).filter(
      (node) => !isElsewhere(node) && node.type !== 'GlimmerConcatStatement',
    );
  const printed = z(text, { path: 'a.hbs' }).get().node.program;
  const [before, after] = [template, printed].map(listOthers);
  const slots = listSlots(template);
  const printedSubjects = findSubjects(printed);

  for (const [comment, { kind, subject, value }] of subjects) {
    const slot = slots.find(({ node }) => node === subject);
    const isSameSort = (each) =>
      each &&
      (each.kind === 'content') === (kind === 'content') &&
      each.kind !== 'part' &&
      each.kind !== 'value';

    if (!isSameSort(slot) || comment.value !== value) continue;
    if (!isSameSort(slots.find(({ node }) => node === comment))) continue;

    const target = after[before.indexOf(subject)];
    const isGoverned = [...printedSubjects].some(([each, found]) => {
      if (each.value !== value) return false;
      if (kind !== 'content') return found.subject === target;

      // Directives may stand on top of each other.
      const between = text
        .slice(each.end, target.start)
        .replace(/\{\{~?![^]*?\}\}\s*/g, '');

      return (
        each.end <= target.start &&
        (between.match(/\r\n?|\n/g)?.length ?? 0) <= 1
      );
    });

    assert.ok(isGoverned, `{{!${value}}} has left its subject`);
  }
}

/** The output has no kind of line ending that the source lacks, unless a new string holds one. */
function checkLineEndings(template, output, source) {
  const endingsOf = (text) => new Set(text.match(/\r\n?|\n/g));
  const strings = listNodes(template).filter(
    ({ type }) => type === 'GlimmerStringLiteral',
  );
  const allowed = endingsOf(
    [source, ...strings.map(({ value }) => value)].join(' '),
  );

  // In a file of mixed endings, a CR and a LF may come to stand together.
  if (allowed.size === 1)
    for (const ending of endingsOf(output))
      assert.ok(allowed.has(ending), 'has another line ending');
}

/** Gives the names of the edits, and how the trial ended. Throws where the output is wrong. */
function runTrial(files, seed, used) {
  const roll = createRoll(seed);
  const file = files[roll(files.length)];
  const { path } = file;
  const source = withLineEndings(
    roll(3) ? file.source : withDirectives(file, roll),
    roll,
  );
  const root = z(source, { path });
  const paths = root.find(z.GlimmerTemplate).paths();
  const index = roll(paths.length);

  if (!paths[index]) return { edits: [], outcome: 'skipped' };

  // A transform sees as little of the tree as it asks for, and the printer treats the rest differently.
  const elements = z(paths[index]).find(z.GlimmerElementNode).paths();
  const scope =
    (roll(3) ? undefined : elements[roll(elements.length)]) ?? paths[index];
  const subjects = findSubjects(scope.node);
  const { edit, rebuild } = createEdits(roll, used);
  const edits = Array.from({ length: 1 + roll(4) }, () =>
    edit(scope.node),
  ).filter(Boolean);

  if (roll(8) === 0) {
    scope.replace(rebuild(scope.node, false));
    edits.push('rebuild');
  }

  let output;
  let refusal;

  try {
    output = root.toSource();
  } catch (error) {
    if (!error.message.startsWith('Cannot print')) throw error;
    refusal = error.message;
  }

  const template = paths[index].node;
  const options = {
    ignoresLayout: subjects.size > 0 || hasEmptiedLine(template),
  };
  const expected = tryTo(() => compile(write(template), options));

  if (!expected) return { edits, outcome: 'illegal' };
  if (refusal) return { edits, outcome: 'refused', refusal };

  const [texts, oldTexts] = [output, source].map((each) =>
    findTemplateTexts({ path, source: each }),
  );
  const text = texts[index];
  const scriptOf = (each) =>
    path.endsWith('.hbs')
      ? ''
      : each.replace(/<template>[^]*?<\/template>/g, '');

  try {
    assert.equal(compile(text, options), expected);
    assert.equal(scriptOf(output), scriptOf(source));
    assert.deepEqual(texts.toSpliced(index, 1), oldTexts.toSpliced(index, 1));
    checkComments(template, text, subjects);
    checkDirectives(template, text, subjects);
    checkLineEndings(template, output, source);
  } catch (error) {
    throw Object.assign(error, {
      edits,
      output,
      path,
      source,
      reference: write(template),
    });
  }

  return {
    edits,
    outcome: options.ignoresLayout ? 'right but for layout' : 'right',
  };
}

/** Runs a trial of a few edits for each seed. Counts the edits by how their trial ended. */
export function checkTemplateEdits(files, { runs, seed }) {
  const result = { counts: {}, faults: [], refusals: [], used: new Set() };

  for (let each = seed; each < seed + runs; each++) {
    try {
      const { edits, outcome, refusal } = runTrial(files, each, result.used);

      result.counts[outcome] = (result.counts[outcome] ?? 0) + edits.length;
      if (refusal) result.refusals.push({ refusal, seed: each });
    } catch (error) {
      result.faults.push({ error, seed: each });
    }
  }

  return result;
}
