import {
  addNamedImport,
  type API,
  type Collection,
  editInlineTemplates,
  findImport,
  findJsxTag,
  findUses,
  isShadowed,
  listModuleLinks,
  type ModuleLink,
  type NodePath,
  removeImport,
  z,
} from 'create-v2-addon-repo/ast';
import {
  createModuleGraph,
  defineRecipe,
  SOURCE_EXTENSIONS,
} from 'create-v2-addon-repo/toolkit';

import { editing } from './support/edit.js';
import { retag } from './support/retag.js';

type Renaming = {
  readonly api: API;
  readonly from: string;
  readonly newSource: string | undefined;
  readonly props: readonly string[];
  readonly root: Collection;
  readonly to: string;
};

type Specifier = ModuleLink['specifiers'][number];

const COMPONENT = /^[A-Z_$][\w$]*$/;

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

/** A default import or a namespace has no exported name, and goes by its own. */
function componentNameOf({ local, name, path }: Specifier): string {
  return path.node.imported || path.node.exported ? name : local;
}

function renameSpecifier(renaming: Renaming, specifier: Specifier): void {
  const { api, from, newSource, to } = renaming;
  const { name, path } = specifier;

  if (path.node.exported) {
    if (name === from) reportUse(renaming, path);
  } else if (componentNameOf(specifier) !== from) {
    renameInNamespace(renaming, specifier);
  } else if (!path.node.imported && !newSource) {
    api.todo(
      path,
      `${from} is a default import. Give the module of ${to} with --new-source.`,
    );
  } else {
    replaceImport(renaming, specifier);
  }
}

/** For `<Ui.PrimaryButton>`. It can only be renamed where the new component is in the same module. */
function renameInNamespace(
  renaming: Renaming,
  { local, name, source }: Specifier,
): void {
  const { from, newSource, props, root, to } = renaming;
  const member = `${local}.${from}`;
  const isNamespace = name === '*';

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
  { local, path, source }: Specifier,
): void {
  const { from, props, root, to } = renaming;
  const newSource = renaming.newSource ?? source;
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

  const { node: specifier } = path;
  const { specifiers } = path.parent.node;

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
  specifier: Specifier,
): boolean {
  const { name, source } = specifier;

  return (
    componentNameOf(specifier) === from ||
    (name === '*' && findJsxTag(root, from, { from: source }).length > 0)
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

function listSpecifiers(root: Collection): Specifier[] {
  return listModuleLinks(root).flatMap(({ specifiers }) => specifiers);
}

/** The specifiers from which a file takes the old component, or a module that may hold it. */
function listSources(root: Collection, from: string): string[] {
  return listSpecifiers(root)
    .filter(({ name }) => ['*', 'default', from].includes(name))
    .map(({ source }) => source);
}

export default defineRecipe({
  name: 'rename-component',
  displayName: 'Rename a component',
  description:
    'Replaces an imported component by another, with props that keep its meaning, and mends the imports. Uses other than a tag are reported, and so is a module that lacks the new component. Props are kept, whether or not the new component takes them. Without --source and --new-source, it renames the tag in .hbs files and inline templates too.',
  tags: ['imports', 'jsx'],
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
      extensions: SOURCE_EXTENSIONS,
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
      extensions: [...SOURCE_EXTENSIONS, 'hbs'],
      transform: editing(
        (root, api, { from, newSource, props, source, to }, { path }) => {
          const renaming = { api, from, newSource, props, root, to };

          for (const specifier of listSpecifiers(root)) {
            const isExported: boolean | undefined =
              api.scans['verdicts']?.[`${specifier.source} ${path}`];

            if (isExported) renameSpecifier(renaming, specifier);
            else if (
              isExported === false &&
              takesOldComponent(renaming, specifier)
            )
              api.todo(
                specifier.path,
                `${from} stays, since ${newSource ?? specifier.source} does not export ${to}. Give its module with --new-source.`,
              );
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
