import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { cwd } from 'node:process';

import { searchForWorkspaceRoot } from 'vite';

import { expandShorthand, toWebAddress } from './web-address.js';

/** A Vite plugin that tells the app the repository's address, if it has one. */
export function linkRepository() {
  return {
    name: 'link-repository',

    config() {
      const url = [...listDeclared(), ...listRemotes()]
        .map(toWebAddress)
        .find(Boolean);

      return {
        define: { 'import.meta.env.REPOSITORY_URL': JSON.stringify(url ?? '') },
      };
    },
  };
}

/** From the package.json of this app, of the workspace, and of its addons. */
function listDeclared() {
  const root = searchForWorkspaceRoot(cwd());

  return ['.', root, ...listLinkedPackages(root)]
    .map((folder) => readManifest(folder).repository)
    .map((repository) => repository?.url ?? repository)
    .filter((address) => typeof address === 'string')
    .map((address) => expandShorthand(address.trim()));
}

function listLinkedPackages(root) {
  const { dependencies, devDependencies } = readManifest('.');

  return Object.keys({ ...dependencies, ...devDependencies })
    .flatMap((name) => ['.', root].map((up) => join(up, 'node_modules', name)))
    .filter((folder) => existsSync(folder))
    .map((folder) => realpathSync(folder))
    .filter((folder) => !folder.split(sep).includes('node_modules'));
}

function readManifest(folder) {
  const file = join(folder, 'package.json');

  // trim() also takes off a byte-order mark.
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').trim()) : {};
}

function listRemotes() {
  const names = git('remote');

  // In the clone of a fork, upstream is the project's own repository.
  return [...new Set(['upstream', 'origin', ...names])]
    .filter((name) => names.includes(name))
    .flatMap((name) => git('remote', 'get-url', '--', name));
}

/** No lines where git is missing, or this is no repository. */
function git(...args) {
  const { stdout } = spawnSync('git', args, { encoding: 'utf8' });

  return stdout?.match(/.+/g) ?? [];
}
