import {
  addNamedImport,
  type API,
  type Collection,
  findImport,
  findJsxTag,
  findUses,
  type NodePath,
  type PlainValue,
  removeImport,
  setProps,
  z,
} from 'create-v2-addon-repo/ast';
import { defineRecipe } from 'create-v2-addon-repo/toolkit';

import { editing, nameOf, statementsOf } from './support/edit.js';

type Renaming = {
  readonly api: API;
  readonly from: string;
  readonly newSource: string | undefined;
  readonly props: readonly string[];
  readonly root: Collection;
  readonly to: string;
};

const COMPONENT = /^[A-Z_$][\w$]*$/;

/** `kind=primary`, `size=2` or `disabled`. */
function parseProp(text: string): [string, PlainValue] {
  const [name = '', value = 'true'] = text.split(/=(.*)/s);

  return [
    name,
    /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?)$/.test(value)
      ? JSON.parse(value)
      : value,
  ];
}

/** The new props go first, so that the element's own and its spreads win. */
function addProps(element: NodePath, props: readonly string[]): void {
  const { attributes } = element.node.openingElement;
  const { length } = attributes;
  const missing = props
    .map(parseProp)
    .filter(
      ([name]) =>
        !attributes.some((attribute: any) => attribute.name?.name === name),
    );

  setProps(z(element), z(element), Object.fromEntries(missing));
  attributes.unshift(...attributes.splice(length));
}

/** In a `<template>`, a prop is an argument: `@kind="primary"` or `@size={{2}}`. */
function toArgument([name, value]: [string, PlainValue]): any {
  if (typeof value === 'string')
    return z.glimmerAttrNode(
      `@${name}`,
      z.glimmerTextNode(value.replaceAll('&', '&amp;')),
    );

  let literal: any = z.glimmerNullLiteral();

  if (typeof value === 'number') literal = z.glimmerNumberLiteral(value);
  if (typeof value === 'boolean') literal = z.glimmerBooleanLiteral(value);

  return z.glimmerAttrNode(`@${name}`, z.glimmerMustacheStatement(literal));
}

function retagInTemplate(
  { node }: NodePath,
  name: string,
  props: readonly string[],
): void {
  const missing = props
    .map(parseProp)
    .map(toArgument)
    .filter(
      (added) => !node.attributes.some((own: any) => own.name === added.name),
    );

  node.tag = [...node.tag.split('.').slice(0, -1), name].join('.');
  node.attributes.unshift(...missing);
}

/** Whether a variable or a block parameter hides the import of that name from an element. */
function isShadowed(element: NodePath, name: string): boolean {
  for (let path = element.parent; path; path = path.parent)
    if (path.node.blockParams?.includes(name)) return true;

  return element.scope.lookup(name)?.isGlobal === false;
}

function retag(
  element: NodePath,
  name: string,
  props: readonly string[],
): void {
  if (element.node.type === 'GlimmerElementNode')
    return retagInTemplate(element, name, props);

  const { closingElement, openingElement } = element.node;

  for (const tag of [openingElement, closingElement]) {
    if (!tag) continue;

    const identifier = tag.name.property ?? tag.name;

    identifier.name = name;
  }

  addProps(element, props);
}

function reportUse({ api, from, to }: Renaming, use: NodePath): void {
  api.todo(use, `Replace ${from} by ${to} here.`);
}

/** The elements of the old component that are written `<local>` or `<local.Name>`. */
function findElements(
  { from, root }: Renaming,
  source: string,
  local: string,
  templateTag: string | undefined,
): NodePath[] {
  const inTemplates = findUses(root, local)
    .paths()
    .filter(
      ({ node }) =>
        node.type === 'GlimmerElementNode' && node.tag === templateTag,
    );
  const inJsx = findJsxTag(root, from, { from: source })
    .filter(({ node }: NodePath) => {
      const { name } = node.openingElement;

      return (name.object ?? name).name === local;
    })
    .paths();

  return [...inJsx, ...inTemplates];
}

function renameSpecifier(
  renaming: Renaming,
  statement: any,
  specifier: any,
): void {
  const { api, from, newSource, to } = renaming;
  const local = nameOf(specifier.local ?? specifier.exported);

  if (specifier.type === 'ExportSpecifier') {
    if (local === from) reportUse(renaming, specifier);
  } else if (nameOf(specifier.imported ?? specifier.local) !== from) {
    renameInNamespace(renaming, statement.source.value, specifier);
  } else if (!specifier.imported && !newSource) {
    api.todo(
      specifier,
      `${from} is a default import. Give the module of ${to} with --new-source.`,
    );
  } else {
    replaceImport(renaming, statement, specifier);
  }
}

/** For `<Ui.PrimaryButton>`. It can only be renamed where the new component is in the same module. */
function renameInNamespace(
  renaming: Renaming,
  source: string,
  specifier: any,
): void {
  const { from, newSource, props, root, to } = renaming;
  const local = nameOf(specifier.local ?? specifier.exported);
  const member = `${local}.${from}`;
  const isNamespace = specifier.type === 'ImportNamespaceSpecifier';

  if (!newSource)
    for (const element of findElements(
      renaming,
      source,
      local,
      isNamespace ? member : undefined,
    ))
      retag(element, to, props);

  for (const use of findUses(root, local).paths()) {
    const { node, parent } = use;

    if (parent.node.property?.name === from) reportUse(renaming, parent);
    else if (`${node.tag ?? node.original}.`.startsWith(`${member}.`))
      reportUse(renaming, use);
  }
}

/** Imports the new component, and drops the old import once nothing uses it. */
function replaceImport(
  renaming: Renaming,
  statement: any,
  specifier: any,
): void {
  const { from, props, root, to } = renaming;
  const source: string = statement.source.value;
  const newSource = renaming.newSource ?? source;
  const local = nameOf(specifier.local ?? specifier.exported);
  const elements = findElements(renaming, source, local, local);
  const isNewImport = elements.length > 0 && !findImport(root, newSource, to);

  if (elements.length > 0) addNamedImport(root, newSource, to);

  const name = findImport(root, newSource, to) as string;

  for (const element of elements)
    if (!isShadowed(element, name)) retag(element, name, props);

  const remainingUses = findUses(root, local)
    .paths()
    .filter(({ parent }) => parent.node.type !== 'JSXClosingElement');

  if (name !== local) for (const use of remainingUses) reportUse(renaming, use);
  if (remainingUses.length > 0) return;

  const { specifiers } = statement;

  // The new name was added last. It moves to where the old one was.
  if (
    isNewImport &&
    specifier.imported &&
    specifiers.at(-1).local.name === name
  ) {
    const added = specifiers.pop();

    specifiers.splice(specifiers.indexOf(specifier), 1, added);
  } else {
    removeImport(root, source, specifier.imported ? from : 'default');
  }
}

export default defineRecipe({
  name: 'rename-component',
  displayName: 'Rename a component',
  description:
    'Replaces an imported component by another, with props that keep its meaning, and mends the imports. Uses other than a tag in JSX or in a <template> are reported.',
  tags: ['imports', 'jsx'],
  effortMinutes: 3,
  options: {
    from: {
      description: 'The exported name of the old component.',
      pattern: COMPONENT,
      required: true,
      type: 'string',
    },
    to: {
      description: 'The exported name of the new one.',
      pattern: COMPONENT,
      required: true,
      type: 'string',
    },
    props: {
      default: [],
      description: 'Props to add, each as name=value.',
      pattern: /^[A-Za-z_$][\w$-]*(=|$)/,
      type: 'list',
    },
    source: {
      description: 'Only where it is imported from this module.',
      type: 'string',
    },
    newSource: {
      description: 'The module of the new component, if it is another.',
      type: 'string',
    },
  },
  examples: [
    {
      options: { from: 'PrimaryButton', to: 'Button', props: ['kind=primary'] },
      before: {
        'a.jsx':
          "import { PrimaryButton } from '@acme/ui';\n\n<PrimaryButton onClick={save}>Save</PrimaryButton>;\n",
      },
      after: {
        'a.jsx':
          'import { Button } from \'@acme/ui\';\n\n<Button kind="primary" onClick={save}>Save</Button>;\n',
      },
    },
  ],
  files: [({ source }, { from }) => source.includes(from)],
  steps: [
    {
      transform: editing(
        (root, api, { from, newSource, props, source, to }) => {
          const renaming = { api, from, newSource, props, root, to };
          const statements = statementsOf(root).filter(
            (node) =>
              node.source &&
              (source ?? node.source.value) === node.source.value,
          );

          for (const statement of statements)
            for (const specifier of [...(statement.specifiers ?? [])])
              renameSpecifier(renaming, statement, specifier);
        },
      ),
    },
  ],
});
