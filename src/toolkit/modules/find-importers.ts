// Which files may import some others. Parsing every file would cost ten times
// what the rest of a rename does, so this looks at text, and errs towards yes.
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import type { Graph } from './graph.js';
import { peekText } from '../project/peek.js';
import { isRelative, splitQuery } from './specifier.js';

/** A text in a file that may be a specifier. */
export type Candidate = {
  /** Whether it is surely that of a plain import or re-export of names, and gives no module as a whole. */
  readonly isByName: boolean;
  readonly specifier: string;
  /** The name of the file or folder that a relative one ends in, without extensions. */
  readonly stem: string | undefined;
};

/** A quote after a keyword, a call that loads, a comment or a line break. It starts at the quote, which is rare, for speed. */
const SPECIFIER =
  /["'`](?<=(?:(\}\s*from|\bimport\s+[\w$]+\s+from)|\b(?:from|import|module|path=)|(?:import|require|resolve|[mM]ock|Actual|Module|URL|glob|context)\w*(?:<.*>)?\s*\(\[?|\*\/|\/\/.*\n)\s*.)(?=([^"'`\r\n]+))/g;

function stemOf(path: string): string {
  const name = posix.basename(path);

  return /^\.\.?$/.test(name) ? '.' : name.replace(/(?<=.)\..*/, '');
}

export class ImporterIndex {
  /** By file. */
  readonly #candidates = new Map<string, readonly Candidate[]>();
  readonly #graph: Graph;

  /**
   * @param files The files of the project, of any kind.
   * @param project Has their texts.
   */
  constructor(graph: Graph, files: readonly string[], project = graph.project) {
    const known = new Map<string, Candidate>();

    function toCandidate([, byName, text = '']: RegExpExecArray): Candidate {
      const key = (byName ? '{' : '*') + text;
      let candidate = known.get(key);

      if (!candidate) {
        // A part of a text keeps all of it in memory, and a copy does not.
        const copy = Buffer.from(key).toString();
        const specifier = copy.slice(1);
        const stem = isRelative(specifier)
          ? stemOf(splitQuery(specifier)[0])
          : undefined;

        candidate = { isByName: Boolean(byName), specifier, stem };
        known.set(copy, candidate);
      }

      return candidate;
    }

    this.#graph = graph;

    for (const path of files) {
      if (isSourceFile(path))
        this.#candidates.set(
          path,
          Array.from(peekText(project, path).matchAll(SPECIFIER), toCandidate),
        );
    }
  }

  /** By file, the candidates that pass a test. */
  filter(
    test: (candidate: Candidate, importer: string) => boolean,
  ): Map<string, Candidate[]> {
    const found = new Map<string, Candidate[]>();

    for (const [path, candidates] of this.#candidates) {
      const passing = candidates.filter((each) => test(each, path));

      if (passing.length > 0) found.set(path, passing);
    }

    return found;
  }

  /** The files that may import one of the targets, also by an alias that no resolver knows. */
  importersOf(targets: ReadonlySet<string>): Map<string, Candidate[]> {
    const graph = this.#graph;

    // A relative specifier ends in the file's name, or in that of a folder above it.
    const stems = new Set(
      [...targets].flatMap((path) => ['.', ...path.split('/')].map(stemOf)),
    );

    return this.filter(({ specifier, stem }, importer) => {
      if (stem !== undefined && !stems.has(stem)) return false;

      const target = graph.resolve(importer, specifier);

      if (target !== undefined) return targets.has(target);

      return graph.guessTarget(importer, specifier, targets) !== undefined;
    });
  }
}
