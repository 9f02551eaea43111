import fs from 'node:fs';
import { resolve } from 'node:path';

import { addBuildScripts } from '../steps/add-build-scripts.js';
import { updateDocsApp } from '../steps/docs-app/update-docs-app.js';
import { protectFromNewScripts } from '../steps/protect-root-scripts.js';
import { checkForRecord } from '../steps/update/check-for-record.js';
import { overrideLockedVersions } from '../steps/update/override-locked-versions.js';
import { updateAddons } from '../steps/update/update-addons.js';
import { updateGitSettings } from '../steps/update/update-git-settings.js';
import {
  updateRootFiles,
  updateRootManifest,
} from '../steps/update/update-root.js';
import type { Outcome } from '../toolkit/cli/execute.js';
import { UsageError } from '../toolkit/errors.js';
import { withRepository } from '../scaffolder/workspace/describe-repository.js';
import { runJob } from '../toolkit/steps/run-steps.js';
import type { UpdateOptions } from '../types/index.js';
import { askGit } from '../scaffolder/workspace/ask-git.js';
import { summarizeChanges } from './summarize-changes.js';

const steps = [
  checkForRecord,
  updateGitSettings,
  updateAddons,
  updateDocsApp,
  updateRootManifest,
  updateRootFiles,
  addBuildScripts,
  ...overrideLockedVersions,
  protectFromNewScripts,
];

export function updateCommand({
  check,
  ...options
}: UpdateOptions & { readonly check?: boolean | undefined }): Outcome {
  const blueprints = locateBlueprints(options);
  const report = runJob(
    { ...options, dryRun: options.dryRun || check },
    (disk) => ({
      options: withRepository(disk, {
        ...options,
        blueprints,
        git: askGit(disk.root),
      }),
      steps,
    }),
  );
  const outcome = summarizeChanges(report, 'Updated the workspace');
  const hasChanged = (pattern: RegExp) =>
    report.changes.some(({ path }) => pattern.test(path));

  return {
    ...outcome,
    hasFailed: check && report.changes.length > 0,
    summary: [
      ...outcome.summary,
      ...(hasChanged(/(^|\/)package\.json$/)
        ? ['A package.json changed, so install again.']
        : []),
      ...(hasChanged(/^\.github\/workflows\/release\.yml$/)
        ? [
            'The release workflow changed. Check "Releases" in README.md for what it needs.',
          ]
        : []),
    ],
  };
}

/** From the current folder, or else from the root. */
function locateBlueprints({
  blueprints,
  projectRoot,
}: UpdateOptions): string | undefined {
  if (blueprints === undefined) return undefined;

  const folder = [resolve(blueprints), resolve(projectRoot, blueprints)].find(
    (path) => fs.existsSync(path),
  );

  if (folder && blueprints !== '') return folder;

  throw new UsageError(
    `--blueprints ${JSON.stringify(blueprints)} does not exist.`,
  );
}
