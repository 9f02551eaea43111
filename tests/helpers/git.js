import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

import { createFolder } from './files.js';

const home = createFolder({ gitconfig: '' });

/** Without the git settings and the identity of whoever runs the tests. */
export const gitEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT_|GH_|GITHUB_|EMAIL$|NODE_V8_COVERAGE$)/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: join(home, 'gitconfig'),
  GIT_CONFIG_NOSYSTEM: '1',
  XDG_CONFIG_HOME: home,
};

export const git = (cwd, ...args) =>
  execFileSync(
    'git',
    ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args],
    { cwd, encoding: 'utf8', env: gitEnv, stdio: 'pipe' },
  ).trim();

/** A new repository with one commit, which holds the ignored files too. */
export function createRepository(files, ...initFlags) {
  const root = createFolder(files);

  git(root, 'init', '--template=', '--initial-branch=main', ...initFlags);
  git(root, 'add', '--force', '.');
  git(root, 'commit', '--allow-empty', '--message=First');

  return root;
}

/** Gives the tests of a suite this environment, for code that starts git in this process. */
export function useGitEnv() {
  const original = process.env;

  beforeEach(function () {
    process.env = { ...gitEnv, XDG_STATE_HOME: original.XDG_STATE_HOME };
  });

  afterEach(function () {
    process.env = original;
  });
}

/** The variables that give git these settings. */
export function gitSettings(settings) {
  const entries = Object.entries(settings);

  return Object.fromEntries([
    ['GIT_CONFIG_COUNT', String(entries.length)],
    ...entries.flatMap(([key, value], index) => [
      [`GIT_CONFIG_KEY_${index}`, key],
      [`GIT_CONFIG_VALUE_${index}`, value],
    ]),
  ]);
}

/** Skips a test, and says why, where git has no reftable format. */
export function needReftable(context) {
  const version = git('.', '--version');
  const [major, minor] = version.match(/\d+/g).map(Number);

  if (major > 2 || minor >= 45) return;

  console.log(
    `Skipped "${context.test.title}": it needs git 2.45 or later on the PATH, and found ${version}.`,
  );
  context.skip();
}
