// Where an addon without a record has its tests.
import { deriveTestAppName } from '../options/names.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Member } from './members.js';
import {
  hasDependency,
  isDocsApp,
  isNamedForTests,
  isV1Addon,
  isV2Addon,
  TEST_WORDS,
  withoutScope,
  wordsOf,
} from './package-kinds.js';

const FILLERS = new Set([...TEST_WORDS, 'app', 'apps', 'for', 'packages']);

/** Gives a function that lists the likeliest test apps of an addon. Several are a tie. */
export function createTestAppFinder(
  project: Project,
  members: readonly Member[],
): (addon: Member) => Member[] {
  const byName = new Map(members.map((member) => [member.name, member]));
  let dependents: Map<string, Member[]> | undefined;

  return (addon) => {
    const named = byName.get(deriveTestAppName(addon.name));

    if (named) return [named];
    if (hasOwnTests(project, addon)) return [addon];

    dependents ??= indexDependents(members);

    return narrow(
      (dependents.get(addon.name) ?? []).filter((app) =>
        canHoldTests(project, app, addon),
      ),
      [
        (app) => hasDependency(app, 'ember-qunit'),
        (app) => !isDocsApp(app, addon),
        (app) => isNamedForTests(app, addon),
        (app) => isNamedAfter(app, addon),
      ],
    );
  };
}

function hasOwnTests(project: Project, { location }: Member): boolean {
  return project
    .list(childOf(location, 'tests'))
    .some(({ name }) => name === 'index.html' || /^test-helper\./.test(name));
}

function indexDependents(members: readonly Member[]): Map<string, Member[]> {
  const index = new Map<string, Member[]>();

  for (const member of members) {
    if (isV2Addon(member) || isV1Addon(member)) continue;

    const { dependencies, devDependencies } = member.manifest.value;

    for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
      const known = index.get(name);

      if (known) known.push(member);
      else index.set(name, [member]);
    }
  }

  return index;
}

function canHoldTests(project: Project, app: Member, addon: Member): boolean {
  const { value } = app.manifest;
  const hasQUnit = hasDependency(app, 'ember-qunit');
  const hasOtherRunner = ['@playwright/test', 'cypress', 'jest', 'vitest'].some(
    (name) => hasDependency(app, name),
  );

  return (
    (hasQUnit || (Boolean(value.private) && !hasOtherRunner)) &&
    (!isDocsApp(app, addon) ||
      (hasQUnit && Boolean(value.scripts?.['test']))) &&
    project.kindOf(childOf(app.location, 'tests')) === 'directory'
  );
}

/** Such as `button-tests`, or a package in `tests/button` or `button/test-app`. */
function isNamedAfter(app: Member, addon: Member): boolean {
  const subjectOf = (text: string) =>
    wordsOf(text)
      .filter((word) => !FILLERS.has(word))
      .join('-');

  return [withoutScope(app.name), app.location]
    .map(subjectOf)
    .includes(subjectOf(withoutScope(addon.name)));
}

/** Applies each preference that leaves a candidate. */
function narrow(
  candidates: Member[],
  preferences: readonly ((app: Member) => boolean)[],
): Member[] {
  return preferences.reduce((remaining, isPreferred) => {
    const preferred = remaining.filter(isPreferred);

    return preferred.length > 0 ? preferred : remaining;
  }, candidates);
}
