// The files that pass a renamed export on, and those that import any of them.
import { UsageError } from '../../errors.js';
import type { Candidate, ImporterIndex } from '../../modules/find-importers.js';
import type { Graph } from '../../modules/graph.js';
import { peekText } from '../../project/peek.js';

/** The `*` or the list of an `export`, or the name after `export default`. */
const EXPORT_CLAUSE =
  /\bexport\s*(?:type\s*)?(\*|\/[*/]|\{[^}]*\}|default\s+[\w$]+|import\s)/g;

/** What a file takes from a module, and then reads from that. */
type Way = { readonly members: readonly string[]; readonly source: string };

export class Carriers {
  /** The files to edit, each with the specifiers that may lead to a carrier. */
  readonly affected = new Map<string, Candidate[]>();
  /** The renamed files, and those that export one of them as a whole, as `export * as a` does. */
  readonly all = new Set<string>();
  /** The files whose export `from` becomes `to`. */
  readonly renamed = new Set<string>();
  /** `from`, and the names of the exports that are a whole carrier. */
  readonly words: Set<string>;
  readonly #from: string;
  readonly #graph: Graph;
  /** Carriers whose importers are still to be looked at, again where something was learned since. */
  readonly #pending = new Set<string>();
  readonly #to: string;

  constructor(
    graph: Graph,
    { from, to }: { readonly from: string; readonly to: string },
  ) {
    this.#from = from;
    this.#graph = graph;
    this.#to = to;
    this.words = new Set([from]);
  }

  /** Goes outwards from the modules, through each file that passes the export on. */
  search(index: ImporterIndex, modules: readonly string[]): void {
    for (const module of modules) {
      this.affected.set(module, []);
      this.#add(this.all, module, module);
      this.renamed.add(module);
    }

    // The set grows while the loop runs.
    for (const carrier of this.#pending) {
      this.#pending.delete(carrier);

      for (const [path, candidates] of index.importersOf([carrier]))
        this.#visit(path, candidates);
    }
  }

  /** Which of the members on the way from a module is the renamed export. `-1` for none. */
  findRenamedIndex(importer: string, { members, source }: Way): number {
    return members.findIndex(
      (name, index) =>
        name === this.#from &&
        this.isRenamedModule(importer, source, members.slice(0, index)),
    );
  }

  isRenamedModule(
    importer: string,
    source: string,
    members: readonly string[] = [],
  ): boolean {
    const origin = this.#graph.follow(importer, source, members);

    return origin.members.length === 0 && this.renamed.has(origin.module);
  }

  #add(set: Set<string>, item: string, carrier: string): void {
    if (!set.has(item)) this.#pending.add(carrier);
    set.add(item);
  }

  #visit(path: string, candidates: readonly Candidate[]): void {
    const holdsWord = (text: string) =>
      [...this.words].some((word) => text.includes(word));
    const holdsModule = candidates.some(({ isByName }) => !isByName);
    const text = peekText(this.#graph.project, path);

    if (!holdsModule && !holdsWord(text)) return;
    this.affected.set(path, [
      ...new Set([...(this.affected.get(path) ?? []), ...candidates]),
    ]);

    const clauses = text.match(EXPORT_CLAUSE) ?? [];

    if (
      holdsModule
        ? clauses.length > 0
        : clauses.some((clause) => !clause.endsWith('}') || holdsWord(clause))
    )
      this.#classify(path);
  }

  #classify(path: string): void {
    const graph = this.#graph;
    const { names, stars } = graph.exportsOf(path);
    const starred = stars.map(
      (specifier) => graph.resolve(path, specifier) ?? '',
    );
    const own = names.get(this.#from);
    const passesOn = own
      ? own.kind === 'module' &&
        this.findRenamedIndex(path, own) === own.members.length - 1
      : starred.some((file) => this.renamed.has(file));

    if (starred.some((file) => this.all.has(file)))
      this.#add(this.all, path, path);

    for (const [name, exported] of names) {
      const origin =
        exported.kind === 'module' &&
        this.all.has(graph.resolve(path, exported.source) ?? '') &&
        exported.members.every((member) => this.words.has(member)) &&
        graph.follow(path, exported.source, exported.members);

      if (!origin || origin.members.length > 0 || !this.all.has(origin.module))
        continue;
      this.#add(this.all, path, path);

      // An importer that was passed over may hold the new word.
      if (!this.words.has(name))
        for (const carrier of this.all) this.#pending.add(carrier);
      this.words.add(name);
    }

    if (!passesOn) return;

    // A framework reads a route's exports by their names, so there the old one stays as an alias.
    if (own && graph.findLoader(path)?.readsNamedExports) return;

    if (!graph.findExporter(path, this.#to)) {
      this.#add(this.renamed, path, path);
      this.all.add(path);
    } else if (!own) {
      throw new UsageError(
        `${path} passes ${this.#from} on with \`export *\`, and exports another ${this.#to} already. Choose another name.`,
      );
    }
  }
}
