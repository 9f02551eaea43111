// Which files may import some others. Parsing every file would cost ten times
// what the rest of a rename does, so this looks at text, and errs towards yes.
import { posix } from 'node:path';

import { SOURCE_EXTENSIONS } from '../ast/embedded/scripts.js';
import { isRelative, splitQuery } from './specifier.js';
import type { Graph } from './graph.js';

/** A quoted text after a keyword, a call that loads, a comment or a line break. */
const SPECIFIER =
  /(?:\b(?:from|import|module|path=)|(?:import|require|resolve|[mM]ock|Actual|Module|URL|glob|context)\w*(?:<.*>)?\s*\(|\*\/|\/\/.*\n)\s*(?=["'`]([^"'`\r\n]+))/g;

function stemOf(path: string): string {
  return posix.basename(path).replace(/(?<=.)\..*/, '');
}

export class ImporterIndex {
  readonly #graph: Graph;
  /** By file. */
  readonly #specifiers = new Map<string, readonly string[]>();

  /** @param files The files of the project, of any kind. */
  constructor(graph: Graph, files: readonly string[]) {
    const extensions = new Set(SOURCE_EXTENSIONS.map((name) => `.${name}`));

    this.#graph = graph;

    for (const path of files) {
      if (!extensions.has(posix.extname(path))) continue;

      const matches = (graph.project.readText(path) ?? '').matchAll(SPECIFIER);

      // A part of a text keeps all of it in memory, and a copy does not.
      this.#specifiers.set(
        path,
        structuredClone([
          ...new Set(Array.from(matches, (match) => match[1] as string)),
        ]),
      );
    }
  }

  /** The files with a specifier that passes a test. */
  filter(test: (specifier: string, importer: string) => boolean): string[] {
    return [...this.#specifiers]
      .filter(([path, specifiers]) =>
        specifiers.some((each) => test(each, path)),
      )
      .map(([path]) => path);
  }

  /** The files that may import one of the targets, also by an alias that no resolver knows. */
  importersOf(targets: ReadonlySet<string>): string[] {
    // A relative specifier ends in the file's name, or in that of a folder above it.
    const endings = new Set(
      [...targets].flatMap((path) => ['.', ...path.split('/')].map(stemOf)),
    );

    return this.filter((specifier, importer) => {
      const [path] = splitQuery(specifier);

      if (
        isRelative(path) &&
        !endings.has(stemOf(path)) &&
        !path.endsWith('..')
      )
        return false;

      const target = this.#graph.resolve(importer, specifier);

      return target === undefined
        ? this.#graph.guessTarget(importer, specifier, targets) !== undefined
        : targets.has(target);
    });
  }
}
