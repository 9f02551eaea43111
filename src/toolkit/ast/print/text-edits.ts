// Edits that a transform makes by offset in the source, beside those that it makes to the tree.
import { CodemodError } from '../../errors.js';
import { diff } from '../../libraries.js';
import { applySplices, type Splice } from '../../lines.js';
import { createHiddenField } from '../syntax/hidden-field.js';
import { forEachChild, type Node } from '../syntax/node.js';
import { type Origin, originOf } from '../syntax/origin.js';

const editsByFile = createHiddenField<Splice[]>();

export function addTextEdit({ document, node }: Origin, edit: Splice): void {
  const { end, start, text } = edit;
  const { length } = document.source;
  const isSpan =
    Number.isInteger(start) &&
    Number.isInteger(end) &&
    start >= 0 &&
    start <= end &&
    end <= length;

  if (!isSpan || typeof text !== 'string')
    throw new CodemodError(
      `An edit of the text needs offsets from 0 to ${length} and a string, and was given ${start}, ${end} and ${typeof text}.`,
    );

  const edits = editsByFile.get(node) ?? [];

  edits.push(edit);
  editsByFile.set(node, edits);
}

/** @param printed The file's tree as text, which lacks the edits by offset. */
export function applyTextEdits(file: Node, printed: string): string {
  const edits = editsByFile.get(file);
  const origin = originOf(file);

  if (!edits || !origin) return printed;

  const { source } = origin.document;
  const all = [...findSplices(source, printed), ...edits].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  const clash =
    edits.find((edit) => liesInRemovedNode(origin, edit)) ??
    all.find(({ start }, index) => start < (all[index - 1]?.end ?? 0));

  if (clash) {
    const { line } = origin.document.positionAt(clash.start);

    throw new CodemodError(
      `Two edits overlap in line ${line}. Change a node, or the text within it, but not both.`,
    );
  }

  return applySplices(source, all);
}

function findSplices(before: string, after: string): Splice[] {
  const splices: Splice[] = [];
  let offset = 0;

  for (const { added, removed, value } of diff().diffWordsWithSpace(
    before,
    after,
  )) {
    const end = added ? offset : offset + value.length;

    if (added || removed) {
      const previous =
        splices.at(-1)?.end === offset ? splices.pop() : undefined;

      splices.push({
        start: previous?.start ?? offset,
        end,
        text: (previous?.text ?? '') + (added ? value : ''),
      });
    }

    offset = end;
  }

  return splices;
}

/** A comparison of texts cannot tell which of two equal statements is gone. The tree can. */
function liesInRemovedNode(parent: Origin, edit: Splice): boolean {
  const holder = parent.children?.find(
    ({ end, start }) =>
      start < edit.end &&
      edit.start < end &&
      start <= edit.start &&
      edit.end <= end,
  );

  if (!holder) return false;

  let isPresent = false;

  forEachChild(parent.node, (child) => {
    isPresent ||= child === holder.node;
  });

  return !isPresent || liesInRemovedNode(holder, edit);
}
