// The members that zmod's collections have beyond those of jscodeshift.
import { CodemodError } from '../../errors.js';
import { NodePath } from '../paths/path.js';
import { print } from '../print/printer.js';
import { addTextEdit } from '../print/text-edits.js';
import type { Node } from '../syntax/node.js';
import { type Origin, originOf, rootOf } from '../syntax/origin.js';
import type { Collection } from './collection.js';
import { registerGetters, registerMethods } from './register-methods.js';

declare module './collection.js' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- It must be declared as the class is.
  interface Collection<N> {
    /** The file's `Program` node. */
    readonly program: any;
    /** The text that was parsed, without any edit. */
    readonly source: string;
    /** Inserts text at an offset of `source`. */
    insertAt(offset: number, text: string): void;
    /** Puts a node in the place of a path, or text in the place of its source. */
    replace(path: Pick<NodePath, 'node'>, replacement: object | string): void;
  }
}

function fileOf(collection: Collection): Origin {
  const origin = originOf(collection.getAST()[0]?.peek());

  if (!origin)
    throw new CodemodError('This collection does not come from z(source).');

  return rootOf(origin);
}

registerGetters({
  program(this: Collection) {
    const [root] = this.getAST();

    return root?.peek().type === 'File' ? root.get('program').value : undefined;
  },
  source(this: Collection) {
    return originOf(this.getAST()[0]?.peek())?.document.source;
  },
});

registerMethods({
  // zmod marks it as internal, and most of its own examples call it.
  _addPatch(this: Collection, start: number, end: number, text: string) {
    addTextEdit(fileOf(this), { start, end, text });
  },
  insertAt(this: Collection, offset: number, text: string) {
    addTextEdit(fileOf(this), { start: offset, end: offset, text });
  },
  replace(
    this: Collection,
    path: Pick<NodePath, 'node'>,
    replacement: Node | string,
  ) {
    const { node } = path;
    const isText = typeof replacement === 'string';

    if (path instanceof NodePath && !(isText && originOf(node))) {
      path.replace(replacement);

      return;
    }

    addTextEdit(fileOf(this), {
      start: node.start,
      end: node.end,
      text: isText ? replacement : print(replacement),
    });
  },
});
