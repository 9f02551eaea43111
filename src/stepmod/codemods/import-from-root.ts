import { type Collection, z } from 'create-v2-addon-repo/ast';
import {
  createModuleGraph,
  defineRecipe,
  type ModuleGraph,
  type Project,
} from 'create-v2-addon-repo/toolkit';

import {
  editing,
  isNamedSpecifier,
  nameOf,
  statementsOf,
} from './support/edit.js';
import {
  findInstalled,
  isAsset,
  isSameOrigin,
  packageOf,
  readConfig,
  settleUnknown,
  SOURCE_FILES,
  type Verdict,
} from './support/modules.js';

/** A deep import, and the names that it takes. */
type DeepImport = [specifier: string, names: string[]];

function listDeepImports(root: Collection): any[] {
  return statementsOf(root).filter(
    ({ exported, source, specifiers, type }) =>
      source &&
      (specifiers?.length > 0 || exported || type === 'ExportAllDeclaration') &&
      !isAsset(source.value) &&
      (packageOf(source.value) ?? source.value) !== source.value,
  );
}

/** Empty for an import that takes a default or a namespace. */
function listNames({ specifiers = [] }: any): string[] {
  const names = specifiers.map((specifier: any) =>
    isNamedSpecifier(specifier)
      ? nameOf(specifier.imported ?? specifier.local)
      : 'default',
  );

  return names.includes('default') ? [] : names;
}

/** Whether a deep import reaches into a package: it is no alias of the project's files, and no entry point in the package's `exports`. */
function isPrivatePath(
  project: Project,
  graph: ModuleGraph,
  importer: string,
  specifier: string,
  files: string[],
): boolean {
  const folder = findInstalled(
    project,
    importer,
    packageOf(specifier) as string,
  );
  const target = graph.resolve(importer, specifier);

  if (folder) {
    const { exports } = readConfig(project, `${folder}/package.json`);
    const subpath = specifier.replace(/^(@[^/]+\/)?[^/]+/, '.');

    return !exports || (!target && !exports[subpath]);
  }

  return !target && !graph.guessTarget(importer, specifier, files);
}

function judge(
  graph: ModuleGraph,
  importer: string,
  [specifier, names]: DeepImport,
): Verdict {
  const root = graph.resolve(importer, packageOf(specifier) as string);
  const target = graph.resolve(importer, specifier);

  function isExported(name: string): boolean {
    const origin = graph.originOf(root as string, name);

    return isSameOrigin(origin, target ? graph.originOf(target, name) : origin);
  }

  if (names.length === 0) return 'missing';
  if (!root) return target ? 'missing' : 'unknown';

  return names.every(isExported) ? 'exported' : 'missing';
}

export default defineRecipe({
  name: 'import-from-root',
  displayName: 'Import from the root of a package',
  description:
    "Points deep imports of names at the package's root. An import stays, and is reported, where it takes a default or a namespace, or where the root does not export the same values. A package that cannot be found stays too, unless --prefix names it or nothing is installed. Then the change is made and reported.",
  tags: ['imports'],
  effortMinutes: 1,
  options: {
    prefix: {
      description:
        'Only packages whose names start like this. By default the variable IMPORT_FROM_ROOT, or else all.',
      type: 'string',
    },
  },
  examples: [
    {
      options: { prefix: '@acme/' },
      before: {
        'a.js':
          "import { Grid } from '@acme/ui/lib/grid';\nimport { map } from 'rxjs/operators';\n",
      },
      after: {
        'a.js':
          "import { Grid } from '@acme/ui';\nimport { map } from 'rxjs/operators';\n",
      },
    },
  ],
  steps: [
    {
      name: 'deep',
      extensions: SOURCE_FILES,
      scan: ({ source }) =>
        listDeepImports(z(source)).map((node): DeepImport => [
          node.source.value,
          listNames(node),
        ]),
      words: ['from'],
    },
    (project, { prefix = process.env['IMPORT_FROM_ROOT'] }, context) => {
      const graph = createModuleGraph(project);
      const files = context.files({ wholeProject: true });
      const verdicts: Record<string, Verdict> = {};

      for (const [path, imports] of Object.entries<DeepImport[]>(
        context.scans['deep'] ?? {},
      )) {
        for (const each of imports) {
          const [specifier] = each;
          const isChosen = prefix
            ? specifier.startsWith(prefix)
            : isPrivatePath(project, graph, path, specifier, files);

          if (!isChosen) continue;

          const verdict = judge(graph, path, each);

          verdicts[JSON.stringify([path, ...each])] = settleUnknown(
            verdict,
            project,
            path,
            prefix,
          );
        }
      }

      return [{ kind: 'share', name: 'verdicts', data: verdicts }];
    },
    {
      extensions: SOURCE_FILES,
      words: ['from'],
      transform: editing((root, api, _options, { path }) => {
        for (const node of listDeepImports(root)) {
          const { source } = node;
          const name = packageOf(source.value);
          const names = listNames(node);
          const verdict: Verdict | undefined =
            api.scans['verdicts']?.[
              JSON.stringify([path, source.value, names])
            ];

          if (verdict === 'missing')
            api.todo(node, `Find out under which name ${name} exports this.`);
          if (verdict === 'unknown')
            api.todo(node, `Check that ${name} exports ${names.join(', ')}.`);
          if (verdict && verdict !== 'missing') source.value = name;
        }
      }),
    },
  ],
});
