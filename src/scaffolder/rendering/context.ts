// All that the blueprints can refer to. Users' own blueprints rely on it: see docs/addon-authors/blueprints.md.
import type { Publishing } from '../record/addon-record.js';
import type {
  Blueprint,
  BlueprintContext,
} from '../../toolkit/blueprint/render-blueprint.js';
import {
  commandOf,
  installTask,
} from '../../toolkit/packages/package-manager.js';
import { formatTask } from '../../toolkit/project/run-tasks.js';
import type { Options, PackageOptions } from '../../types/index.js';
import {
  decidePublishing,
  findLicenseText,
} from '../workspace/decide-publishing.js';
import type { Workspace } from '../workspace/describe-workspace.js';
import {
  buildDependencies,
  builderOf,
  createConcurrentScripts,
  createReleaseScripts,
  createRootScripts,
  needsRunner,
  runScript,
  runScriptIn,
} from '../workspace/scripts.js';
import { ASSET_TOOLS, listDependencies } from './dependencies.js';
import { leaveOutUnused } from './unused-tools.js';
import { deriveIdentifiers } from './identifiers.js';
import { DEMO_FOLDER, mergeDependencies } from './single-layout.js';
import { toolVersions, versions } from './versions.js';

export type Packages = Pick<Options, 'addon' | 'testApp' | 'typescript'> & {
  /** By default the repository's own. The empty text gives no licence file. */
  readonly licenseText?: string | undefined;
  /** By default as for a new addon. */
  readonly publishing?: Publishing | undefined;
};

/** The root's files know no addon, so they are the same whichever came first. */
export function createWorkspaceContext(workspace: Workspace): BlueprintContext {
  const { defaultBranch, hasMembers, isPinned, manager } = workspace;
  const { managerVersion, repository, rootName } = workspace;

  return {
    data: {
      concurrentScripts: createConcurrentScripts(manager),
      defaultBranch,
      hasMembers,
      hasVersionRunner: repository.versionRunner !== undefined,
      isNewWorkspace: rootName !== null,
      manager: {
        command: commandOf(manager),
        id: manager,
        install: formatTask(installTask(manager)),
        isPinned,
        needsRunner: hasMembers && needsRunner(manager),
        // pnpm would download the pinned version in place of the installed one.
        pin:
          manager === 'pnpm' ? null : `${commandOf(manager)}@${managerVersion}`,
        version: managerVersion,
      },
      releaseScripts: createReleaseScripts(manager),
      rootName,
      rootScripts: createRootScripts(manager, repository.versionRunner),
      toolVersions,
      versions,
      builderOf,
      /** A value as JSON, indented to stand under a key at the given depth. */
      json: (value: unknown, depth = 1) =>
        JSON.stringify(value, null, 2).replaceAll(
          '\n',
          `\n${'  '.repeat(depth)}`,
        ),
      run: (script: string) => runScript(manager, script),
      runIn: (name: string, script: string) =>
        runScriptIn(manager, name, script),
    },
  };
}

export function createPackageContext(
  workspace: Workspace,
  packages: Packages,
  blueprint?: Blueprint,
): BlueprintContext {
  const { addon, testApp, typescript = true } = packages;
  const identifiers = deriveIdentifiers(addon.name);
  const ext = typescript ? 'ts' : 'js';
  const dependencies = listDependencies(
    packages,
    workspace.manager,
    workspace.repository.catalogs,
  );

  if (blueprint) {
    for (const table of ['addonDevelopment', 'testApp'] as const)
      dependencies[table] = leaveOutUnused(
        dependencies[table],
        ASSET_TOOLS,
        blueprint,
      );
  }

  const isSingle = addon.location === '.';
  const publishing = packages.publishing ?? decidePublishing(workspace);

  return {
    data: {
      ...createWorkspaceContext(workspace).data,
      ...identifiers,
      addon: { location: addon.location, name: addon.name },
      appFolder: isSingle ? DEMO_FOLDER : 'app',
      dependencies: {
        ...dependencies,
        single: mergeDependencies(dependencies, addon.name),
      },
      ext,
      isSingle,
      licenseText:
        packages.licenseText ?? findLicenseText(workspace, publishing),
      publishing,
      testApp: { location: testApp.location, name: testApp.name },
      typescript,
      buildDependencies: (target: PackageOptions) =>
        buildDependencies(workspace.manager, target),
    },
    tokens: {
      addonLocation: addon.location,
      component: identifiers.componentFile,
      ext,
      testAppLocation: testApp.location,
    },
  };
}
