// Which files may import some others. Parsing every file would cost ten times
// what the rest of a rename does, so this looks at text, and errs towards yes.
import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { stemOf } from '../words.js';
import type { Graph } from './graph.js';
import { peekText } from '../project/peek.js';
import { isRelative, mayBeAliasOf, splitQuery } from './specifier.js';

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

export function listCandidates(text: string): Candidate[] {
  return Array.from(text.matchAll(SPECIFIER), ([, byName, found = '']) => {
    // A part of a text keeps all of it in memory, and a copy does not.
    const specifier = ` ${found}`.slice(1);

    return {
      isByName: Boolean(byName),
      specifier,
      stem: isRelative(specifier)
        ? stemOf(splitQuery(specifier)[0])
        : undefined,
    };
  });
}

type Entry = { readonly candidate: Candidate; readonly importer: string };

function push<Key>(map: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  if (!map.get(key)?.push(entry)) map.set(key, [entry]);
}

export class ImporterIndex {
  /** The candidates that are not resolved yet, by their stem. */
  readonly #byStem = new Map<string | undefined, Entry[]>();
  /** The others, by the file that they mean. */
  readonly #byTarget = new Map<string, Entry[]>();
  /** Those that mean no file and no dependency, by their last segment. */
  readonly #unresolved = new Map<string, Entry[]>();
  readonly #graph: Graph;

  /**
   * @param files The files of the project, of any kind.
   * @param project Has their texts.
   */
  constructor(graph: Graph, files: readonly string[], project = graph.project) {
    this.#graph = graph;

    for (const importer of files.filter(isSourceFile)) {
      for (const candidate of listCandidates(peekText(project, importer)))
        push(this.#byStem, candidate.stem, { candidate, importer });
    }
  }

  /** The files that may import one of the targets, also by an alias that no resolver knows. */
  importersOf(targets: Iterable<string>): Map<string, Candidate[]> {
    const found = new Map<string, Candidate[]>();

    for (const target of targets) {
      const names = target.split('/').map(stemOf);

      // A relative specifier ends in the file's name, or in that of a folder above it.
      for (const stem of [undefined, '.', ...names]) this.#resolve(stem);

      const guesses = [...new Set(names.slice(-2))]
        .flatMap((name) => this.#unresolved.get(name) ?? [])
        .filter(({ candidate }) => mayBeAliasOf(candidate.specifier, target));

      for (const { candidate, importer } of [
        ...(this.#byTarget.get(target) ?? []),
        ...guesses,
      ])
        found.set(importer, [...(found.get(importer) ?? []), candidate]);
    }

    return found;
  }

  #resolve(stem: string | undefined): void {
    const graph = this.#graph;

    for (const entry of this.#byStem.get(stem) ?? []) {
      const {
        candidate: { specifier },
        importer,
      } = entry;
      const target = graph.resolve(importer, specifier);

      if (target !== undefined) push(this.#byTarget, target, entry);
      else if (
        stem === undefined &&
        !graph.resolver.isDependency(importer, specifier)
      )
        push(
          this.#unresolved,
          stemOf(splitQuery(specifier)[0].replace(/^[#@~$]/, '')),
          entry,
        );
    }

    this.#byStem.delete(stem);
  }
}
