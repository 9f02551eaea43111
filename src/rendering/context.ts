// All that the blueprints can refer to. Users' own blueprints rely on it: see docs/blueprints.md.
import type { BlueprintContext } from '../toolkit/blueprint/render-blueprint.js';
import { commandOf, installTask } from '../toolkit/packages/package-manager.js';
import { formatTask } from '../toolkit/project/run-tasks.js';
import type { Options, PackageOptions } from '../types/index.js';
import type { Workspace } from '../workspace/describe-workspace.js';
import {
  buildDependencies,
  createRootScripts,
  needsRunner,
  runScript,
  runScriptIn,
} from '../workspace/scripts.js';
import { listDependencies } from './dependencies.js';
import { deriveIdentifiers } from './identifiers.js';
import { toolVersions, versions } from './versions.js';

export type Packages = Pick<Options, 'addon' | 'testApp' | 'typescript'>;

/** The root's files know no addon, so they are the same whichever came first. */
export function createWorkspaceContext({
  isPinned,
  manager,
  managerVersion,
  rootName,
}: Workspace): BlueprintContext {
  return {
    data: {
      isNewWorkspace: rootName !== null,
      manager: {
        command: commandOf(manager),
        id: manager,
        install: formatTask(installTask(manager)),
        isPinned,
        needsRunner: needsRunner(manager),
        version: managerVersion,
      },
      rootName,
      rootScripts: createRootScripts(manager),
      toolVersions,
      versions,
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
): BlueprintContext {
  const { addon, testApp, typescript = true } = packages;
  const identifiers = deriveIdentifiers(addon.name);
  const ext = typescript ? 'ts' : 'js';

  return {
    data: {
      ...createWorkspaceContext(workspace).data,
      ...identifiers,
      addon: { location: addon.location, name: addon.name },
      dependencies: listDependencies(packages, workspace.manager),
      ext,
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
