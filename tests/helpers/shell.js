import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export const checkout = join(import.meta.dirname, '../..');

/** The environment of a user's shell, without what `npm run` adds to it. */
export const userEnv = Object.fromEntries(
  Object.entries(process.env)
    .filter(([name]) => !/^(npm_|NODE_V8_COVERAGE$)/.test(name))
    .map(([name, value]) =>
      name === 'PATH'
        ? [
            name,
            value
              .split(delimiter)
              .filter((folder) => !folder.startsWith(checkout))
              .join(delimiter),
          ]
        : [name, value],
    ),
);

/** Runs a command and gives all that it printed. Throws unless it ends with `status`. */
export function run([command, ...args], { cwd, env = userEnv, status = 0 }) {
  const result = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    env,
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 600_000,
  });
  const output = stripVTControlCharacters(`${result.stdout}${result.stderr}`);

  if (result.status !== status) {
    throw new Error(
      `${command} ${args.join(' ')} ended with ${result.error ?? result.status} in ${cwd}:\n${output}`,
    );
  }

  return output;
}

/** Installs packages from npm outside the checkout, once, and gives their node_modules. */
export function installTool(...specs) {
  const name = createHash('sha256')
    .update(specs.join())
    .digest('hex')
    .slice(0, 12);
  const folder = join(tmpdir(), 'create-v2-addon-repo-tools', name);
  const stamp = join(folder, 'installed');

  if (!fs.existsSync(stamp)) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(join(folder, 'package.json'), '{}');
    run(['npm', 'install', ...specs], { cwd: folder });
    fs.writeFileSync(stamp, '');
  }

  return join(folder, 'node_modules');
}

export function commitAll(cwd) {
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
  ];

  run(['git', 'init', '--quiet'], { cwd });
  run(['git', 'add', '--all'], { cwd });
  run(
    [
      'git',
      ...identity,
      'commit',
      '--quiet',
      '--no-gpg-sign',
      '--message',
      'Snapshot',
    ],
    { cwd },
  );
}

/** Unpacks a package from npm without its dependencies, once, and gives its folder. */
export function unpackTool(spec) {
  const tools = join(tmpdir(), 'create-v2-addon-repo-tools');
  const folder = join(tools, encodeURIComponent(spec));

  if (fs.existsSync(folder)) return folder;

  fs.mkdirSync(tools, { recursive: true });

  const cwd = fs.mkdtempSync(join(tools, 'unpacking-'));

  try {
    run(['npm', 'pack', spec], { cwd });
    run(['tar', '-xzf', fs.readdirSync(cwd)[0]], { cwd });
    fs.renameSync(join(cwd, 'package'), folder);
  } catch (error) {
    // Tests run in parallel, and another one may have been first.
    if (!fs.existsSync(folder)) throw error;
  } finally {
    fs.rmSync(cwd, { force: true, recursive: true });
  }

  return folder;
}
