import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

import { type Collection, z } from 'create-v2-addon-repo/ast';
import { defineRecipe, type Project } from 'create-v2-addon-repo/toolkit';

import { editing, statementsOf } from './support/edit.js';
import {
  findInstalled,
  isAsset,
  packageOf,
  readConfig,
  readExports,
  resolveFile,
} from './support/modules.js';

type Verdict = 'exported' | 'missing' | 'unknown';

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

/** `null` where the package is installed and lacks the file, and `undefined` where the module cannot be found at all. */
function findModule(
  project: Project,
  importer: string,
  specifier: string,
): string | null | undefined {
  const isFile = (path: string) => project.kindOf(path) === 'file';
  const name = packageOf(specifier);
  const folder = name && findInstalled(project, importer, name);

  if (!folder) return resolveFile(importer, specifier, isFile);

  const manifest = `${folder}/package.json`;
  const { main, module, types } = readConfig(project, manifest);
  const entry =
    specifier === name
      ? (types ?? module ?? main ?? 'index')
      : specifier.slice(name.length);

  return resolveFile(manifest, `./${posix.join('.', entry)}`, isFile) ?? null;
}

/** Whether the module exports, under that name, what it exported as its default. */
function judge(
  project: Project,
  path: string,
  name: string,
  seen: readonly string[] = [],
): Verdict {
  const text = project.readText(path) ?? '';
  let exports;

  try {
    exports = readExports(z(text, { path }));
  } catch {
    return 'missing';
  }

  const { names, stars } = exports;
  const isStarred = stars.some((specifier) => {
    const target = findModule(project, path, specifier);

    return (
      target &&
      !seen.includes(target) &&
      judge(project, target, name, [...seen, path]) === 'exported'
    );
  });

  if (!Object.hasOwn(names, name))
    return isStarred && !('default' in names) ? 'exported' : 'missing';

  return !('default' in names) ||
    (names[name] && names['default'] === names[name])
    ? 'exported'
    : 'missing';
}

function judgeImport(
  project: Project,
  target: string | null | undefined,
  name: string,
): Verdict {
  if (target === undefined) return 'unknown';

  return target === null ? 'missing' : judge(project, target, name);
}

export default defineRecipe({
  name: 'use-named-imports',
  displayName: 'Use named imports',
  description:
    'Turns each default import into an import of its own name. Where the module can be read and has no such export, the import stays and is reported. Where the module cannot be found, the change is made and reported.',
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
      scan: ({ source }, _api, { prefix }) =>
        listDefaultImports(z(source), prefix).map((node) => [
          node.source.value,
          node.specifiers[0].local.name,
        ]),
      words: ['import'],
    },
    (project, _options, { scans }) => {
      const known = new Map<string, Verdict>();
      const verdicts: Record<string, Verdict> = {};

      for (const [path, imports] of Object.entries<[string, string][]>(
        scans['imports'] ?? {},
      )) {
        for (const [specifier, name] of imports) {
          const target = findModule(project, path, specifier);
          const verdict =
            known.get(`${name} ${target}`) ??
            judgeImport(project, target, name);

          known.set(`${name} ${target}`, verdict);
          verdicts[`${name} ${path}`] = verdict;
        }
      }

      return [{ kind: 'share', name: 'verdicts', data: verdicts }];
    },
    {
      words: ['import'],
      transform: editing((root, api, { prefix }, { path }) => {
        for (const node of listDefaultImports(root, prefix)) {
          const [{ local }, next] = node.specifiers;
          const verdict: Verdict =
            api.scans['verdicts']?.[`${local.name} ${path}`];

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
