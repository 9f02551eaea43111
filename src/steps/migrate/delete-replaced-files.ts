import { readSource } from '../../scaffolder/migration/files.js';
import { readAppFolder } from '../../scaffolder/migration/read-app-folder.js';
import type { Project } from '../../toolkit/project/types.js';
import type {
  Migration,
  MigrationChange,
} from '../../scaffolder/migration/types.js';

/** A config/environment.js that gives apps no settings. */
const EMPTY_CONFIG =
  /^(['"]usestrict['"];?)?module\.exports=function\([\w,]*\)\{return\{\};?\};?$/;

/** Deletes only what the new files say in full: plain re-exports, an understood index.js and an empty config. */
export function deleteReplacedFiles(
  project: Project,
  migration: Migration,
): MigrationChange[] {
  const { addon, hooks, moves } = migration;
  const { reexports } = readAppFolder(project, migration);
  const config = readSource(project, `${addon.location}/config/environment.js`);
  const main = moves.get(hooks.path);
  const paths = reexports.map(({ name }) => `${addon.location}/app/${name}`);

  if (main && hooks.left.length === 0) paths.push(main);

  if (
    config &&
    hooks.running.length === 0 &&
    EMPTY_CONFIG.test(config.text.replace(/\/\*[^]*?\*\/|\s/g, ''))
  )
    paths.push(config.path);

  return paths.map((path) => ({ kind: 'delete', path }));
}
