// Which default exports can get a name, given all their importers.
import type { ModuleGraph } from 'create-v2-addon-repo/toolkit';

import type { Candidate } from './default-export.js';
import type { Use } from './importers.js';
import { isSameOrigin } from './modules.js';

export type Choice = {
  /** By path. */
  readonly names: Map<string, string>;
  /** Why a file keeps its default export. */
  readonly obstacles: Map<string, string>;
};

type Uses = Record<string, readonly Use[]>;

/** Whether a file exports, under that name, something other than the default export of `path`. */
function exportsAnother(
  graph: ModuleGraph,
  file: string,
  name: string,
  path: string,
): boolean {
  const origin = graph.originOf(file, name);

  return (
    origin !== undefined &&
    !isSameOrigin(origin, graph.originOf(path, 'default'))
  );
}

/** The files that a module reaches by `export *`, at any depth. */
function listStarred(graph: ModuleGraph, uses: Uses, module: string): string[] {
  const files = new Set([module]);

  // The set grows while the loop runs.
  for (const file of files) {
    for (const { isStar, specifier } of uses[file] ?? [])
      files.add((isStar && graph.resolve(file, specifier)) || module);
  }

  return [...files].slice(1);
}

/** A module that gets one name from two `export *` exports neither. */
function findStarClashes(
  graph: ModuleGraph,
  uses: Uses,
  { names, obstacles }: Choice,
): void {
  for (const module of Object.keys(uses)) {
    const starred = listStarred(graph, uses, module);

    for (const path of starred) {
      const name = names.get(path);
      const isRival = (other: string) =>
        other !== path &&
        names.get(other) === name &&
        !isSameOrigin(
          graph.originOf(other, 'default'),
          graph.originOf(path, 'default'),
        );

      if (
        name &&
        (exportsAnother(graph, module, name, path) || starred.some(isRival))
      )
        obstacles.set(
          path,
          `${module} would get the name ${name} from two modules`,
        );
    }
  }
}

export function chooseNames(
  graph: ModuleGraph,
  candidates: Record<string, Candidate>,
  uses: Uses,
): Choice {
  const choice: Choice = { names: new Map(), obstacles: new Map() };
  const { names, obstacles } = choice;

  for (const [path, candidate] of Object.entries(candidates)) {
    if ('obstacle' in candidate) obstacles.set(path, candidate.obstacle);
    else if (exportsAnother(graph, path, candidate.name, path))
      obstacles.set(
        path,
        `the file exports something else as ${candidate.name}`,
      );
    else names.set(path, candidate.name);
  }

  for (const [importer, list] of Object.entries(uses)) {
    for (const { canFollow, isStar, line, specifier } of list) {
      const target = graph.resolve(importer, specifier);

      if (target && !canFollow && names.has(target))
        obstacles.set(
          target,
          `${importer}:${line} uses the module in a way that cannot be updated`,
        );
      if (target || isStar) continue;

      for (const path of names.keys())
        if (graph.guessTarget(importer, specifier, [path]))
          obstacles.set(
            path,
            `${importer}:${line} may import it as "${specifier}"`,
          );
    }
  }

  findStarClashes(graph, uses, choice);
  for (const path of obstacles.keys()) names.delete(path);

  return choice;
}
