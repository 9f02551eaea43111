import {
  type Collection,
  listModuleLinks,
  type ModuleLink,
  z,
} from 'create-v2-addon-repo/ast';
import {
  createModuleGraph,
  defineRecipe,
  type ModuleGraph,
  packageOf,
  type Project,
  SOURCE_EXTENSIONS,
} from 'create-v2-addon-repo/toolkit';

import { editing } from './support/edit.js';
import {
  findInstalled,
  isAsset,
  isSameOrigin,
  readConfig,
  settleUnknown,
  type Verdict,
} from './support/modules.js';

/** A deep import, and the names that it takes. */
type DeepImport = [specifier: string, names: string[]];

function listDeepImports(root: Collection): ModuleLink[] {
  return listModuleLinks(root).filter(
    ({ kind, source, specifiers }) =>
      (specifiers.length > 0 || kind === 'star') &&
      !isAsset(source) &&
      (packageOf(source) ?? source) !== source,
  );
}

/** Empty for an import that takes a default or a namespace. */
function listNames({ specifiers }: ModuleLink): string[] {
  const names = specifiers.map(({ name }) => name);

  return names.includes('default') || names.includes('*') ? [] : names;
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
      extensions: SOURCE_EXTENSIONS,
      scan: ({ source }) =>
        listDeepImports(z(source)).map((link): DeepImport => [
          link.source,
          listNames(link),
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
      extensions: SOURCE_EXTENSIONS,
      words: ['from'],
      transform: editing((root, api, _options, { path }) => {
        for (const link of listDeepImports(root)) {
          const { path: statement, source } = link;
          const name = packageOf(source);
          const names = listNames(link);
          const verdict: Verdict | undefined =
            api.scans['verdicts']?.[JSON.stringify([path, source, names])];

          if (verdict === 'missing')
            api.todo(
              statement,
              `Find out under which name ${name} exports this.`,
            );
          if (verdict === 'unknown')
            api.todo(
              statement,
              `Check that ${name} exports ${names.join(', ')}.`,
            );
          if (verdict && verdict !== 'missing')
            statement.node.source.value = name;
        }
      }),
    },
  ],
});
