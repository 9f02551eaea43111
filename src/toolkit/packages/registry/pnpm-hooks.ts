// A pnpmfile can change pnpm's registries during an install, and `pnpm config` does not show that.
import { resolve } from 'node:path';

import { relativeTo } from '../../project/paths.js';
import { Stage } from '../../project/stage.js';
import { PNPM_WORKSPACE } from '../glob-list.js';
import { readManifest, readYamlConfig } from '../manifest.js';
import { fieldsOf } from '../lock/types.js';
import { entriesOf } from '../read-settings.js';
import { MissingToolError } from '../run-tool.js';
import { listPnpmSettings } from './pnpm-client.js';

/** The hooks that decide where a package comes from, or another module, which may hold them. */
const MAY_REDIRECT =
  /\b(updateConfig|preResolution|resolvers|fetchers|require|import)\b|\bfrom\s*['"]/;

function listSettings(workspace: string): [string, unknown][] {
  try {
    return listPnpmSettings(workspace);
  } catch (error) {
    if (error instanceof MissingToolError) return [];
    throw error;
  }
}

/** The file or setting that may give pnpm a registry of which we cannot know. None of them is run. */
export function findPnpmHook(workspace: string): string | undefined {
  const project = new Stage(workspace);
  const settings = [
    ...entriesOf(fieldsOf(readManifest(project)?.value)['pnpm']),
    ...entriesOf(readYamlConfig(project, PNPM_WORKSPACE)?.value),
    ...listSettings(workspace),
  ];
  const valuesOf = (key: RegExp) =>
    settings.flatMap(([name, value]) => (key.test(name) ? value : []));
  const paths = [
    '.pnpmfile.cjs',
    '.pnpmfile.mjs',
    ...valuesOf(/^(global-?)?pnpmfile$/i)
      .filter(Boolean)
      .map(String),
  ].map((path) => relativeTo(workspace, resolve(workspace, path)));
  const hasPlugins = valuesOf(/^config-?dependencies$/i).some(
    (value) => entriesOf(value).length > 0,
  );

  return (
    paths.find((path) => MAY_REDIRECT.test(project.readText(path) ?? '')) ??
    (hasPlugins ? 'a plugin in "configDependencies"' : undefined)
  );
}
