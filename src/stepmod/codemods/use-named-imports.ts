import { isBuiltin } from 'node:module';

import { type Collection, z } from 'create-v2-addon-repo/ast';
import {
  createModuleGraph,
  defineRecipe,
  type ModuleGraph,
} from 'create-v2-addon-repo/toolkit';

import { editing, statementsOf } from './support/edit.js';
import {
  isAsset,
  isSameOrigin,
  packageOf,
  settleUnknown,
  SOURCE_FILES,
  type Verdict,
} from './support/modules.js';

function listDefaultImports(root: Collection, prefix = ''): any[] {
  return statementsOf(root).filter(
    ({ source, specifiers, type }) =>
      type === 'ImportDeclaration' &&
      specifiers[0]?.type === 'ImportDefaultSpecifier' &&
      source.value.startsWith(prefix) &&
      !isAsset(source.value) &&
      !isBuiltin(source.value),
  );
}

/** Whether the module exports, under that name, what it exported as its default. */
function judge(
  graph: ModuleGraph,
  importer: string,
  specifier: string,
  name: string,
): Verdict {
  const target = graph.resolve(importer, specifier);

  if (target === undefined)
    return graph.resolve(importer, packageOf(specifier) ?? specifier)
      ? 'missing'
      : 'unknown';

  const named = graph.originOf(target, name);
  const old = graph.originOf(target, 'default');

  return isSameOrigin(named, old ?? named) ? 'exported' : 'missing';
}

export default defineRecipe({
  name: 'use-named-imports',
  displayName: 'Use named imports',
  description:
    'Turns each default import into an import of its own name. Where the module can be read and has no such export, the import stays and is reported. A module that cannot be found stays too, unless --prefix names it or nothing is installed. Then the change is made and reported.',
  tags: ['imports'],
  effortMinutes: 1,
  options: {
    prefix: {
      description: 'Only modules whose names start like this.',
      type: 'string',
    },
  },
  examples: [
    {
      before: {
        'app.js': "import logger from './logger';\n",
        'logger.js': 'export const logger = console;\n',
      },
      after: { 'app.js': "import { logger } from './logger';\n" },
    },
  ],
  steps: [
    {
      name: 'imports',
      extensions: SOURCE_FILES,
      scan: ({ source }, _api, { prefix }) =>
        listDefaultImports(z(source), prefix).map((node) => [
          node.source.value,
          node.specifiers[0].local.name,
        ]),
      words: ['import'],
    },
    (project, { prefix }, { scans }) => {
      const graph = createModuleGraph(project);
      const verdicts: Record<string, Verdict> = {};

      for (const [path, imports] of Object.entries<[string, string][]>(
        scans['imports'] ?? {},
      )) {
        for (const [specifier, name] of imports) {
          const verdict = judge(graph, path, specifier, name);

          verdicts[`${name} ${specifier} ${path}`] = settleUnknown(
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
      words: ['import'],
      transform: editing((root, api, { prefix }, { path }) => {
        for (const node of listDefaultImports(root, prefix)) {
          const [{ local }, next] = node.specifiers;
          const verdict: Verdict =
            api.scans['verdicts']?.[
              `${local.name} ${node.source.value} ${path}`
            ];

          if (
            verdict === 'missing' ||
            next?.type === 'ImportNamespaceSpecifier'
          ) {
            api.todo(
              node,
              `This stays a default import. Find out whether ${node.source.value} exports the same by name.`,
            );
          } else {
            if (verdict === 'unknown')
              api.todo(
                node,
                `Check that ${node.source.value} exports ${local.name}.`,
              );
            node.specifiers[0] = z.importSpecifier(
              z.identifier(local.name),
              local,
            );
          }
        }
      }),
    },
  ],
});
