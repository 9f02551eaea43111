import { z } from 'create-v2-addon-repo/ast';
import {
  defineRecipe,
  type Project,
  type RecipeChange,
} from 'create-v2-addon-repo/toolkit';

import {
  type Candidate,
  findCandidate,
  nameDefaultExport,
} from './support/default-export.js';
import {
  followNames,
  listDefaultUses,
  listMentions,
  mayBeAliasOf,
  type Use,
} from './support/importers.js';
import {
  type Exports,
  packageOf,
  readConfig,
  readExports,
  resolveFile,
  SCRIPTS,
} from './support/modules.js';

type Module = Exports & { readonly uses: readonly Use[] };

const FOREIGN = ['astro', 'mdx', 'svelte', 'vue'];

/** Tools load these by their default export. */
const LOADED_BY_TOOLS =
  /\.(config|d|stories)\.\w+$|(^|\/)\.[^/]+(\/|$)|^(src\/)?(pages\/|app\/(.*\/)?(default|error|layout|loading|not-found|page|template)\.)/;

/** Of the files that one module re-exports with `export *`, those whose new name another has too. Neither would be exported. */
function findStarClashes(
  starred: readonly string[],
  names: Record<string, string>,
  modules: Record<string, Module>,
): string[] {
  const exportsName = (path: string, name: string) =>
    names[path] === name || modules[path]?.names[name] !== undefined;

  return starred.filter((target) => {
    const name = names[target];

    return (
      name &&
      starred.some((other) => other !== target && exportsName(other, name))
    );
  });
}

/** Chooses the default exports that get a name, and reports the others. */
function decide(
  project: Project,
  candidates: Record<string, Candidate>,
  modules: Record<string, Module>,
): RecipeChange[] {
  const { dependencies, devDependencies } = readConfig(project, 'package.json');
  const ranges: Record<string, string | undefined> = {
    ...devDependencies,
    ...dependencies,
  };
  const exists = (path: string) => path in modules;
  const names: Record<string, string> = {};
  const obstacles = new Map<string, string>();
  const aliases = new Map<string, string>();

  for (const [path, candidate] of Object.entries(candidates)) {
    if ('obstacle' in candidate) obstacles.set(path, candidate.obstacle);
    else names[path] = candidate.name;
  }

  for (const [importer, module] of Object.entries(modules)) {
    for (const { canFollow, line, specifier } of module.uses) {
      const target = resolveFile(importer, specifier, exists);
      const isInstalled = /^(?!workspace:|link:|file:)./.test(
        ranges[packageOf(specifier) ?? ''] ?? '',
      );

      if (target && !canFollow)
        obstacles.set(
          target,
          `${importer}:${line} uses the module in a way that cannot be updated`,
        );
      if (!target && !isInstalled)
        aliases.set(specifier, `${importer}:${line}`);
    }

    const starred = module.stars.flatMap(
      (specifier) => resolveFile(importer, specifier, exists) ?? [],
    );

    for (const target of findStarClashes(starred, names, modules))
      obstacles.set(
        target,
        `${importer} would get the name ${names[target]} from two modules`,
      );
  }

  for (const path of Object.keys(names))
    for (const [specifier, location] of aliases)
      if (mayBeAliasOf(specifier, path))
        obstacles.set(path, `${location} may import it as "${specifier}"`);

  const kept = [...obstacles].filter(([path]) => path in candidates);

  for (const [path] of kept) delete names[path];

  const importers = Object.entries(modules).filter(([path, { uses }]) =>
    uses.some(
      ({ specifier }) => names[resolveFile(path, specifier, exists) ?? ''],
    ),
  );

  return [
    ...kept.map(([path, obstacle]): RecipeChange => ({
      kind: 'todo',
      path,
      line: candidates[path]?.line,
      message: `The default export stays: ${obstacle}.`,
    })),
    { kind: 'share', name: 'names', data: names },
    {
      kind: 'share',
      name: 'importers',
      data: Object.fromEntries(importers.map(([path]) => [path, true])),
    },
  ];
}

export default defineRecipe({
  name: 'use-named-exports',
  displayName: 'Use named exports',
  description:
    'Gives each default export a name, and updates its importers in the whole project. The name is its own, or else that of its file. An export stays, and is reported, where the name is taken or an importer cannot follow. Leave out files that a framework or another project loads.',
  tags: ['exports', 'imports'],
  effortMinutes: 3,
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
      scan: ({ path, source }) =>
        LOADED_BY_TOOLS.test(path) ? undefined : findCandidate(z(source), path),
      words: ['default'],
    },
    {
      name: 'modules',
      extensions: [...SCRIPTS, ...FOREIGN],
      wholeProject: true,
      scan({ path, source }): Module {
        if (FOREIGN.some((extension) => path.endsWith(`.${extension}`)))
          return { names: {}, stars: [], uses: listMentions(source) };

        const root = z(source);

        return { ...readExports(root), uses: listDefaultUses(root) };
      },
    },
    (project, _options, { scans }) =>
      decide(project, scans['candidates'] ?? {}, scans['modules'] ?? {}),
    {
      wholeProject: true,
      transform(
        { path, source },
        { scans: { importers = {}, modules = {}, names = {} } },
      ) {
        if (!names[path] && !importers[path]) return undefined;

        const root = z(source);

        followNames(root, path, names, (file) => file in modules);
        if (names[path]) nameDefaultExport(root, names[path]);

        return root.toSource();
      },
    },
  ],
});
