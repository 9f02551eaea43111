import { readAppFolder } from '../../scaffolder/migration/read-app-folder.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { readScript } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import {
  expressionOf,
  isDirective,
  propertiesOf,
  statementsOf,
} from '../../toolkit/modules/syntax.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** Deletes an index.js that was understood in full, and a config that says nothing. */
export function deleteEmptiedFiles(
  project: Project,
  { addon, hooks, moves }: Migration,
): Change[] {
  const config = `${addon.location}/config/environment.js`;
  const main = moves.get(hooks.path);
  // A mere mention keeps the file, since a hook may build its path.
  const mayBeRead =
    main &&
    hooks.running.length > 0 &&
    project.readText(main)?.includes('environment');
  const paths = main && hooks.left.length === 0 ? [main] : [];

  if (!mayBeRead && givesNoSettings(readScript(project, config)))
    paths.push(config);

  return paths.map((path) => ({ kind: 'delete', path }));
}

/** Whether all that a config does is to export a function that returns `{}`. */
function givesNoSettings(script: Script | undefined): boolean {
  if (script?.program.body.filter((own) => !isDirective(own)).length !== 1)
    return false;

  const [first] = statementsOf(script.defaultExport) ?? [];

  return propertiesOf(script.valueOf(expressionOf(first)))?.size === 0;
}

/** The build now writes them. */
export function deleteReexports(
  project: Project,
  migration: Migration,
): Change[] {
  return readAppFolder(project, migration).reexports.map(({ name }) => ({
    kind: 'delete',
    path: `${migration.addon.location}/app/${name}`,
  }));
}
