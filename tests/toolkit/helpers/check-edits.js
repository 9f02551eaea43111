import assert from 'node:assert/strict';

import { editRandomly, withoutSpelling } from './programs.js';
import { findDifference, meaningOf, withoutJsxLayout } from './trees.js';

const meaning = (root) =>
  meaningOf(root.get().node.program, (node) =>
    withoutJsxLayout(withoutSpelling(node)),
  );

/** Makes random edits, and checks that the printed text is the edited tree, with the rest as it was. */
export function checkEdits(j, source, path, roll, count) {
  const root = j(source, { path });
  const statements = new Map(
    root
      .get()
      .node.program.body.map((node) => [
        node,
        source.slice(node.start, node.end),
      ]),
  );

  for (let index = 0; index < count; index++) {
    const place = editRandomly(j, root, roll);

    for (let edited = place; edited; edited = edited.parent)
      statements.delete(edited.node);

    // A statement that moves takes the indentation of its new place.
    if (place.node.type === 'Program')
      for (const [node, text] of statements)
        statements.set(node, text.split(/\r?\n/)[0]);
  }

  const output = root.toSource();
  const context =
    source.length < 2000 ? `\n--- before\n${source}\n--- after\n${output}` : '';

  try {
    assert.equal(
      findDifference(meaning(j(output, { path })), meaning(root)),
      undefined,
    );

    for (const node of root.get().node.program.body) {
      if (statements.has(node))
        assert.ok(
          output.includes(statements.get(node).replace(/\s*;$/, '')),
          'an untouched statement changed',
        );
    }

    const notes = output.match(/note\d+\./g) ?? [];

    assert.equal(
      new Set(notes).size,
      notes.length,
      'a comment was printed twice',
    );
    assert.ok(!output.includes('\0') || source.includes('\0'));
    if (source.includes('\r\n') && !/(?<!\r)\n/.test(source))
      assert.doesNotMatch(output, /(?<!\r)\n/);
  } catch (error) {
    throw new Error(
      `${error.actual && typeof error.actual === 'string' && error.operator === 'strictEqual' ? error.actual : error.message.split('\n')[0]}\n${error.frame ?? ''}${context}`,
      { cause: error },
    );
  }
}
