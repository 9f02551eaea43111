import { readSource } from '../../scaffolder/migration/files.js';
import { readAppFolder } from '../../scaffolder/migration/read-app-folder.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** A config/environment.js that gives apps no settings. */
const EMPTY_CONFIG =
  /^(['"]usestrict['"];?)?module\.exports=function\([\w,]*\)\{return\{\};?\};?$/;

/** Deletes an index.js that was understood in full, and a config that says nothing. */
export function deleteEmptiedFiles(
  project: Project,
  { addon, hooks, moves }: Migration,
): Change[] {
  const config = readSource(project, `${addon.location}/config/environment.js`);
  const main = moves.get(hooks.path);
  const isRead =
    main &&
    hooks.running.length > 0 &&
    project.readText(main)?.includes('environment');
  const paths = main && hooks.left.length === 0 ? [main] : [];

  if (
    config &&
    !isRead &&
    EMPTY_CONFIG.test(config.text.replace(/\/\*[^]*?\*\/|\s/g, ''))
  )
    paths.push(config.path);

  return paths.map((path) => ({ kind: 'delete', path }));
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
