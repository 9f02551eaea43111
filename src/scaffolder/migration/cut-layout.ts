// The `layout` of a classic component, by which it names its template.
import type { Module } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  dottedNameOf,
  keyOf,
  type MaybeSyntax,
} from '../../toolkit/modules/syntax.js';
import { cutNodes } from '../generators/edit-script.js';

const LAYOUT_KEYS = ['layout', 'layoutName'];

/** Whether a script may set or read the template of a component. */
export function mentionsLayout(script: Script): boolean {
  const names = script.find('Identifier').map(({ name }) => name);

  return [...names, ...script.strings].some((name) =>
    LAYOUT_KEYS.includes(name),
  );
}

/**
 * A component's text without the import of its template and its `layout`.
 * `undefined` where the file does anything else with either.
 */
export function cutLayout(
  module: Module,
  specifier: string,
): string | undefined {
  const [link, otherLink] = module.links.filter(
    ({ source }) => source === specifier,
  );
  const [imported, otherName] = link?.specifiers ?? [];

  if (link?.kind !== 'import' || imported?.name !== 'default') return undefined;
  if (otherLink ?? otherName) return undefined;

  const script = module.script();
  const layout = listFields(script.valueOf(script.defaultExport)).find(
    (field) =>
      keyOf(field) === 'layout' && dottedNameOf(field.value) === imported.local,
  );

  if (!layout) return undefined;

  const cuts = [link, layout];
  const isUsedElsewhere = script
    .find('Identifier', 'Literal')
    .filter((node) =>
      node.type === 'Identifier'
        ? [...LAYOUT_KEYS, imported.local].includes(node.name)
        : LAYOUT_KEYS.includes(String(node.value)),
    )
    .some(
      ({ start }) => !cuts.some((cut) => cut.start <= start && start < cut.end),
    );

  return isUsedElsewhere ? undefined : cutNodes(module.text, cuts);
}

/** The plain fields of a class, or of the object that `extend` gets. */
function listFields(component: MaybeSyntax) {
  if (
    component?.type !== 'ClassDeclaration' &&
    component?.type !== 'ClassExpression'
  ) {
    const object = argumentsOf(component).at(-1);

    return object?.type === 'ObjectExpression'
      ? object.properties.filter((own) => own.type === 'Property')
      : [];
  }

  return component.body.body
    .flatMap((member) => (member.type === 'PropertyDefinition' ? member : []))
    .filter((field) => !field.static && field.decorators.length === 0);
}
