import { argumentsOf } from '../../scaffolder/generators/read-script.js';
import { editSource } from '../../scaffolder/migration/edit-source.js';
import { findSource } from '../../scaffolder/migration/files.js';
import { todo } from '../../scaffolder/migration/todo.js';
import { z } from '../../toolkit/ast/facade/z.js';
import {
  addDefaultImport,
  findImport,
} from '../../toolkit/ast/edit/imports.js';
import { keyOf } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

const MODULES = '@embroider/virtual/compat-modules';

/** Gives the resolver and the initializers the app's modules, which Vite keeps in no registry. */
export function updateAppModule(
  project: Project,
  { testApp }: Migration,
): Change[] {
  const source = findSource(project, `${testApp.location}/app/app`);

  if (!source) return [];

  const edit = editSource(source, (root) => {
    const resolver = [z.Property, z.ClassProperty]
      .flatMap((type) => root.find(type as never).nodes() as Node[])
      .find((node) => keyOf(node) === 'Resolver' && node['value']);
    const loader = findImport(root, 'ember-load-initializers', 'default');

    if (!resolver) return false;

    const [, modules] = addDefaultImport(root, MODULES, 'compatModules');

    resolver['value'] = z.template
      .expression`${z.print(resolver['value'] as Node)}.withModules(${modules})`;
    resolver['shorthand'] &&= false;

    for (const { node } of root.find(z.CallExpression)) {
      if (loader && (node.callee as Node)['name'] === loader)
        argumentsOf(node).push(z.identifier(modules));
    }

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
