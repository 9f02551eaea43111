import { describeBuild } from '../../scaffolder/migration/build-settings.js';
import { listFiles, readSource } from '../../scaffolder/migration/files.js';
import { readAppFolder } from '../../scaffolder/migration/read-app-folder.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** For a folder of the addon, the files in it that only a classic build reads. */
const CLASSIC_FILES = [
  [
    'src/styles',
    /\.(less|s[ac]ss|styl)$/,
    'No build compiles these styles for apps any more. Compile them to CSS, and import that from the components.',
  ],
  [
    'app/styles',
    /./,
    'Only a classic build adds these styles to an app. Tell apps that use Embroider to import them from NAME/app/styles/.',
  ],
  [
    'fastboot',
    /./,
    'Only a classic build reads this folder. For Embroider, list its modules under "fastboot-js" in package.json.',
  ],
  [
    'test-support',
    /./,
    "Only a classic build adds these files to an app's tests, and the test app has a copy. Move them to src/test-support/, for tests to import.",
  ],
] as const;

/** Names the addon's files that no longer reach every app. Changes nothing. */
export function reportAddonFiles(
  project: Project,
  migration: Migration,
): Change[] {
  const { location, name } = migration.addon;

  const { assets, declarations, sass, stylesheets } = describeBuild(
    project,
    migration,
  );
  const main = readSource(project, `${location}/addon-main.cjs`)!;

  return [
    ...assets
      .filter(({ path }) => !stylesheets.includes(path))
      .map(({ path }) =>
        todo(
          main,
          `Only apps that have ember-cli get ${path}. For the others, import it from the module that needs it.`,
          path,
        ),
      ),
    ...listFiles(project, `${location}/src`)
      .filter(
        (path) => path.endsWith('.gts') && declarations?.startsWith('tsc'),
      )
      .slice(0, 1)
      .map((path) =>
        todo(
          { path, text: '' },
          'tsc writes no declarations for .gts files. Install @glint/ember-tsc, and name ember-tsc in rollup.config.mjs.',
        ),
      ),
    ...CLASSIC_FILES.flatMap(([folder, pattern, message]) =>
      listFiles(project, `${location}/${folder}`)
        .filter((path) => pattern.test(path))
        .filter((path) => !sass || !/\/src\/styles\/.*\.s[ac]ss$/.test(path))
        .slice(0, 1)
        .map((path) => todo({ path, text: '' }, message.replace('NAME', name))),
    ),
    ...readAppFolder(project, migration).broken.map((file) =>
      todo(
        { path: `${location}/app/${file}`, text: '' },
        'This passes on a module that src/ does not have, so apps do not get it. Write that module, or delete this file.',
      ),
    ),
  ];
}
