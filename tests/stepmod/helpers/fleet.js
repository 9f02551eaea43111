// Local repositories, and campaigns over them.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';

import { stepmod } from '../../helpers/cli.js';
import { createFolder, readText, writeTree } from '../../helpers/files.js';
import { git, gitEnv } from '../../helpers/git.js';

/** Commits files on a branch of a bare repository, from its tip or else from `from`. */
export function commitFiles(repository, branch, files, from) {
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;

  execFileSync('git', ['fast-import', '--quiet'], {
    cwd: repository,
    env: gitEnv,
    input: [
      `commit refs/heads/${branch}\n`,
      'committer test <test@example.com> 1700000000 +0000\n',
      data('By a person'),
      from === null ? '' : `from refs/heads/${from ?? branch}^0\n`,
      ...Object.entries(files).map(
        ([path, text]) => `M 644 inline ${path}\n${data(text)}`,
      ),
    ].join(''),
  });
}

export function createBare(path, files, branch = 'main') {
  fs.mkdirSync(path, { recursive: true });
  git(path, 'init', '--bare', '--template=', `--initial-branch=${branch}`);
  if (files) commitFiles(path, branch, files, null);

  return path;
}

const recipe = `
  import { defineRecipe, hasFile } from 'create-v2-addon-repo/toolkit';

  export default defineRecipe({
    name: 'rename',
    effortMinutes: 5,
    options: { to: { type: 'string', default: 'after' } },
    appliesTo: [hasFile('a.js')],
    steps: [{
      transform({ path, source }, { row, z }, { to }) {
        while (source.includes('hang'));
        if (source.includes('exit')) process.exit(3);
        if (source.includes('before')) row('renames', { path, source });

        return z(source).find(z.Identifier, { name: 'before' }).replaceWith(z.identifier(to)).toSource();
      },
    }],
  });`;

export const app = { 'a.js': 'before( 1 )\n' };

/** A folder with a recipe, a list, and a bare repository for each of `repositories`. */
export class Fleet {
  root = createFolder({ 'rename.js': recipe });

  constructor(repositories = {}) {
    for (const [name, files] of Object.entries(repositories))
      createBare(this.path(name), files);
    this.list(Object.keys(repositories));
  }

  path(name) {
    return join(this.root, name);
  }

  list(lines) {
    writeTree(this.root, { 'repos.txt': lines.join('\r\n') });
  }

  git(name, ...args) {
    return git(this.path(name), ...args);
  }

  logOf({ id }) {
    return readText(this.root, `work/results/${id}.log`);
  }

  /** Gives the process, whose `ended` resolves to its status and output. */
  spawn(args, env) {
    const child = spawn(process.execPath, [stepmod, 'fleet', ...args], {
      cwd: this.root,
      env: { ...gitEnv, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const output = { stderr: '', stdout: '' };

    for (const name of Object.keys(output))
      child[name].on('data', (chunk) => (output[name] += chunk));

    return Object.assign(child, {
      ended: new Promise((resolve) =>
        child.on('close', (status) => resolve({ ...output, status })),
      ),
    });
  }

  start(flags = [], env) {
    const defaults = Object.entries({
      '--branch': 'rename',
      '--repos': 'repos.txt',
      '--workdir': 'work',
      ...(flags.includes('--package') ? {} : { '-t': 'rename.js' }),
    }).filter(([flag]) => !flags.includes(flag));

    return this.spawn(['run', ...defaults.flat(), ...flags], env);
  }

  /** Gives the JSON output, with the results also by name as `of`. */
  async run(flags = [], env) {
    const ended = await this.start([...flags, '--json'], env).ended;
    const report = JSON.parse(ended.stdout);
    const of = Object.fromEntries(
      (report.repositories ?? []).map((own) => [own.name, own]),
    );

    return { ...ended, ...report, of };
  }
}
