import { readScript } from '../../scaffolder/generators/read-script.js';
import { editSource } from '../../scaffolder/migration/edit-source.js';
import {
  isScript,
  listAppFiles,
  readSource,
} from '../../scaffolder/migration/files.js';
import { renamePackage } from '../../scaffolder/migration/rewrite-specifiers.js';
import { todo } from '../../scaffolder/migration/todo.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { keyOf } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** Vite needs an app's `modulePrefix` to be its package name. */
export function renameDummyApp(
  project: Project,
  { dummyName, testApp }: Migration,
): Change[] {
  const source = readSource(
    project,
    `${testApp.location}/config/environment.js`,
  );

  if (!source) return [];

  const edit = editSource(source, (root) => {
    const prefixes = (root.find(z.Property).nodes() as Node[])
      .filter((node) => /^(podM|m)odulePrefix$/.test(keyOf(node) ?? ''))
      .map((node) => node['value'] as Node)
      .filter((node) => typeof node['value'] === 'string');

    for (const node of prefixes)
      node['value'] =
        renamePackage(node['value'] as string, dummyName, testApp.name) ??
        (node['value'] as string);

    return prefixes.length > 0;
  });

  return [edit ?? todo(source, `Set modulePrefix to '${testApp.name}'.`)];
}

/** Such as a key of a module registry, or a path in a config. Changes nothing. */
export function reportDummyNames(
  project: Project,
  { dummyName, testApp }: Migration,
): Change[] {
  return listAppFiles(project, testApp.location)
    .filter(isScript)
    .flatMap((path) => {
      const text = project.readText(path) ?? '';
      const pattern = new RegExp(String.raw`^(\./)?(tests/)?${dummyName}/`);
      const root = text.includes(`${dummyName}/`) && readScript(project, path);
      const [found] = root
        ? [z.Literal, z.TemplateElement]
            .flatMap((type) => root.find(type as never).nodes() as Node[])
            .filter(({ value }) =>
              pattern.test(String(isRecord(value) ? value['raw'] : value)),
            )
        : [];

      return found
        ? todo(
            { path, text },
            `This may name the dummy app, which is now ${testApp.name} in ${testApp.location}.`,
            found['start'] as number,
          )
        : [];
    });
}
