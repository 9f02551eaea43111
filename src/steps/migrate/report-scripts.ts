import { readSource } from '../../scaffolder/migration/files.js';
import {
  isRenamed,
  type Scripts,
  sortScripts,
} from '../../scaffolder/migration/scripts.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { findCiFiles } from '../../scaffolder/workspace/find-tools.js';
import type { Change, Project } from '../../toolkit/project/types.js';

const ON_PUBLISH = /^((pre|post)(pack|publish)|prepublishOnly)$/;

/** Names the scripts that have a new name, or no longer run when they did. Changes nothing. */
export function reportScripts(
  project: Project,
  { addon, manifest, source, testApp }: Migration,
): Change[] {
  const own = (manifest.value.scripts ?? {}) as Scripts;
  const { all, app, others } = sortScripts(own);
  const root = readSource(project, 'package.json')!;
  const moved = Object.keys(source === '.' ? {} : app).filter(
    (name) => name !== 'build',
  );
  const callers = [
    root,
    ...findCiFiles(project).map((path) => readSource(project, path)!),
  ];

  return [
    ...(moved.length > 0 ? callers : []).flatMap((caller) => {
      const line = caller.text
        .split('\n')
        .find(
          (text) =>
            [addon.name, source].some((name) => text.includes(name)) &&
            /\b(run|test|working-directory)\b/.test(text),
        );

      return line
        ? todo(
            caller,
            `These scripts of ${addon.name} are now those of ${testApp.name}: ${moved.join(', ')}. Call them there.`,
            line,
          )
        : [];
    }),
    ...Object.entries(own)
      .filter(
        ([name, command]) => isRenamed(name, command) && all[`${name}-all`],
      )
      .map(([name]): Change => ({
        kind: 'note',
        message: `Your ${name} script did more than its name says. It is kept as ${name}-all.`,
      })),
    ...Object.keys(source === '.' ? others : {})
      .filter((name) => ON_PUBLISH.test(name))
      .map((name) =>
        todo(
          root,
          `The root is not published, so ${name} no longer runs. If it is still needed, move it to ${addon.location}/package.json.`,
          `"${name}"`,
        ),
      ),
  ];
}
