// The keys of a migrated addon's package.json that say what it offers.
import { posix } from 'node:path';

import { withoutExtension } from '../../toolkit/modules/specifier.js';
import type { Project } from '../../toolkit/project/types.js';
import { builtNameOf, readAddonModules } from './addon-modules.js';
import type { BuildSettings } from '../record/build-settings.js';
import { isModule, listFiles, listNames } from './files.js';
import { readAppFolder } from './read-app-folder.js';
import type { Migration } from './types.js';

/** Apps and ember-cli read these where they are. */
const UNBUILT = ['app/styles', 'public', 'vendor'];

/** Published files and folders that no import names by that path. */
const INTERNAL =
  /^(addon-main\.cjs|app\/styles|blueprints|config|declarations|dist|fastboot|index\.d\.ts|public|src|test-support|v1-index\.js|vendor|vendor-styles\.css|.*\.md)$/i;

/** @param published The `files` of the package.json. */
export function listExports(
  project: Project,
  migration: Migration,
  published: readonly string[],
): Record<string, unknown> {
  const { addon, manifest, typescript } = migration;
  const { names } = readAddonModules(project, migration);
  const built = new Set([...names].filter(isModule).map(builtNameOf));
  const has = (name: string) => project.kindOf(`${addon.location}/${name}`);
  const typed = new Set(
    [...names]
      .filter((name) => name.endsWith('ts') && isModule(name) === typescript)
      .map(withoutExtension),
  );
  const entry = (stem: string) =>
    typed.has(stem) || (stem === '*' && typed.size > 0)
      ? {
          types: `./${typescript ? 'declarations' : 'src'}/${stem}.d.ts`,
          default: `./dist/${stem}.js`,
        }
      : `./dist/${stem}.js`;
  const rootTypes = [manifest.value.types, manifest.value.typings, 'index.d.ts']
    .filter((name) => typeof name === 'string')
    .find((name) => !typescript && has(name) === 'file');
  const main = rootTypes
    ? {
        types: `./${posix.normalize(rootTypes)}`,
        ...(built.has('index.js') && { default: './dist/index.js' }),
      }
    : built.has('index.js') && entry('index');

  // ember-cli's loader finds a folder's index by the folder's name.
  const folders = [...built]
    .filter((name) => name.endsWith('/index.js'))
    .map((name) => posix.dirname(name))
    .filter((folder) => !built.has(`${folder}.js`));

  const roots = new Set(
    [...built].map((name) => withoutExtension(name.split('/')[0]!)),
  );

  return {
    ...(main && { '.': main }),
    ...(built.size > 0 && { './*': entry('*') }),
    ...Object.fromEntries(
      folders.map((folder) => [`./${folder}`, entry(`${folder}/index`)]),
    ),
    // Embroider reaches the files of app-js through `exports`.
    ...Object.fromEntries(
      readAppFolder(project, migration)
        .kept.map((name) => `_app_/*${posix.extname(name)}`)
        .filter((glob) => built.size === 0 || !glob.endsWith('.js'))
        .map((glob) => [`./${glob}`, `./dist/${glob}`]),
    ),
    ...Object.fromEntries(
      UNBUILT.filter(has).map((folder) => [`./${folder}/*`, `./${folder}/*`]),
    ),
    ...(has('src/styles') && { './styles/*': './src/styles/*' }),
    ...Object.fromEntries(
      published
        .filter((name) => !INTERNAL.test(name) && has(name))
        .filter((name) => !roots.has(withoutExtension(name)))
        .flatMap((name) => listPlainExports(project, addon.location, name)),
    ),
    './addon-main.js': './addon-main.cjs',
    './package.json': './package.json',
  };
}

/** Without `exports`, Node, Sass and TypeScript found every published file, and a script without its extension too. */
function listPlainExports(
  project: Project,
  folder: string,
  name: string,
): [string, unknown][] {
  const path = `${folder}/${name}`;
  const names =
    project.kindOf(path) === 'file'
      ? [name]
      : listFiles(project, path).map(
          (file) => `${name}/*${posix.extname(file)}`,
        );
  const index = project.kindOf(`${path}/index.js`) && `./${name}/index.js`;

  return [
    ...(index ? [[`./${name}`, index] as [string, unknown]] : []),
    ...[...new Set(names)].flatMap((own): [string, unknown][] => {
      const target = `./${own}`;

      if (own.endsWith('.d.ts'))
        return [[withoutExtension(target), { types: target }]];

      return own.endsWith('.js')
        ? [
            [target.slice(0, -3), target],
            [target, target],
          ]
        : [[target, target]];
    }),
  ];
}

/** Lets apps go on importing an addon by a name that is not its package's. */
export function listRenamedModules(
  project: Project,
  migration: Migration,
): Record<string, string> | undefined {
  const { addon, hooks } = migration;

  if (hooks.moduleName === addon.name) return undefined;

  return Object.fromEntries(
    [...readAddonModules(project, migration).names]
      .filter(isModule)
      .map((name) => [
        `${hooks.moduleName}/${builtNameOf(name)}`,
        `${addon.name}/${withoutExtension(name)}`,
      ]),
  );
}

/** As the build writes it, so that a first build changes nothing. */
export function listAppModules(
  project: Project,
  migration: Migration,
): Record<string, string> {
  const { kept, reexports } = readAppFolder(project, migration);

  return Object.fromEntries(
    [...reexports.map(({ name }) => builtNameOf(name)), ...kept]
      .sort()
      .map((name) => [`./${name}`, `./dist/_app_/${name}`]),
  );
}

/** As the build writes it. */
export function listPublicAssets(
  project: Project,
  { addon }: Migration,
  { publicFolder }: BuildSettings,
): Record<string, string> | undefined {
  if (!publicFolder) return undefined;

  const { folder, namespace } = publicFolder;

  return Object.fromEntries(
    listNames(project, `${addon.location}/${folder}`)
      .sort()
      .map((name) => [`./${folder}/${name}`, posix.join('/', namespace, name)]),
  );
}
