import type { TreeLender } from '../parse/current-file.js';
import { parse, type ParseSettings } from '../parse/parse.js';
import type { ParserChoice } from '../parse/parsers.js';
import { print } from '../print/printer.js';
import type { Node } from '../syntax/node.js';

/** Hands one transform's tree on to the next, for as long as none changes it. */
export class SharedTree implements TreeLender {
  #isLent = false;
  #last: { file: Node; parser: ParserChoice; source: string } | undefined;

  /** Each transform may get the tree once. Its second parse of the same text must not see its own edits. */
  nextTransform(): void {
    this.#isLent = false;
  }

  parse(source: string, parser: ParserChoice, settings: ParseSettings): Node {
    if (this.#isLent) return parse(source, parser, settings);
    this.#isLent = true;

    const last = this.#last;
    const isSameInput = last?.source === source && last.parser === parser;

    if (isSameInput && isUnchanged(last.file, source)) return last.file;
    this.#last = { file: parse(source, parser, settings), parser, source };

    return this.#last.file;
  }
}

function isUnchanged(file: Node, source: string): boolean {
  try {
    return print(file) === source;
  } catch {
    return false;
  }
}
