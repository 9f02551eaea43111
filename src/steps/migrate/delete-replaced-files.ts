import { readAppFolder } from '../../scaffolder/migration/read-app-folder.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { documentOf } from '../../toolkit/ast/edit/pattern/find-matches.js';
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

/** The comments that ember-cli's blueprint has had: for linters, and the unused parameters. */
const STOCK_COMMENT = /^\/\*\s*(eslint|jshint|environment\b[\w\s,]*\*\/$)/;

function hasOwnComment({ path }: Script): boolean {
  const { comments = [], source = '' } = documentOf(path) ?? {};

  return comments.some(
    ({ end, start }) => !STOCK_COMMENT.test(source.slice(start, end)),
  );
}

/** Whether all that a config holds is the export of a function that returns `{}`. */
function givesNoSettings(script: Script | undefined): boolean {
  if (script?.program.body.filter((own) => !isDirective(own)).length !== 1)
    return false;
  if (hasOwnComment(script)) return false;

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
