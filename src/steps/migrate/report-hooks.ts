import { readSource } from '../../scaffolder/migration/files.js';
import { describeHook } from '../../scaffolder/migration/hook-advice.js';
import { listInRepoAddons } from '../../scaffolder/migration/in-repo-addons.js';
import { WHOLE_FILE } from '../../scaffolder/migration/read-hooks.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import type { Change, Project } from '../../toolkit/project/types.js';

const OTHER_CODE = {
  advice:
    'In v2, do what the build needs in rollup.config.mjs, and export what apps need.',
  reach: 'ember-cli',
};

/** One todo for each hook of index.js that was not translated. Changes nothing. */
export function reportHooks(project: Project, migration: Migration): Change[] {
  const { addon, hooks, moves } = migration;
  const main = moves.get(hooks.path) ?? hooks.path;
  const manifest = readSource(project, `${addon.location}/package.json`)!;
  const config = readSource(project, `${addon.location}/config/environment.js`);

  function describe(name: string): string {
    const { advice, reach } = describeHook(name) ?? OTHER_CODE;

    if (name === WHOLE_FILE)
      return `This file does more than export an object of hooks, and no longer runs. ${advice}`;
    if (!hooks.running.includes(name))
      return `${name} no longer runs. ${advice}`;

    return `${name} still runs through addon-main.cjs, but only ${reach === 'classic' ? 'in a classic build' : 'in apps that have ember-cli'}. ${advice}`;
  }

  const todos = hooks.left.map(({ line, name }): Change => ({
    kind: 'todo',
    line,
    message: describe(name),
    path: main,
  }));

  if (config && !hooks.running.includes('config'))
    todos.push(
      todo(
        config,
        `Only apps that have ember-cli get these settings. ${describeHook('config')!.advice}`,
      ),
    );

  if (hooks.moduleName !== addon.name)
    todos.push(
      todo(
        manifest,
        `Apps import this addon as ${hooks.moduleName}. That works for the modules listed here, but not for types or for the name in a hook. Tell apps to import ${addon.name}.`,
        '"renamed-modules"',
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
