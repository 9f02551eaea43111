// Where a file uses a name.
import { listModuleUses } from '../ast/names/module-uses.js';
import type { Source } from '../code-frame.js';
import { openScripts } from './read-module.js';

/** A place that takes a value from a module. */
export type Use = {
  /** The export's name, and then those that are read from it. */
  readonly members: readonly string[];
  readonly source: string;
  readonly start: number;
};

/** In source order. Throws where the file does not parse. */
export function readUses(
  file: Source,
  isSource: (source: string) => boolean,
): Use[] {
  return openScripts(file)
    .flatMap((script) =>
      listModuleUses(script.program, isSource).map(
        ({ members, path: place, source }) => ({
          members,
          source,
          start: script.start + (place.peek().start ?? 0),
        }),
      ),
    )
    .sort((a, b) => a.start - b.start);
}
