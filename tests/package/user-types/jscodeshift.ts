// A transform that was written and typed for jscodeshift.
import * as ast from 'create-v2-addon-repo/ast';
import { defineInlineTest } from 'create-v2-addon-repo/testing';
import {
  defineRecipe,
  type Step,
  transformFiles,
} from 'create-v2-addon-repo/toolkit';
import type {
  API,
  ASTPath,
  Collection,
  FileInfo,
  JSCodeshift,
  JSXElement,
  Options,
  Transform,
} from 'jscodeshift';

const transform: Transform = (file, { j }) => {
  const root: Collection = j(file.source);
  const elements: Collection<JSXElement> = root.find(j.JSXElement);

  ast.addDefaultImport(root, 'react', 'React')[0].find(j.Identifier);
  ast.addNamedImport(root, 'ui', 'Button').find(j.Identifier);
  ast.addSideEffectImport(root, 'ui/styles.css');
  ast.findImport(root, 'ui', 'Button');
  ast.findModuleNames(root);
  ast.findUses(root, 'Button');
  ast.isDeclared(root, 'Button');
  ast.moveImport(root, 'ui', 'Button', 'ui/button');
  ast.removeImport(root, 'old');
  ast.renameImport(root, 'ui', 'Card', 'Panel');
  ast.repathImport(root, 'ui', '@my/ui');
  ast.pushChild(root, elements, 'Icon');
  ast.removeProp(elements, 'flat');
  ast.renameProp(ast.findJsxTag(root, 'Switch'), 'on', 'checked');
  ast.renameProp(elements, 'on', 'checked');
  ast.setProps(root, elements, { size: 1 });
  ast.wrapComponent(root, 'App', 'Theme');
  ast.z.pattern('f($A)').replace(root, 'g($A)');

  return root.toSource({ quote: 'single' });
};

function declared(file: FileInfo, api: API, options: Options): string {
  return api.jscodeshift(file.source).toSource(options);
}

export function inspect(
  path: ASTPath<JSXElement>,
  api: ast.API,
): number | undefined {
  api.todo(path, 'Look at this.');
  ast.z.pattern('<A />').match(path);
  ast.removeProp(ast.z(path), 'flat');

  return ast.z(path).nodes()[0]?.openingElement.start ?? path.node.start;
}

await ast.run(transform, { include: 'src' });
await ast.run({ default: declared, parser: 'tsx' }, { include: 'src' });

defineRecipe({ name: 'old', steps: [{ transform }, { transform: declared }] });
defineRecipe({
  name: 'with-options',
  options: { to: { type: 'string' } },
  steps: [{ transform }, { name: 'scan', scan: declared }],
});
defineInlineTest(transform, {}, 'a', 'a');

export const step: Step<unknown> = (project) =>
  transformFiles(project, transform);

export const asOurs: ast.Transform = transform;
export const wrapped: ast.Transform = (file, api, options) =>
  declared(file, api, options);
export const j: JSCodeshift = ast.z;
