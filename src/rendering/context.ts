import type { BlueprintContext } from '../toolkit/blueprint/render-blueprint.js';
import type { Project } from '../toolkit/project/types.js';
import type { Options, PackageOptions } from '../types/index.js';
import { readManifest } from '../toolkit/packages/manifest.js';
import {
  commandOf,
  detectPackageManager,
} from '../toolkit/packages/package-manager.js';
import {
  buildDependencies,
  needsRunner,
  runScript,
  runScriptIn,
} from '../workspace/scripts.js';
import { listDependencies } from './dependencies.js';
import { deriveIdentifiers } from './identifiers.js';
import { toolVersions } from './versions.js';

const ROOT_NAME = 'workspace-root';

/** All that the blueprints can refer to. */
export function createContext(
  project: Project,
  options: Options,
): BlueprintContext {
  const { addon, testApp, typescript = true } = options;
  const manager = detectPackageManager(project, options.packageManager);
  const manifest = readManifest(project);
  const identifiers = deriveIdentifiers(addon.name);
  const ext = typescript ? 'ts' : 'js';

  const data = {
    ...identifiers,
    addon,
    dependencies: listDependencies(options, manager),
    ext,
    manager: {
      command: commandOf(manager),
      id: manager,
      isPinned: !manifest || Boolean(manifest.value['packageManager']),
      needsRunner: needsRunner(manager),
      version:
        (manager === 'pnpm' && guessPnpmVersion(project)) ||
        toolVersions[manager],
    },
    rootName: [addon.name, testApp.name].includes(ROOT_NAME)
      ? `${addon.name}-${testApp.name}`
      : ROOT_NAME,
    testApp,
    toolVersions,
    typescript,
    buildDependencies: (target: PackageOptions) =>
      buildDependencies(manager, target),
    /** A value as JSON, indented to stand under a key at the given depth. */
    json: (value: unknown, depth = 1) =>
      JSON.stringify(value, null, 2).replaceAll(
        '\n',
        `\n${'  '.repeat(depth)}`,
      ),
    run: (script: string) => runScript(manager, script),
    runIn: (name: string, script: string) => runScriptIn(manager, name, script),
  };

  return {
    data,
    tokens: {
      addonLocation: addon.location,
      component: identifiers.componentFile,
      ext,
      testAppLocation: testApp.location,
    },
  };
}

/** pnpm 10 cannot install from the lock files of pnpm 7 and 8. */
function guessPnpmVersion(project: Project): string | undefined {
  const format = /^lockfileVersion: ['"]?(\d+)/.exec(
    project.readText('pnpm-lock.yaml') ?? '',
  )?.[1];

  return { 5: '7', 6: '8' }[format ?? ''];
}
