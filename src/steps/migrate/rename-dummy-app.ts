import { editSource } from '../../scaffolder/migration/edit-source.js';
import {
  isScript,
  listAppFiles,
  readSource,
} from '../../scaffolder/migration/files.js';
import { renamePackage } from '../../scaffolder/migration/rewrite-specifiers.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { readScript } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import { isStringNode, type Syntax } from '../../toolkit/modules/syntax.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** Whether a value is a variable that code outside those properties reads too. */
function isShared(
  script: Script,
  value: Syntax,
  properties: readonly Syntax[],
): boolean {
  if (value.type !== 'Identifier') return false;

  const target = script.valueOf(value);
  const declared = script.find('VariableDeclarator').map(({ id }) => id);
  const isInProperty = ({ start }: Syntax) =>
    properties.some((own) => own.start <= start && start < own.end);

  return script
    .find('Identifier')
    .some(
      (name) =>
        !declared.includes(name) &&
        !isInProperty(name) &&
        script.valueOf(name) === target,
    );
}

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
    const script = new Script(root);
    const properties = script.findProperties('modulePrefix', 'podModulePrefix');
    const prefixes = properties
      .map(({ value }) => script.valueOf(value))
      .filter(isStringNode);

    if (properties.some((own) => isShared(script, own.value, properties)))
      return false;

    for (const node of new Set(prefixes))
      node.value =
        renamePackage(node.value, dummyName, testApp.name) ?? node.value;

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
      const script =
        text.includes(`${dummyName}/`) && readScript(project, path);
      const found = (
        script ? script.find('Literal', 'TemplateElement') : []
      ).find((node) =>
        String(node.type === 'Literal' ? node.value : node.value.raw)
          .replace(/^(\.\/)?(tests\/)?/, '')
          .startsWith(`${dummyName}/`),
      );

      return found
        ? todo(
            { path, text },
            `This may name the dummy app, which is now ${testApp.name} in ${testApp.location}.`,
            found.start,
          )
        : [];
    });
}
