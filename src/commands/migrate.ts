import { configureYarn } from '../steps/configure-yarn.js';
import { addBuildScripts } from '../steps/add-build-scripts.js';
import { createWorkspace } from '../steps/create-workspace.js';
import { installDependencies } from '../steps/install-dependencies.js';
import {
  overrideOldBabel,
  overrideOldMacros,
  widenPeerRange,
} from '../steps/migrate/add-overrides.js';
import { checkFolders } from '../steps/migrate/check-folders.js';
import { colocateTemplates } from '../steps/migrate/colocate-templates.js';
import { completeDummyApp } from '../steps/migrate/complete-dummy-app.js';
import { createBuildFiles } from '../steps/migrate/create-build-files.js';
import {
  deleteEmptiedFiles,
  deleteReexports,
} from '../steps/migrate/delete-replaced-files.js';
import { moveAppComponents } from '../steps/migrate/move-app-components.js';
import { moveFiles } from '../steps/migrate/move-files.js';
import {
  renameDummyApp,
  reportDummyNames,
} from '../steps/migrate/rename-dummy-app.js';
import { reportAddonFiles } from '../steps/migrate/report-addon-files.js';
import { reportAutomation } from '../steps/migrate/report-automation.js';
import { reportDependencies } from '../steps/migrate/report-dependencies.js';
import { reportHooks } from '../steps/migrate/report-hooks.js';
import { reportPublished } from '../steps/migrate/report-published.js';
import { reportScripts } from '../steps/migrate/report-scripts.js';
import { rewriteAddonImports } from '../steps/migrate/rewrite-addon-imports.js';
import { rewriteNodeRequires } from '../steps/migrate/rewrite-node-requires.js';
import { rewriteTestAppImports } from '../steps/migrate/rewrite-test-app-imports.js';
import { splitTsconfig } from '../steps/migrate/split-tsconfig.js';
import {
  reportWebpackOptions,
  updateAppBuild,
} from '../steps/migrate/update-app-build.js';
import { updateAppModule } from '../steps/migrate/update-app-module.js';
import {
  reportScenarios,
  updateEmberTry,
} from '../steps/migrate/update-ember-try.js';
import { updateLintConfigs } from '../steps/migrate/update-lint-configs.js';
import { updatePages } from '../steps/migrate/update-pages.js';
import { updateTestHelper } from '../steps/migrate/update-test-helper.js';
import {
  reportTestContext,
  updateTestImports,
} from '../steps/migrate/update-test-imports.js';
import { warnOfUncommitted } from '../steps/migrate/warn-of-uncommitted.js';
import { writeAddonManifest } from '../steps/migrate/write-addon-manifest.js';
import { writeRootManifest } from '../steps/migrate/write-root-manifest.js';
import { writeTestAppManifest } from '../steps/migrate/write-test-app-manifest.js';
import { registerWorkspacePackages } from '../steps/register-workspace-packages.js';
import type { Outcome } from '../toolkit/cli/execute.js';
import type { Step } from '../toolkit/project/types.js';
import type { MigrateOptions } from '../types/index.js';
import { findMigrationRoot } from '../scaffolder/migration/find-migration-root.js';
import { runMigration } from '../scaffolder/migration/run-migration.js';
import { summarizeMigration } from './summarize-migration.js';
import type { Migration } from '../scaffolder/migration/types.js';

const steps: readonly Step<Migration>[] = [
  checkFolders,
  warnOfUncommitted,
  rewriteNodeRequires,
  moveFiles,

  moveAppComponents,
  colocateTemplates,
  rewriteAddonImports,

  completeDummyApp,
  updatePages,
  updateAppModule,
  updateAppBuild,
  renameDummyApp,
  updateTestHelper,
  rewriteTestAppImports,
  updateTestImports,
  updateEmberTry,

  splitTsconfig,
  deleteEmptiedFiles,
  updateLintConfigs,
  writeRootManifest,
  createBuildFiles,
  writeTestAppManifest,
  writeAddonManifest,
  deleteReexports,
  registerWorkspacePackages,
  createWorkspace,
  addBuildScripts,
  configureYarn,
  widenPeerRange,
  overrideOldBabel,
  overrideOldMacros,

  reportHooks,
  reportAddonFiles,
  reportDependencies,
  reportPublished,
  reportDummyNames,
  reportTestContext,
  reportWebpackOptions,
  reportScenarios,
  reportScripts,
  reportAutomation,
  installDependencies,
];

export function migrateCommand(
  given: Omit<MigrateOptions, 'folder' | 'projectRoot'>,
  root: string | undefined,
): Outcome {
  const options = { ...given, ...findMigrationRoot(root) };

  return summarizeMigration(runMigration(steps, options));
}
