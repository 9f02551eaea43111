import { z } from 'create-v2-addon-repo/ast';
import {
  createModuleGraph,
  defineRecipe,
  type Project,
  type RecipeChange,
  SOURCE_EXTENSIONS,
} from 'create-v2-addon-repo/toolkit';

import { chooseNames } from './support/choose-names.js';
import {
  type Candidate,
  findCandidate,
  nameDefaultExport,
} from './support/default-export.js';
import { followNames, listDefaultUses, type Use } from './support/importers.js';

/** What to do in one file. `imports` has the new names by specifier. */
type Plan = {
  readonly imports: Record<string, string>;
  own?: { readonly isExported: boolean; readonly name: string };
};

/** Plans each file's edits, and reports the default exports that stay. */
function decide(
  project: Project,
  found: Record<string, Candidate>,
  uses: Record<string, Use[]>,
): RecipeChange[] {
  const graph = createModuleGraph(project);
  const candidates = Object.fromEntries(
    Object.entries(found).filter(([path]) => !graph.loaderOf(path)),
  );
  const skipped = Object.keys(found).filter((path) => !(path in candidates));
  const { names, obstacles } = chooseNames(graph, candidates, uses);
  const plans: Record<string, Plan> = {};
  const planFor = (path: string) => (plans[path] ??= { imports: {} });
  const changes: RecipeChange[] = [
    { kind: 'share', name: 'plans', data: plans },
  ];

  for (const [path, name] of names)
    planFor(path).own = {
      isExported: graph.originOf(path, name) !== undefined,
      name,
    };

  for (const [path, list] of Object.entries(uses)) {
    for (const { specifier } of list) {
      const name = names.get(graph.resolve(path, specifier) ?? '');

      if (name) planFor(path).imports[specifier] = name;
    }
  }

  for (const [path, obstacle] of obstacles)
    changes.push({
      kind: 'todo',
      path,
      line: found[path]?.line,
      message: `The default export stays: ${obstacle}.`,
    });

  if (skipped.length > 0)
    changes.push({
      kind: 'note',
      message: `Files that a framework or a tool loads keep their default export: ${skipped[0]}${skipped.length > 1 ? ` and ${skipped.length - 1} more` : ''}.`,
    });

  return changes;
}

export default defineRecipe({
  name: 'use-named-exports',
  displayName: 'Use named exports',
  description:
    'Gives each default export a name, and updates its importers in the whole project. The name is its own, or else that of its file. An export stays, and is reported, where the name is taken or an importer cannot follow. Files that Next.js, Ember or a tool loads by convention are left alone. Leave out those that another project imports.',
  tags: ['exports', 'imports'],
  examples: [
    {
      before: {
        'app.js': "import routes from './api-router';\n",
        'api-router.js': "export default createRouter('/api');\n",
      },
      after: {
        'app.js': "import { apiRouter as routes } from './api-router';\n",
        'api-router.js': "export const apiRouter = createRouter('/api');\n",
      },
    },
  ],
  steps: [
    {
      name: 'candidates',
      // The default export of a component's file, or of an example in a document, is not ours to name.
      scan: ({ path, source }) =>
        /\.(astro|markdown|mdx?|svelte|vue)$/.test(path)
          ? undefined
          : findCandidate(z(source), path),
      words: ['default'],
    },
    {
      name: 'uses',
      extensions: SOURCE_EXTENSIONS,
      wholeProject: true,
      scan: ({ source }) => listDefaultUses(z(source)),
    },
    (project, _options, { scans }) =>
      decide(project, scans['candidates'] ?? {}, scans['uses'] ?? {}),
    {
      extensions: SOURCE_EXTENSIONS,
      wholeProject: true,
      transform({ path, source }, { scans }) {
        const plan: Plan | undefined = scans['plans']?.[path];

        if (!plan) return undefined;

        const root = z(source);

        followNames(root, plan.imports);
        if (plan.own)
          nameDefaultExport(root, plan.own.name, plan.own.isExported);

        return root.toSource();
      },
    },
  ],
});
