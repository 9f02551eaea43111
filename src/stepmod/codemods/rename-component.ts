import {
  addNamedImport,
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
      ([name]) => !attributes.some((own: any) => own.name?.name === name),
    );

  setProps(z(element), z(element), Object.fromEntries(missing));
  attributes.unshift(...attributes.splice(length));
}

export default defineRecipe({
  name: 'rename-component',
  displayName: 'Rename a component',
  description:
    'Replaces an imported component by another, with props that keep its meaning, and mends the imports. Uses outside JSX are reported.',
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
        (root, api, { from, newSource, props, source: only, to }) => {
          const statements = statementsOf(root).filter(
            ({ source }) => source && (only ?? source.value) === source.value,
          );
          const advice = `Replace ${from} by ${to} here.`;

          function retag(element: NodePath, name: string): void {
            for (const tag of [
              element.node.openingElement,
              element.node.closingElement,
            ])
              if (tag) (tag.name.property ?? tag.name).name = name;
            addProps(element, props);
          }

          for (const statement of statements) {
            const source: string = statement.source.value;

            for (const specifier of [...(statement.specifiers ?? [])]) {
              const local = nameOf(specifier.local ?? specifier.exported);
              const isOurs = ({ node }: NodePath) =>
                (node.openingElement.name.object ?? node.openingElement.name)
                  .name === local;
              const elements = findJsxTag(root, from, { from: source })
                .filter(isOurs)
                .paths();

              if (specifier.type === 'ExportSpecifier') {
                if (local === from) api.todo(specifier, advice);
              } else if (
                nameOf(specifier.imported ?? specifier.local) !== from
              ) {
                // A namespace, as in <Ui.PrimaryButton>.
                for (const element of newSource ? [] : elements)
                  retag(element, to);
                for (const { parent } of findUses(root, local).paths())
                  if (parent.node.property?.name === from)
                    api.todo(parent, advice);
              } else if (!specifier.imported && !newSource) {
                api.todo(
                  specifier,
                  `${from} is a default import. Give the module of ${to} with --new-source.`,
                );
              } else {
                const isNew =
                  elements.length > 0 &&
                  !findImport(root, newSource ?? source, to);

                if (elements.length > 0)
                  addNamedImport(root, newSource ?? source, to);

                const name = findImport(
                  root,
                  newSource ?? source,
                  to,
                ) as string;

                for (const element of elements)
                  if (element.scope.lookup(name)?.isGlobal !== false)
                    retag(element, name);

                const rest = findUses(root, local)
                  .paths()
                  .filter(
                    ({ parent }) => parent.node.type !== 'JSXClosingElement',
                  );
                const { specifiers } = statement;

                if (name !== local)
                  for (const use of rest) api.todo(use, advice);
                if (rest.length > 0) continue;

                // The new name takes the place of the old one.
                if (
                  isNew &&
                  specifier.imported &&
                  specifiers.at(-1).local.name === name
                )
                  specifiers.splice(
                    specifiers.indexOf(specifier),
                    1,
                    specifiers.pop(),
                  );
                else
                  removeImport(
                    root,
                    source,
                    specifier.imported ? from : 'default',
                  );
              }
            }
          }
        },
      ),
    },
  ],
});
