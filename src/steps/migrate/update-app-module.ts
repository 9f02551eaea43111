import { editSource } from '../../scaffolder/migration/edit-source.js';
import { findSource } from '../../scaffolder/migration/files.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { addDefaultImport } from '../../toolkit/ast/edit/imports.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  keyOf,
  type Syntax,
  type SyntaxOf,
} from '../../toolkit/modules/syntax.js';
import type { Change, Project } from '../../toolkit/project/types.js';

const MODULES = '@embroider/virtual/compat-modules';

/** Gives the resolver and the initializers the app's modules, which Vite keeps in no registry. */
export function updateAppModule(
  project: Project,
  { testApp }: Migration,
): Change[] {
  const source = findSource(project, `${testApp.location}/app/app`);

  if (!source) return [];

  const edit = editSource(source, (root) => {
    const script = new Script(root);
    const resolver = [
      ...script.findProperties('Resolver'),
      ...script.find('PropertyDefinition'),
    ].find((node) => keyOf(node) === 'Resolver' && node.value);
    const loaders = script.findCallsInto('ember-load-initializers');

    if (!resolver?.value) return false;

    const [, modules] = addDefaultImport(root, MODULES, 'compatModules');

    resolver.value = z.template
      .expression`${z.print(resolver.value)}.withModules(${modules})` as SyntaxOf<'CallExpression'>;
    if (resolver.type === 'Property') resolver.shorthand = false;

    for (const call of loaders)
      argumentsOf(call).push(z.identifier(modules) as Syntax);

    return true;
  });

  return [
    edit ??
      todo(
        source,
        `Import compatModules from ${MODULES}. Use Resolver.withModules(compatModules) as the resolver, and give compatModules to loadInitializers as its third argument.`,
      ),
  ];
}
