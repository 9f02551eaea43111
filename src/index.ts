import { askGit } from './scaffolder/workspace/ask-git.js';
import { withRepository } from './scaffolder/workspace/describe-repository.js';
import { hasAddon } from './scaffolder/workspace/has-addon.js';
import { addBuildScripts } from './steps/add-build-scripts.js';
import { addRootScripts } from './steps/add-root-scripts.js';
import { checkForConflicts } from './steps/check-for-conflicts.js';
import { checkForOuterGlobs } from './steps/check-for-outer-globs.js';
import { configureYarn } from './steps/configure-yarn.js';
import { createOptions } from './steps/create-options.js';
import { createPackages } from './steps/create-packages.js';
import { createWorkspace } from './steps/create-workspace.js';
import { addDocsPages } from './steps/docs-app/add-docs-pages.js';
import { createDocsApp } from './steps/docs-app/create-docs-app.js';
import { installDependencies } from './steps/install-dependencies.js';
import { protectRootScripts } from './steps/protect-root-scripts.js';
import { registerWorkspacePackages } from './steps/register-workspace-packages.js';
import { reportExistingAddon } from './steps/report-existing-addon.js';
import { reportLooseEnds } from './steps/report-loose-ends.js';
import { settleVersions } from './steps/settle-versions.js';
import { runJob } from './toolkit/steps/run-steps.js';
import type { Report } from './toolkit/project/types.js';
import type { AddonPlace, CodemodOptions, Options } from './types/index.js';

const stepsForNewAddon = [
  checkForConflicts,
  checkForOuterGlobs,
  createWorkspace,
  createPackages,
  registerWorkspacePackages,
  createDocsApp,
  addDocsPages,
  addBuildScripts,
  configureYarn,
  ...settleVersions,
  addRootScripts,
  protectRootScripts,
  reportLooseEnds,
  installDependencies,
];

/** Where the addon is already there, `--docs-app` still has work to do. */
const stepsForDocsApp = [
  createDocsApp,
  addDocsPages,
  addBuildScripts,
  ...settleVersions,
  protectRootScripts,
  installDependencies,
];

/**
 * Adds a v2 addon and its test app to the workspace, whole or not at all.
 *
 * @example
 * const { changes } = runCodemod({
 *   addonLocation: 'ui/button',
 *   addonName: '@my-ui/button',
 *   projectRoot: process.cwd(),
 * });
 */
export function runCodemod(codemodOptions: CodemodOptions<AddonPlace>): Report {
  const options = createOptions(codemodOptions);

  return runJob(options, (disk) => ({
    options: withRepository(disk, { ...options, git: askGit(disk.root) }),
    steps:
      options.force || !hasAddon(disk, options.addon)
        ? stepsForNewAddon
        : [...(options.docsApp ? stepsForDocsApp : []), reportExistingAddon],
  }));
}

export {
  type AddonPlace,
  type CodemodOptions,
  createOptions,
  type Options,
  type Report,
};
