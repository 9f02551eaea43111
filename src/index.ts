import { addRootScripts } from './steps/add-root-scripts.js';
import { checkForConflicts } from './steps/check-for-conflicts.js';
import { configureYarn } from './steps/configure-yarn.js';
import { createAddon } from './steps/create-addon.js';
import { createOptions } from './steps/create-options.js';
import { createTestApp } from './steps/create-test-app.js';
import { createWorkspace } from './steps/create-workspace.js';
import { installDependencies } from './steps/install-dependencies.js';
import { pinTypeChecker } from './steps/pin-type-checker.js';
import { recordScaffold } from './steps/record-scaffold.js';
import { registerWorkspacePackages } from './steps/register-workspace-packages.js';
import { stopIfAddonExists } from './steps/stop-if-addon-exists.js';
import { runSteps } from './toolkit/project/run-steps.js';
import type { Report } from './toolkit/project/types.js';
import type { CodemodOptions, Options } from './types/index.js';

const steps = [
  stopIfAddonExists,
  checkForConflicts,
  createWorkspace,
  createAddon,
  createTestApp,
  recordScaffold,
  registerWorkspacePackages,
  configureYarn,
  pinTypeChecker,
  addRootScripts,
  installDependencies,
];

/** Adds a v2 addon and its test app to the workspace, whole or not at all. */
export function runCodemod(codemodOptions: CodemodOptions): Report {
  return runSteps(steps, createOptions(codemodOptions));
}

export { type CodemodOptions, createOptions, type Options, type Report };
