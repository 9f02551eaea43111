import { CodemodError, UsageError } from '../../toolkit/errors.js';
import type { Project } from '../../toolkit/project/types.js';
import type { FoundAddon } from './find-addons.js';
import { listMembers, type Member } from './members.js';
import { hasDependency, isV2Addon } from './package-kinds.js';

/** The named package, else the addon's test app, if it has one. */
export function chooseTestApp(
  project: Project,
  { addon, testApp, testAppCandidates }: FoundAddon,
  testAppName: string | undefined,
): Member | undefined {
  const choices = testAppCandidates
    .map(({ location, name }) => `\n  ${name} (${location})`)
    .join('');

  if (testAppName === undefined) {
    if (testAppCandidates.length < 2) return testApp;

    throw new UsageError(
      `Several apps could hold the tests of ${addon.name}. Choose one with --test-app-name:${choices}`,
    );
  }

  if (testApp?.name === testAppName) return testApp;

  const named = listMembers(project).find(({ name }) => name === testAppName);

  if (named && !isV2Addon(named) && hasDependency(named, addon.name))
    return named;

  const cause = named
    ? `${testAppName} is not an app that depends on ${addon.name}.`
    : `The workspace has no app named ${testAppName}.`;

  throw new CodemodError(
    `${cause}${choices && ` These could hold the tests:${choices}`}`,
  );
}
