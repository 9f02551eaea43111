import { listAllDependencies } from '../../scaffolder/rendering/dependencies.js';
import {
  type Dependency,
  javascriptVersions,
  versions,
} from '../../scaffolder/rendering/versions.js';
import { alwaysWorks } from '../../scaffolder/rendering/working-ranges.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import { findHoistedRanges } from '../../scaffolder/workspace/find-hoisted-ranges.js';
import { createLockSearch } from '../../scaffolder/workspace/search-lock-file.js';
import { readOverrides } from '../../toolkit/packages/read-overrides.js';

/** Plugins whose ranges accept older versions of the tools that the new packages run. */
const toolsOfPlugins = {
  '@embroider/vite': ['vite'],
  '@glint/ember-tsc': ['typescript'],
  // It brings ember-tsc along, which npm would hoist for it.
  '@glint/tsserver-plugin': ['typescript'],
  'ember-qunit': ['@ember/test-helpers', 'qunit'],
  'eslint-plugin-ember': ['eslint', 'typescript'],
  'prettier-plugin-ember-template-tag': ['prettier'],
  'typescript-eslint': ['eslint', 'typescript'],
} satisfies Partial<Record<Dependency, Dependency[]>>;

/** An override holds for the whole workspace, which can have addons in both languages. */
function testedVersionsOf(tool: Dependency): string[] {
  return tool === 'eslint'
    ? [javascriptVersions.eslint, versions.eslint]
    : [versions[tool]];
}

/**
 * npm hoists a plugin to the root if the root's copy of its peer is in range,
 * whichever version the new package declares. A narrower range keeps the plugin
 * in that package.
 */
export function overrideHoistedPeers(
  project: Project,
  options: WithRepository<
    Pick<Options, 'addon' | 'packageManager' | 'testApp' | 'typescript'>
  >,
): Change[] {
  const { manager, repository } = describeWorkspace(
    project,
    options.repository,
  );
  const manifest = readManifest(project);

  if (manager !== 'npm' || !manifest) return [];

  const table = listAllDependencies(options, manager);
  const pairs = Object.entries(toolsOfPlugins)
    .filter(([plugin]) => plugin in table)
    .flatMap(([plugin, tools]) => tools.map((tool) => ({ plugin, tool })));
  const hoisted = findHoistedRanges(
    repository.lockFile,
    repository.packages.filter(
      ({ name }) =>
        name !== options.addon.name && name !== options.testApp.name,
    ),
  );
  const overrides = readOverrides(project, manager);

  const open = pairs.filter(
    ({ plugin, tool }) =>
      hoisted(tool).some(
        (range) =>
          !testedVersionsOf(tool).some((tested) =>
            alwaysWorks(tool, range, tested),
          ),
      ) &&
      !overrides.some(
        ({ parent, target }) =>
          target.name === tool && (!parent || parent.name === plugin),
      ),
  );

  // npm nests the plugin anyway where the root has it in another version, or where it has done so before.
  const search = createLockSearch(repository.lockFile, manager);
  const unused = open.filter(
    ({ plugin }) =>
      hoisted(plugin).length === 0 && !search(plugin).includes(table[plugin]!),
  );
  // An override for a copy that other packages use would change their tools too.
  const shared = open.filter(({ plugin }) =>
    hoisted(plugin).includes(table[plugin]!),
  );
  const notes = shared.map(({ plugin, tool }): Change => ({
    kind: 'note',
    message: `npm shares the root's ${plugin}, which runs with ${tool} ${hoisted(tool).join(', ')}. The new packages are tested with ${table[tool]}, so upgrade ${tool} if they fail.`,
  }));

  if (unused.length === 0) return notes;

  const { path } = manifest;
  const tools = [...new Set(unused.map(({ tool }) => tool))].sort();
  let { text } = manifest;

  for (const { plugin, tool } of unused) {
    const keys = ['overrides', `${plugin}@${table[plugin]}`, tool];
    const ranges = testedVersionsOf(tool).map((tested) => `^${tested}`);

    text = setJsonValue({ path, text }, keys, ranges.join(' || '));
  }

  return [
    { kind: 'edit', path, text },
    {
      kind: 'note',
      message: `The workspace has other versions of ${tools.join(', ')}. Overrides in ${path} now keep npm from giving them to the new packages' plugins.`,
    },
    ...notes,
  ];
}
