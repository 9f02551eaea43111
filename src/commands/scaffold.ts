import { findDocsApp } from '../scaffolder/docs-app/find-docs-app.js';
import { createOptions, runCodemod } from '../index.js';
import type { Outcome } from '../toolkit/cli/execute.js';
import { countChanges, formatChanges } from '../toolkit/cli/format-report.js';
import { paint, quoteArgument } from '../toolkit/cli/terminal.js';
import { CodemodError } from '../toolkit/errors.js';
import * as libraries from '../toolkit/libraries.js';
import { relativeTo, resolveRoot } from '../toolkit/project/paths.js';
import { Stage } from '../toolkit/project/stage.js';
import type { Report } from '../toolkit/project/types.js';
import type {
  AddonPlace,
  CodemodOptions,
  Options,
  PackageManagerChoice,
} from '../types/index.js';
import { findPackageManager } from '../scaffolder/workspace/find-package-manager.js';
import { findEnclosingWorkspace } from '../toolkit/packages/find-enclosing-workspace.js';
import {
  commandOf,
  detectChoice,
} from '../toolkit/packages/package-manager.js';
import { runScript, runScriptIn } from '../scaffolder/workspace/scripts.js';
import { withoutRecordDiffs } from './summarize-changes.js';

export function scaffoldCommand(
  codemodOptions: CodemodOptions<AddonPlace>,
  isRootGiven: boolean,
): Outcome {
  const options = createOptions(codemodOptions);
  const root = resolveRoot(options.projectRoot);

  if (!isRootGiven) refuseNestedWorkspace(root);

  const packageManager = settleYarnVersion(root, options.packageManager);
  const report = runCodemod({ ...codemodOptions, packageManager });
  const hasWritten = !report.dryRun && report.changes.length > 0;

  return {
    preview: withoutRecordDiffs(report),
    report,
    summary: hasWritten
      ? summarize(root, { ...options, packageManager }, report)
      : [],
  };
}

function refuseNestedWorkspace(root: string): void {
  const workspace = findEnclosingWorkspace(root);

  if (workspace === undefined || workspace === root) return;

  throw new CodemodError(
    `This folder lies inside the workspace at ${workspace}. Add the addon there with --root ${relativeTo(root, workspace)}, or start a separate workspace here with --root .`,
  );
}

/** Where the workspace does not say which Yarn `yarn` means, it is the installed one. */
function settleYarnVersion(
  root: string,
  requested: PackageManagerChoice | undefined,
): PackageManagerChoice | undefined {
  if (
    requested !== 'yarn' ||
    detectChoice(new Stage(root), requested) !== 'yarn'
  )
    return requested;

  const { stdout } = libraries.crossSpawn().sync('yarn', ['--version'], {
    encoding: 'utf8',
    env: {
      ...process.env,
      COREPACK_ENABLE_AUTO_PIN: '0',
      COREPACK_ENABLE_NETWORK: '0',
    },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 10_000,
  });

  return parseInt(stdout) >= 2 ? 'yarn@4' : requested;
}

function summarize(root: string, options: Options, report: Report): string[] {
  const { addon, projectRoot, testApp } = options;
  const manager = findPackageManager(new Stage(root), options.packageManager);
  const isInstalled = report.tasks.length > 0 && report.errors.length === 0;
  const isSingle = options.layout === 'single';
  const docsApp = options.docsApp && findDocsApp(new Stage(root));
  const isInPackage = (path: string) =>
    [addon, testApp, ...(docsApp ? [docsApp] : [])].some(
      ({ location }) => location === '.' || path.startsWith(`${location}/`),
    );
  const isOnlyDocs =
    docsApp &&
    !report.changes.some(({ path }) => path.startsWith(`${addon.location}/`));

  const commands = [
    ...(root === resolveRoot('.') ? [] : [`cd ${quoteArgument(projectRoot)}`]),
    ...(isInstalled ? [] : [`${commandOf(manager)} install`]),
    ...(isOnlyDocs ? [] : ['test', 'start']).map((script) =>
      isSingle
        ? runScript(manager, script)
        : runScriptIn(manager, testApp.name, script),
    ),
    ...(docsApp ? [runScriptIn(manager, docsApp.name, 'start')] : []),
  ];

  return [
    ...(isOnlyDocs
      ? [
          `${paint('green', 'Updated')} the docs of the workspace: ${countChanges(report)}.`,
        ]
      : [
          `${paint('green', 'Added')} ${paint('bold', addon.name)}: ${countChanges(report)}.`,
          `  addon  ${isSingle ? 'src' : addon.location}`,
          `  tests  ${isSingle ? 'tests' : testApp.location}`,
        ]),
    ...(docsApp ? [`  docs   ${docsApp.location}`] : []),
    ...formatChanges(
      report.changes.filter(
        ({ kind, path }) => kind !== 'create' || !isInPackage(path),
      ),
    ),
    '',
    'Next:',
    ...commands.map((command) => `  ${paint('cyan', command)}`),
  ];
}
