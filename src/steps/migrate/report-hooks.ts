import { readSource } from '../../scaffolder/migration/files.js';
import { adviceFor } from '../../scaffolder/migration/hook-advice.js';
import { listInRepoAddons } from '../../scaffolder/migration/in-repo-addons.js';
import { WHOLE_FILE } from '../../scaffolder/migration/read-hooks.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Project } from '../../toolkit/project/types.js';
import type {
  Migration,
  MigrationChange,
} from '../../scaffolder/migration/types.js';

/** One todo for each hook of index.js that was not translated. Changes nothing. */
export function reportHooks(
  project: Project,
  migration: Migration,
): MigrationChange[] {
  const { addon, hooks, moves } = migration;
  const source = readSource(project, moves.get(hooks.path) ?? hooks.path);
  const manifest = readSource(project, `${addon.location}/package.json`)!;

  function describe(name: string): string {
    const advice =
      adviceFor(name) ??
      'In v2, do what the build needs in rollup.config.mjs, and export what apps need.';

    if (name === WHOLE_FILE)
      return `This file does more than export an object of hooks, and no longer runs. ${advice}`;

    return hooks.running.includes(name)
      ? `${name} still runs through addon-main.cjs, but only in apps that have ember-cli. ${advice}`
      : `${name} no longer runs. ${advice}`;
  }

  const todos = hooks.left.map(({ name, offset }) =>
    todo(source!, describe(name), offset),
  );

  if (hooks.moduleName !== addon.name)
    todos.push(
      todo(
        manifest,
        `Apps imported this addon as ${hooks.moduleName}. A v2 addon goes by its package name, so tell them to import ${addon.name}.`,
        '"name"',
      ),
    );

  for (const path of listInRepoAddons(migration).ofAddon)
    todos.push(
      todo(
        manifest,
        `A v2 addon has no in-repo addons, so apps no longer get ${path}. Make it a package, and depend on it.`,
        '"ember-addon": {',
      ),
    );

  return todos;
}
