// `npm run fork -- NAME` turns this clone into a codemod. See docs/contributing/forking.md.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';

const root = fs.realpathSync.native(join(import.meta.dirname, '..'));
const dist = join(root, 'dist');

const BUILT = ['bin', 'lib', 'playground', 'src', 'types', 'unbundled'];

function stop(message) {
  console.error(`Error: ${message}`);
  process.exit(1);
}

function refuseStrayFiles() {
  const stray = (fs.existsSync(dist) ? fs.readdirSync(dist) : []).find(
    (name) => !BUILT.includes(name) && name !== '.DS_Store',
  );

  if (stray)
    stop(
      `The fork empties dist/, and dist/${stray} is not from the build. Move it away, and run again.`,
    );
}

/** The codemod gets a copy of the build, so that must be of today's source. */
function build(...flags) {
  const { status } = spawnSync(
    process.execPath,
    [join(root, 'scripts/build.js'), ...flags],
    // Standard output is for the report.
    { stdio: ['ignore', process.stderr, process.stderr] },
  );

  if (status !== 0)
    stop('The clone does not build, so it was not forked. See above for why.');
}

if (!fs.existsSync(join(root, 'node_modules/rolldown')))
  stop('The fork needs the tools that build the toolkit. Run `npm ci` first.');

refuseStrayFiles();
build('--no-types');

const { default: yargs } = await import('yargs');
const { forkCommand } = await import('#src/stepmod/commands/fork.js');
const { checkName } = await import('#src/stepmod/starter/check-name.js');
const { inspectClone } = await import('#src/stepmod/starter/inspect-clone.js');
const { execute } = await import('#src/toolkit/cli/execute.js');
const { outputFlagsOf, projectFlags, runProgram } =
  await import('#src/toolkit/cli/parser.js');
const { UsageError } = await import('#src/toolkit/errors.js');

function fork(name, dryRun) {
  if (name === undefined)
    throw new UsageError(
      'The codemod needs a name, as in `npm run fork -- my-codemod`.',
    );
  if (dryRun) return forkCommand({ dryRun, name, projectRoot: root });

  // A refusal should not wait for the declarations, which are slow.
  checkName(name);
  inspectClone(root);
  console.error('Building the toolkit…');
  build();

  const outcome = forkCommand({ name, projectRoot: root });

  // The codemod builds into the same folder, and would publish what is left there.
  fs.rmSync(dist, { recursive: true });

  return outcome;
}

const program = yargs()
  .command(
    '$0 [name]',
    'Turn this clone into a codemod of your own',
    (command) =>
      command
        .positional('name', { describe: 'Its name on npm', type: 'string' })
        .options({
          'dry-run': projectFlags['dry-run'],
          json: projectFlags.json,
          verbose: projectFlags.verbose,
        }),
    (argv) => {
      // Without the `--`, npm takes --dry-run for itself and passes on only this.
      const dryRun =
        argv['dry-run'] ?? process.env.npm_config_dry_run === 'true';

      return execute({ ...outputFlagsOf(argv), dryRun }, () =>
        fork(argv.name, dryRun),
      );
    },
  )
  .strict()
  .version(false);

await runProgram('npm run fork --', process.argv.slice(2), program);
