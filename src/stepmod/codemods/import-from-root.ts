import { type Collection, z } from 'create-v2-addon-repo/ast';
import { defineRecipe, type Project } from 'create-v2-addon-repo/toolkit';

import {
  editing,
  isNamedSpecifier,
  nameOf,
  statementsOf,
} from './support/edit.js';
import {
  findInstalled,
  isAsset,
  packageOf,
  readConfig,
} from './support/modules.js';

function listDeepImports(root: Collection): any[] {
  return statementsOf(root).filter(
    ({ exported, source, specifiers, type }) =>
      source &&
      (specifiers?.length > 0 || exported || type === 'ExportAllDeclaration') &&
      !isAsset(source.value) &&
      (packageOf(source.value) ?? source.value) !== source.value,
  );
}

/** Whether a deep import reaches into a package: it names no folder of the project, and no entry point in the package's `exports`. */
function isPrivatePath(
  project: Project,
  importer: string,
  specifier: string,
): boolean {
  const name = packageOf(specifier) as string;
  const folder = findInstalled(project, importer, name);

  if (!folder) return !project.kindOf(name) && !project.kindOf(`src/${name}`);

  return !readConfig(project, `${folder}/package.json`).exports?.[
    `.${specifier.slice(name.length)}`
  ];
}

export default defineRecipe({
  name: 'import-from-root',
  displayName: 'Import from the root of a package',
  description:
    "Points deep imports of names at the package's root. Deep imports of a default or a namespace are reported. It does not check that the root exports those names.",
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
      scan: ({ source }) =>
        listDeepImports(z(source)).map((node) => node.source.value),
      words: ['from'],
    },
    (project, { prefix = process.env['IMPORT_FROM_ROOT'] }, { scans }) => {
      const chosen = Object.entries<string[]>(scans['deep'] ?? {}).map(
        ([path, specifiers]) => [
          path,
          specifiers.filter((specifier) =>
            prefix
              ? specifier.startsWith(prefix)
              : isPrivatePath(project, path, specifier),
          ),
        ],
      );

      return [
        { kind: 'share', name: 'chosen', data: Object.fromEntries(chosen) },
      ];
    },
    {
      words: ['from'],
      transform: editing((root, api, _options, { path }) => {
        for (const node of listDeepImports(root)) {
          const { source, specifiers } = node;
          const isByName = specifiers?.every(
            (specifier: any) =>
              isNamedSpecifier(specifier) &&
              nameOf(specifier.imported ?? specifier.local) !== 'default',
          );

          if (!api.scans['chosen']?.[path]?.includes(source.value)) continue;
          if (isByName && specifiers.length > 0)
            source.value = packageOf(source.value);
          else
            api.todo(
              node,
              `Find out under which name ${packageOf(source.value)} exports this.`,
            );
        }
      }),
    },
  ],
});
