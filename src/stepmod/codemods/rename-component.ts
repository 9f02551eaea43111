import {
  addNamedImport,
  type API,
  type Collection,
  editInlineTemplates,
  findImport,
  findJsxTag,
  findUses,
  type NodePath,
  removeImport,
  z,
} from 'create-v2-addon-repo/ast';
import { createModuleGraph, defineRecipe } from 'create-v2-addon-repo/toolkit';

import { editing, nameOf, statementsOf } from './support/edit.js';
import { SOURCE_FILES } from './support/modules.js';
import { retag } from './support/retag.js';

type Renaming = {
  readonly api: API;
  readonly from: string;
  readonly newSource: string | undefined;
  readonly props: readonly string[];
  readonly root: Collection;
  readonly to: string;
};

const COMPONENT = /^[A-Z_$][\w$]*$/;

/** Whether a variable or a block parameter hides the import of that name from an element. */
function isShadowed(element: NodePath, name: string): boolean {
  for (let path = element.parent; path; path = path.parent)
    if (path.node.blockParams?.includes(name)) return true;

  return element.scope?.lookup(name)?.isGlobal === false;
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

function takesOldComponent(
  { from, root }: Renaming,
  statement: any,
  specifier: any,
): boolean {
  return (
    nameOf(specifier.imported ?? specifier.local) === from ||
    (specifier.type === 'ImportNamespaceSpecifier' &&
      findJsxTag(root, from, { from: statement.source.value }).length > 0)
  );
}

/** A template that is not part of a module names a component without an import. */
function renameInLooseTemplate(
  template: Collection,
  { from, props, to }: Renaming,
): void {
  template
    .find(z.GlimmerElementNode, { tag: from })
    .filter((element: NodePath) => !isShadowed(element, from))
    .forEach((element: NodePath) => retag(element, to, props));
}

/** The specifiers from which a file takes the old component, or a module that may hold it. */
function listSources(root: Collection, from: string): string[] {
  return statementsOf(root)
    .filter(
      ({ source, specifiers = [] }) =>
        source &&
        specifiers.some(
          (specifier: any) =>
            !specifier.imported || nameOf(specifier.imported) === from,
        ),
    )
    .map(({ source }) => source.value);
}

export default defineRecipe({
  name: 'rename-component',
  displayName: 'Rename a component',
  description:
    'Replaces an imported component by another, with props that keep its meaning, and mends the imports. Uses other than a tag are reported, and so is a module that lacks the new component. Props are kept, whether or not the new component takes them. Without --source and --new-source, it renames the tag in .hbs files and inline templates too.',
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
      description:
        'Only where it is imported from this module. A path is from the root.',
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
      name: 'sources',
      extensions: SOURCE_FILES,
      scan: ({ source }, _api, { from }) => listSources(z(source), from),
    },
    (project, { newSource, source, to }, { scans }) => {
      const graph = createModuleGraph(project);
      const wanted = source && graph.resolve('package.json', source);

      // For each import that is meant: whether the new component can be imported there.
      const verdicts: Record<string, boolean> = {};

      for (const [path, specifiers] of Object.entries<string[]>(
        scans['sources'] ?? {},
      )) {
        for (const specifier of specifiers) {
          const target = graph.resolve(path, newSource ?? specifier);
          const isMeant =
            (source ?? specifier) === specifier ||
            (wanted && graph.resolve(path, specifier) === wanted);

          if (isMeant)
            verdicts[`${specifier} ${path}`] =
              !target || graph.hasExport(target, to) !== false;
        }
      }

      return [{ kind: 'share', name: 'verdicts', data: verdicts }];
    },
    {
      extensions: [...SOURCE_FILES, 'hbs'],
      transform: editing(
        (root, api, { from, newSource, props, source, to }, { path }) => {
          const renaming = { api, from, newSource, props, root, to };

          for (const statement of statementsOf(root).filter(
            (node) => node.source,
          )) {
            const isExported: boolean | undefined =
              api.scans['verdicts']?.[`${statement.source.value} ${path}`];

            for (const specifier of isExported === undefined
              ? []
              : [...(statement.specifiers ?? [])]) {
              if (isExported) renameSpecifier(renaming, statement, specifier);
              else if (takesOldComponent(renaming, statement, specifier))
                api.todo(
                  specifier,
                  `${from} stays, since ${newSource ?? statement.source.value} does not export ${to}. Give its module with --new-source.`,
                );
            }
          }

          if (source ?? newSource) return;
          if (path.endsWith('.hbs')) renameInLooseTemplate(root, renaming);
          editInlineTemplates(root, (template) =>
            renameInLooseTemplate(template, renaming),
          );
        },
      ),
    },
  ],
});
