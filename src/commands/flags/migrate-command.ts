import type { Argv } from 'yargs';

import { execute } from '../../toolkit/cli/execute.js';
import { outputFlagsOf, type ProjectFlags } from '../../toolkit/cli/parser.js';
import { scaffoldFlags, text } from './scaffold-flags.js';

const flags = {
  'addon-name': {
    ...text,
    defaultDescription: 'the one here, or the only one',
    describe: 'The v1 addon',
  },
  'addon-location': {
    ...scaffoldFlags['addon-location'],
    defaultDescription: 'its name, or its folder in a workspace',
  },
  'addon-dir': scaffoldFlags['addon-dir'],
  'test-app-name': scaffoldFlags['test-app-name'],
  'test-app-location': scaffoldFlags['test-app-location'],
  'test-app-dir': scaffoldFlags['test-app-dir'],
  'package-manager': scaffoldFlags['package-manager'],
  install: scaffoldFlags.install,
} as const;

export function addMigrateCommand(
  program: Argv<ProjectFlags>,
): Argv<ProjectFlags> {
  return program.command(
    'migrate',
    'Turn a v1 addon into a v2 addon and a Vite test app',
    (command) => command.options(flags).group(Object.keys(flags), 'Addon:'),
    (argv) =>
      execute(outputFlagsOf(argv), async () =>
        (await import('../migrate.js')).migrateCommand(
          {
            addonDir: argv['addon-dir'],
            addonLocation: argv['addon-location'],
            addonName: argv['addon-name'],
            dryRun: argv['dry-run'],
            install: argv.install,
            packageManager: argv['package-manager'],
            testAppDir: argv['test-app-dir'],
            testAppLocation: argv['test-app-location'],
            testAppName: argv['test-app-name'],
          },
          argv.root,
        ),
      ),
  );
}
