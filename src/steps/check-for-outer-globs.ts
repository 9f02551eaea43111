import { posix } from 'node:path';

import type { WithRepository } from '../scaffolder/workspace/describe-repository.js';
import { quoteArgument } from '../toolkit/cli/terminal.js';
import { CodemodError } from '../toolkit/errors.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { findClaimOn } from '../scaffolder/workspace/find-claimed-folders.js';
import {
  suggestAddonFolder,
  suggestTestAppFolder,
} from '../scaffolder/workspace/suggest-folders.js';

/** Refuses a folder that the root package would read as its own. Changes nothing. */
export function checkForOuterGlobs(
  project: Project,
  { addon, layout, repository, testApp }: WithRepository<Options>,
): Change[] {
  if (layout === 'single') return [];

  const [addonClaim, testAppClaim] = [addon, testApp].map(
    ({ location }) =>
      findClaimOn(repository.claims, location) ??
      findClaimOn(repository.claims, project.realPath(location)),
  );
  const claim = addonClaim ?? testAppClaim;

  if (!claim) return [];

  const { location } = addonClaim ? addon : testApp;
  const addonFolder = addonClaim
    ? suggestAddonFolder(repository, posix.basename(addon.location))
    : addon.location;
  const testAppFolder = testAppClaim
    ? suggestTestAppFolder(repository, addonFolder)
    : testApp.location;

  throw new CodemodError(
    `${location} cannot hold a package: ${claim.source} takes in all files below ${claim.folder}/. Choose other folders, such as --addon-dir ${quoteArgument(addonFolder)} --test-app-dir ${quoteArgument(testAppFolder)}`,
    { path: location },
  );
}
