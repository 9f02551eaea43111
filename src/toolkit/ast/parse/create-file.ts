// A File's `program` is a getter until it is first read, so that a transform
// whose searches the text alone answers never has a tree built.
import { createHiddenField } from '../syntax/hidden-field.js';
import type { Node } from '../syntax/node.js';
import type { Parsed } from './result.js';

const unbuilt = createHiddenField<{ length: number; parsed: Parsed }>();

function setProgram(file: Node, value: unknown): void {
  Object.defineProperty(file, 'program', { value, writable: true });
}

const PROGRAM: PropertyDescriptor = {
  configurable: true,
  enumerable: true,
  get(this: Node) {
    const { length, parsed } = unbuilt.get(this)!;
    const program = Object.assign(parsed.program, { start: 0, end: length });

    setProgram(this, program);

    return program;
  },
  set(this: Node, value: unknown) {
    setProgram(this, value);
  },
};

/** @param length That of the source. */
export function createFile(parsed: Parsed, length: number): Node {
  const file = Object.defineProperty<Node>(
    { type: 'File' },
    'program',
    PROGRAM,
  );

  unbuilt.add(file, { length, parsed });

  return Object.assign(file, { start: 0, end: length });
}
