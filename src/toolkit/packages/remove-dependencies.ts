import { isRecord } from '../config/key-path.js';
import { findJsonLine, readJson } from '../config/parse-json.js';
import { removeJsonValue } from '../config/remove-json-value.js';
import { CodemodError } from '../errors.js';
import type { Change, Project } from '../project/types.js';
import { DEPENDENCY_FIELDS } from './dependencies.js';
import { PNPM_WORKSPACE } from './glob-list.js';
import { readManifest } from './manifest.js';
import { readOverrides, toSelector } from './read-overrides.js';
import { entriesOf, readSettings } from './read-settings.js';

const MANIFEST = 'package.json';

const PATCHES = 'patchedDependencies';

/** The tables and lists that hold a dependency's name. */
const FIELDS = [
  ...DEPENDENCY_FIELDS,
  'bundleDependencies',
  'bundledDependencies',
  'dependenciesMeta',
  'peerDependenciesMeta',
];

/** A field goes with its last entry. */
function removeEntry(text: string, field: string, name: string): string {
  const source = { path: MANIFEST, text };
  const entries = (readJson(source) as Record<string, unknown>)[field];
  const names = isRecord(entries) ? Object.keys(entries) : entries;

  if (!Array.isArray(names) || !names.includes(name)) return text;
  if (names.length === 1) return removeJsonValue(source, [field]);

  return removeJsonValue(source, [
    field,
    Array.isArray(entries) ? entries.indexOf(name) : name,
  ]);
}

/** An override such as `"$kit"` takes its range from the dependency, and fails an install without it. */
function reportOverrides(
  project: Project,
  text: string,
  names: readonly string[],
): Change[] {
  return (['npm', 'pnpm'] as const)
    .flatMap((manager) => readOverrides(project, manager))
    .filter(({ value }) => names.some((name) => value === `$${name}`))
    .map(({ keys, path, value }) => ({
      kind: 'todo',
      path,
      line: path === MANIFEST ? findJsonLine({ path, text }, keys) : undefined,
      message: `"${keys.join('.')}" is "${value}", which is no longer a dependency. Give it a range, or remove it.`,
    }));
}

/** pnpm fails an install where a patch is for a package that is gone. */
function reportPatches(
  project: Project,
  { pnpm }: Record<string, unknown>,
  names: readonly string[],
): Change[] {
  const settings = {
    [MANIFEST]: isRecord(pnpm) ? pnpm : {},
    [PNPM_WORKSPACE]: readSettings(project, PNPM_WORKSPACE, PATCHES),
  };

  return Object.entries(settings).flatMap(([path, own]) =>
    entriesOf(own[PATCHES])
      .filter(([key]) => names.includes(toSelector(key).name))
      .map(([key]): Change => ({
        kind: 'todo',
        path,
        message: `${PATCHES} has "${key}", which is no longer a dependency. Remove it, unless another package needs it.`,
      })),
  );
}

/**
 * Takes the packages out of package.json. One that is not there is no error.
 * Catalogs and overrides stay, since other packages may rely on them.
 *
 * @example
 * const dropSass = (project: Project) => removeDependencies(project, ['sass']);
 */
export function removeDependencies(
  project: Project,
  names: readonly string[],
): Change[] {
  if (
    !isListOfNames(names) ||
    names.some((name) => toSelector(name).name !== name)
  )
    throw new CodemodError(
      'removeDependencies() takes a list of names: removeDependencies(project, ["sass"]).',
    );

  const manifest = readManifest(project);

  if (!manifest) return [];

  let { text } = manifest;

  for (const name of names) {
    for (const field of FIELDS) text = removeEntry(text, field, name);
  }

  if (text === manifest.text) return [];

  return [
    { kind: 'edit', path: MANIFEST, text },
    ...reportOverrides(project, text, names),
    ...reportPatches(project, manifest.value, names),
  ];
}

function isListOfNames(value: unknown): boolean {
  return (
    Array.isArray(value) && value.every((name) => typeof name === 'string')
  );
}
