// jscodeshift's collection methods for variables, imports and JSX.
import type { namedTypes as Nodes, Type } from 'ast-types';

import { wouldCapture, wouldMerge } from '../names/capture.js';
import { refreshScopes, renameBinding, resolve } from '../names/references.js';
import type { NodePath } from '../paths/path.js';
import { todo } from '../paths/todo.js';
import { kindOf } from '../syntax/definitions.js';
import type { LooseNode } from '../syntax/loose-node.js';
import type { Node } from '../syntax/node.js';
import { Collection } from './collection.js';
import { filters } from './filters.js';
import { registerMethods } from './register-methods.js';

declare module './collection.js' {
  interface Collection<N> {
    childElements(): Collection<Nodes.JSXElement>;
    childNodes(): Collection;
    childNodesOfType<M>(type: Type<M>): Collection<M>;
    findImportDeclarations(source: string): Collection<Nodes.ImportDeclaration>;
    findJSXElements(name?: string): Collection<Nodes.JSXElement>;
    findJSXElementsByModuleName(source: string): Collection<Nodes.JSXElement>;
    findVariableDeclarators(
      name?: string,
    ): Collection<Nodes.VariableDeclarator>;
    getVariableDeclarators(
      getName: (path: NodePath<N>) => string | null | undefined,
    ): Collection<Nodes.VariableDeclarator>;
    hasImportDeclaration(source: string): boolean;
    insertImportDeclaration(
      source: string,
      specifiers: readonly object[],
    ): this;
    renameImportDeclaration(
      source: string,
      newSource: string,
    ): Collection<Nodes.ImportDeclaration>;
    renameTo(name: string): this;
  }
}

function childrenOfType(collection: Collection, type: unknown): Collection {
  const isKind = kindOf(String(type));

  return collection.map((path) =>
    path.get('children').filter((child) => isKind(child.peek().type)),
  );
}

registerMethods({
  findImportDeclarations(this: Collection, value: string) {
    return this.find('ImportDeclaration', { source: { value } });
  },
  findJSXElements(this: Collection, name?: string) {
    return this.find(
      'JSXElement',
      name ? { openingElement: { name: { name } } } : null,
    );
  },
  findJSXElementsByModuleName(this: Collection, source: string) {
    const required = this.findVariableDeclarators().filter(
      filters.VariableDeclarator.requiresModule(source),
    );
    const imported = this.findImportDeclarations(source).find(
      'ImportDefaultSpecifier',
    );

    return new Collection<any>([...required, ...imported], this).map(
      ({ scope, value }) => {
        const { name } = value.id ?? value.local;

        return name
          ? new Collection([scope.lookup(name)?.path ?? scope.path])
              .findJSXElements(name)
              .paths()
          : null;
      },
    );
  },
  findVariableDeclarators(this: Collection, name?: string) {
    return this.find('VariableDeclarator', name ? { id: { name } } : null);
  },
  getVariableDeclarators(
    this: Collection,
    getName: (...args: unknown[]) => string | undefined,
  ) {
    return this.map((path, ...rest) => {
      const name = getName.call(path, path, ...rest);
      const bindings = name
        ? path.scope?.lookup(name)?.getBindings()[name]
        : undefined;
      const declarators = new Collection(bindings ?? []).closest(
        'VariableDeclarator',
      );

      return declarators.length === 1 ? declarators.paths() : null;
    });
  },
  hasImportDeclaration(this: Collection, source: string) {
    return this.findImportDeclarations(source).length > 0;
  },
  insertImportDeclaration(this: Collection, value: string, specifiers: Node[]) {
    if (this.hasImportDeclaration(value)) return this;

    return this.forEach((path) => {
      const program = path.peek().type === 'File' ? path.get('program') : path;

      if (program.peek().type !== 'Program') return;
      program.get('body').unshift({
        type: 'ImportDeclaration',
        specifiers,
        source: { type: 'StringLiteral', value },
      });
    });
  },
  renameImportDeclaration(this: Collection, source: string, newSource: string) {
    return this.findImportDeclarations(source).forEach(({ value }) => {
      value.source.value = newSource;
    });
  },
});

registerMethods(
  {
    childElements(this: Collection) {
      return childrenOfType(this, 'JSXElement');
    },
    childNodes(this: Collection) {
      return childrenOfType(this, 'Node');
    },
    childNodesOfType(this: Collection, type: unknown) {
      return childrenOfType(this, type);
    },
  },
  'JSXElement',
);

registerMethods(
  {
    renameTo(this: Collection, newName: string) {
      return this.forEach((path) => {
        const { name } = path.peek().id as LooseNode;

        refreshScopes(path);

        const scope = name && resolve(path.get('id'), name);

        if (!scope || name === newName) return;

        if (wouldCapture(scope, name, newName) || wouldMerge(scope, newName))
          todo(
            path,
            `${name} is not renamed, since ${newName} means something else in its scope.`,
          );
        else renameBinding(scope, name, newName);
      });
    },
  },
  'VariableDeclarator',
);
