// The step that moves a library's ranges to the target version.
import semver from 'semver';

import { findJsonLine } from '../../config/parse-json.js';
import {
  describePlace,
  findDecidingOverrides,
  findDeclarations,
  findOverrides,
  type RangeEntry,
  withoutRepeats,
  writeRange,
} from '../../packages/dependencies.js';
import { hideCredentials } from '../../packages/run-tool.js';
import { lowestVersionOf, parseSpecifier } from '../../packages/specifier.js';
import type { Project } from '../../project/types.js';
import type { RecipeChange } from '../types.js';
import { bumpRange } from './versions.js';

export type Bump = {
  /** The packages that are being upgraded. */
  readonly folders: readonly string[];
  readonly name: string;
  readonly target: string;
};

/** The dependencies, catalog entries and overrides that decide which version those packages get. */
export function findEntriesToBump(
  project: Project,
  { folders, name, target }: Bump,
): RangeEntry[] {
  // A codemod may have replaced the package by another.
  const declarations = findDeclarations(project, name, folders);
  const overrides = declarations.flatMap((declaration) => {
    const { range } = parseSpecifier(bumpRange(declaration, target) ?? target);

    return findDecidingOverrides(project, name, range, [declaration.folder]);
  });

  return withoutRepeats([...overrides, ...declarations]);
}

function toTodo(
  project: Project,
  { keys, path, range }: RangeEntry,
  message: string,
): RecipeChange {
  const text = project.readText(path) ?? '';
  const line = path.endsWith('.json')
    ? findJsonLine({ path, text }, keys)
    : text.split('\n').findIndex((other) => other.includes(range)) + 1;

  return { kind: 'todo', line: line || 1, message, path };
}

/** Whether a range such as `*`, or a tag, leaves the version to the lock file. */
function isFloating({ keys, range }: RangeEntry): boolean {
  return (
    keys[0] !== 'peerDependencies' &&
    parseSpecifier(range).kind === 'registry' &&
    lowestVersionOf(range) === undefined
  );
}

export function bump(project: Project, request: Bump): RecipeChange[] {
  const { name, target } = request;
  const entries = findEntriesToBump(project, request);
  const texts = new Map<string, string>();
  const reports: RecipeChange[] = [];

  for (const entry of entries) {
    const { path, range } = entry;
    const next = bumpRange(entry, target);
    const shown = hideCredentials(range);

    if (next === undefined) {
      reports.push(
        toTodo(project, entry, `Point "${shown}" at ${name} ${target}.`),
      );
    } else if (next !== range) {
      const text = texts.get(path) ?? project.readText(path) ?? '';

      texts.set(path, writeRange(text, { ...entry, range: next }));
    } else if (semver.gt(lowestVersionOf(range) ?? target, target)) {
      reports.push({
        kind: 'note',
        message: `${describePlace(entry)} stays at "${shown}", which is newer than ${target}.`,
      });
    } else if (isFloating(entry)) {
      reports.push({
        kind: 'note',
        message: `${describePlace(entry)} stays at "${shown}", so the lock file may keep an older version than ${target}. Update ${name} with your package manager.`,
      });
    }
  }

  const bumped = new Set(entries.map(describePlace));

  for (const entry of findOverrides(project, name)) {
    if (
      !bumped.has(describePlace(entry)) &&
      bumpRange(entry, target) !== entry.range
    )
      reports.push({
        kind: 'note',
        message: `${describePlace(entry)} stays at "${hideCredentials(entry.range)}", since it is for other packages' copies of ${name}.`,
      });
  }

  return [
    ...[...texts].map(([path, text]): RecipeChange => ({
      kind: 'edit',
      path,
      text,
    })),
    ...reports,
  ];
}
