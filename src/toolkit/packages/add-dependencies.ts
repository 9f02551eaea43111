import type { PackageJson } from '@codemod-utils/json';

import { removeJsonValue } from '../config/remove-json-value.js';
import { CodemodError } from '../errors.js';
import * as libraries from '../libraries.js';
import { leavesRoot } from '../project/paths.js';
import type { Change, Project } from '../project/types.js';
import { describeUnknownOptions } from '../project/unknown-options.js';
import {
  describePlace,
  findDecidingOverrides,
  findDeclarations,
  findInstalled,
  type RangeEntry,
  viewWorkspace,
  writeRange,
} from './dependencies.js';
import { readManifest } from './manifest.js';
import { installTask, detectPackageManager } from './package-manager.js';
import { lowestVersionOf, parseSpecifier } from './specifier.js';

export type Dependency = {
  readonly name: string;
  /** A range or a tag. By default `latest`. */
  readonly version?: string | undefined;
  readonly isDevDep?: boolean | undefined;
};

/** The range that an entry is to have, and what the user must know about that. */
type Decision = { readonly range: string; readonly note?: string | undefined };

const MANIFEST = 'package.json';

/** The task that installs with the project's own package manager, or with npm where nothing names one. */
export function install(project: Project): Change {
  const { workspace } = viewWorkspace(project);

  return {
    kind: 'task',
    ...installTask(detectPackageManager(workspace, undefined, 'npm')),
  };
}

/** What becomes of an entry that is there already. */
function decide(
  project: Project,
  name: string,
  entry: RangeEntry,
  version: string,
): Decision {
  const { gt, satisfies } = libraries.semver();
  const present = parseSpecifier(entry.range);
  const wanted = parseSpecifier(version);
  const keep = (reason: string) => ({
    note: `${describePlace(entry)} stays at "${entry.range}", since ${reason}. The recipe asks for "${version}".`,
    range: entry.range,
  });

  if (version === 'latest' || version === entry.range) return entry;
  if (present.kind !== 'registry' || present.prefix === undefined)
    return keep('it is a link or a patch');

  const isPlain = wanted.kind === 'registry' && wanted.prefix === '';
  const floor = lowestVersionOf(version);
  const current =
    lowestVersionOf(entry.range) ?? findInstalled(project, name, '.')?.version;
  const isComparable = isPlain || wanted.alias === present.alias;

  if (isComparable && current && wanted.kind === 'registry') {
    if (satisfies(current, wanted.range) && isWithin(present, wanted))
      return entry;
    if (floor && gt(current, floor))
      return satisfies(current, wanted.range) ? entry : keep('that is newer');
  }

  if (leavesRoot(entry.path)) return keep('it lies outside the root');

  const range = isPlain ? present.prefix + version : version;
  const isPlainUpgrade =
    isPlain &&
    current &&
    floor &&
    !present.alias &&
    !entry.range.includes('||') &&
    entry.path === MANIFEST;

  return {
    note: isPlainUpgrade
      ? undefined
      : `${describePlace(entry)} changes from "${entry.range}" to "${range}".`,
    range,
  };
}

function isWithin(inner: { range: string }, outer: { range: string }): boolean {
  const { subset, validRange } = libraries.semver();

  return validRange(inner.range) !== null && subset(inner.range, outer.range);
}

function checkPackages(packages: readonly Dependency[]): void {
  for (const { name, version } of packages) {
    if (!/^(@[^\s/@]+\/)?[^\s/@]+$/.test(name ?? ''))
      throw new CodemodError(
        `${JSON.stringify(name)} is no name of a package. Give addDependencies() a list of { name, version }.`,
      );
    if (packages.some((own) => own.name === name && own.version !== version))
      throw new CodemodError(
        `addDependencies() was given ${name} twice, with different versions.`,
      );
  }
}

/**
 * Writes the packages into package.json, or into the catalog that it refers
 * to. One that is there already is never downgraded, keeps a link or an alias,
 * and never leaves `dependencies`. An override of it moves along.
 *
 * @example
 * const addSass = (project: Project) => [
 *   ...addDependencies(project, [{ name: 'sass', isDevDep: true }]),
 *   install(project),
 * ];
 */
export function addDependencies(
  project: Project,
  packages: readonly Dependency[],
): Change[] {
  checkPackages(packages);

  const manifest = readManifest(project);

  if (!manifest)
    throw new CodemodError(
      `There is no package.json in ${project.root} to add dependencies to.`,
    );

  const texts = new Map<string, string>();
  const notes = new Set(
    packages.flatMap((each) =>
      describeUnknownOptions('addDependencies', each, [
        'isDevDep',
        'name',
        'version',
      ]),
    ),
  );
  const textOf = (path: string) =>
    texts.get(path) ?? project.readText(path) ?? '';
  const write = (entry: RangeEntry) =>
    texts.set(entry.path, writeRange(textOf(entry.path), entry));

  function update(name: string, entry: RangeEntry, version: string): string {
    const { note, range } = decide(project, name, entry, version);

    if (note) notes.add(note);
    if (range !== entry.range) write({ ...entry, range });

    return range;
  }

  for (const { isDevDep, name, version = 'latest' } of packages) {
    const declared = findDeclarations(project, name, ['.']).filter(
      ({ field }) => field !== 'peerDependencies',
    );
    const ranges = declared.map((entry) => update(name, entry, version));
    const [range = version] = ranges;
    const isUnchanged =
      declared.length > 0 &&
      declared.every((entry, index) => entry.range === ranges[index]);
    const overrides = isUnchanged
      ? []
      : findDecidingOverrides(project, name, parseSpecifier(range).range, [
          '.',
        ]);
    let newRange = version;

    for (const override of overrides) {
      const forced = update(name, override, range);

      // npm refuses a dependency that differs from its override.
      if (override.path === MANIFEST && override.keys[0] === 'overrides') {
        newRange = forced;
        for (const entry of declared) write({ ...entry, range: forced });
      }
    }

    const field = isDevDep ? 'devDependencies' : 'dependencies';

    if (declared.length === 0) {
      write({ keys: [field, name], path: MANIFEST, range: newRange });
    } else if (
      !isDevDep &&
      declared.every((entry) => entry.field === 'devDependencies')
    ) {
      texts.set(MANIFEST, moveToDependencies(textOf(MANIFEST), name));
    }
  }

  return [
    ...[...texts]
      .filter(([path, text]) => text !== project.readText(path))
      .map(([path, text]): Change => ({ kind: 'edit', path, text })),
    ...[...notes].map((message): Change => ({ kind: 'note', message })),
  ];
}

function moveToDependencies(text: string, name: string): string {
  const path = MANIFEST;
  const { devDependencies } = JSON.parse(text) as PackageJson;
  const range = devDependencies?.[name];

  if (range === undefined) return text;

  return removeJsonValue(
    {
      path,
      text: writeRange(text, { keys: ['dependencies', name], path, range }),
    },
    ['devDependencies', name],
  );
}
