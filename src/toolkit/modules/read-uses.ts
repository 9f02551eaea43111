// Where a file uses a name.
import { programOf } from '../ast/edit/names.js';
import { listModuleUses } from '../ast/names/module-uses.js';
import { listScripts } from '../ast/parse/embedded-scripts.js';
import type { Source } from '../code-frame.js';
import { open } from './read-module.js';

/** A place that takes a value from a module. */
export type Use = {
  /** The export's name, and then those that are read from it. */
  readonly members: readonly string[];
  readonly source: string;
  readonly start: number;
};

/** In source order. Throws where the file does not parse. */
export function readUses(
  { path, text }: Source,
  isSource: (source: string) => boolean,
): Use[] {
  return listScripts(path, text)
    .flatMap((script) =>
      listModuleUses(programOf(open(script.path, script.source)), isSource).map(
        ({ members, path: place, source }) => ({
          members,
          source,
          start: script.start + (place.peek().start ?? 0),
        }),
      ),
    )
    .sort((a, b) => a.start - b.start);
}
