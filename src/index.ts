import { addBuildScripts } from './steps/add-build-scripts.js';
import { addRootScripts } from './steps/add-root-scripts.js';
import { checkForConflicts } from './steps/check-for-conflicts.js';
import { checkForOuterGlobs } from './steps/check-for-outer-globs.js';
import { configureYarn } from './steps/configure-yarn.js';
import { createAddon } from './steps/create-addon.js';
import { createOptions } from './steps/create-options.js';
import { createTestApp } from './steps/create-test-app.js';
import { createWorkspace } from './steps/create-workspace.js';
import { addDocsToExistingAddon } from './steps/docs-app/add-docs-to-existing-addon.js';
import { addDocsPages } from './steps/docs-app/add-docs-pages.js';
import { createDocsApp } from './steps/docs-app/create-docs-app.js';
import { installDependencies } from './steps/install-dependencies.js';
import { protectRootScripts } from './steps/protect-root-scripts.js';
import { recordScaffold } from './steps/record-scaffold.js';
import { registerWorkspacePackages } from './steps/register-workspace-packages.js';
import { reportLooseEnds } from './steps/report-loose-ends.js';
import { settleVersions } from './steps/settle-versions.js';
import { stopIfAddonExists } from './steps/stop-if-addon-exists.js';
import { runSteps } from './toolkit/project/run-steps.js';
import type { Report } from './toolkit/project/types.js';
import type { AddonPlace, CodemodOptions, Options } from './types/index.js';
import { askGit } from './scaffolder/workspace/ask-git.js';

const steps = [
  ...addDocsToExistingAddon,
  protectRootScripts, // for that docs app, since the next step then ends the run
  stopIfAddonExists,
  checkForConflicts,
  checkForOuterGlobs,
  createWorkspace,
  createAddon,
  createTestApp,
  recordScaffold,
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

  return runSteps(steps, { ...options, git: askGit(options.projectRoot) });
}

export {
  type AddonPlace,
  type CodemodOptions,
  createOptions,
  type Options,
  type Report,
};
