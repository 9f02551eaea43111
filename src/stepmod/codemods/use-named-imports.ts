import { isBuiltin } from 'node:module';

import {
  type Collection,
  listModuleLinks,
  type NodePath,
  z,
} from 'create-v2-addon-repo/ast';
import {
  createModuleGraph,
  defineRecipe,
  type ModuleGraph,
  packageOf,
  SOURCE_EXTENSIONS,
} from 'create-v2-addon-repo/toolkit';

import { editing } from './support/edit.js';
import {
  isAsset,
  isSameOrigin,
  settleUnknown,
  type Verdict,
} from './support/modules.js';

type DefaultImport = {
  /** Whether `* as` follows it, beside which no braces can stand. */
  readonly hasNamespace: boolean;
  readonly local: string;
  readonly path: NodePath;
  readonly source: string;
};

function listDefaultImports(root: Collection, prefix = ''): DefaultImport[] {
  return listModuleLinks(root).flatMap(
    ({ source, specifiers: [first, next] }) => {
      const isMeant =
        source.startsWith(prefix) && !isAsset(source) && !isBuiltin(source);

      return isMeant && first && z.ImportDefaultSpecifier.check(first.path.node)
        ? { ...first, hasNamespace: next?.name === '*' }
        : [];
    },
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
      extensions: SOURCE_EXTENSIONS,
      scan: ({ source }, _api, { prefix }) =>
        listDefaultImports(z(source), prefix).map((own) => [
          own.source,
          own.local,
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
      extensions: SOURCE_EXTENSIONS,
      words: ['import'],
      transform: editing((root, api, { prefix }, { path }) => {
        for (const own of listDefaultImports(root, prefix)) {
          const { hasNamespace, local, source } = own;
          const statement = own.path.parent;
          const verdict: Verdict =
            api.scans['verdicts']?.[`${local} ${source} ${path}`];

          if (verdict === 'missing' || hasNamespace) {
            api.todo(
              statement,
              `This stays a default import. Find out whether ${source} exports the same by name.`,
            );
          } else {
            if (verdict === 'unknown')
              api.todo(statement, `Check that ${source} exports ${local}.`);
            statement.node.specifiers[0] = z.importSpecifier(
              z.identifier(local),
              own.path.node.local,
            );
          }
        }
      }),
    },
  ],
});
