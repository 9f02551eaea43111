// pnpm does not reveal its credentials, so it does the fetching itself, with a copy of the project's settings.
import fs from 'node:fs';
import { join } from 'node:path';

import { CodemodError } from '../../errors.js';
import { Stage } from '../../project/stage.js';
import { PNPM_WORKSPACE } from '../glob-list.js';
import { readLock } from '../lock/read-lock.js';
import { readYamlConfig } from '../manifest.js';
import { entriesOf } from '../read-settings.js';
import { hideCredentials, parseAnswer, runTool } from '../run-tool.js';
import {
  anchorPath,
  formatSetting,
  isFetchSetting,
  QUICK_RETRIES,
  readFetchLines,
  registryKeyOf,
  writeNpmrc,
} from './npmrc.js';
import type { Dependencies, RegistryClient, Release } from './types.js';

/** A .pnpmfile.cjs that keeps pnpm from installing a fetched package's dependencies. */
const WITHOUT_DEPENDENCIES = `exports.hooks = {
  readPackage: (manifest) =>
    manifest.stepmodScratch
      ? manifest
      : { ...manifest, dependencies: {}, optionalDependencies: {}, peerDependencies: {} },
};
`;

export function listPnpmSettings(folder: string): [string, unknown][] {
  return entriesOf(
    parseAnswer('pnpm', runTool('pnpm', ['config', 'list', '--json'], folder)),
  );
}

/** The registries that pnpm has in a folder, by their keys in an .npmrc. */
function listRegistries(folder: string): Map<string, string> {
  const settings = new Map(listPnpmSettings(folder));
  // pnpm 10 lists `registries` as it was written, and its `view` does not read that.
  const declared = entriesOf(settings.get('registries')).map(
    ([scope, url]): [string, unknown] => [registryKeyOf(scope), url],
  );

  return new Map(
    [...settings, ...declared].filter(
      (entry): entry is [string, string] =>
        /^(@.+:)?registry$/.test(entry[0]) && typeof entry[1] === 'string',
    ),
  );
}

/** Gives the lines of the .npmrc. */
function copySettings(
  scratch: string,
  { folder, workspace }: { folder: string; workspace: string },
  registries: ReadonlyMap<string, string>,
): string[] {
  const lines = [
    ...[...new Set([workspace, folder])].flatMap(readFetchLines),
    // pnpm may have masked the password in a URL.
    ...[...registries].flatMap(([key, url]) =>
      /\/\/[^/]*@/.test(url) ? [] : formatSetting(key, url),
    ),
  ];
  const settings = entriesOf(
    readYamlConfig(new Stage(workspace), PNPM_WORKSPACE)?.value,
  )
    .filter(([key]) => isFetchSetting(key))
    .map(([key, value]) => [key, anchorPath(key, value, workspace)] as const);

  writeNpmrc(join(scratch, '.npmrc'), lines);
  fs.writeFileSync(
    join(scratch, PNPM_WORKSPACE),
    JSON.stringify({ ...Object.fromEntries(settings), packages: ['.'] }),
  );

  return lines;
}

/** @param folder The package in which the command runs. */
export function createPnpmClient(
  scratch: string,
  project: { folder: string; workspace: string },
): RegistryClient {
  const wanted = listRegistries(project.folder);
  const lines = copySettings(scratch, project, wanted);
  const pnpm = (...args: string[]) => runTool('pnpm', args, scratch);

  const version = runTool('pnpm', ['--version'], project.folder).trim();
  // The version of pnpm that the project pins knows where its credentials are.
  const packageManager =
    pnpm('--version').trim() === version ? undefined : `pnpm@${version}`;

  function writeManifest(dependencies: Dependencies): void {
    fs.writeFileSync(
      join(scratch, 'package.json'),
      JSON.stringify({ dependencies, packageManager, stepmodScratch: true }),
    );
  }

  function install(dependencies: Dependencies, ...flags: string[]): void {
    Object.keys(dependencies).forEach(checkScope);
    for (const name of ['node_modules', 'pnpm-lock.yaml'])
      fs.rmSync(join(scratch, name), { force: true, recursive: true });
    writeManifest(dependencies);
    pnpm(
      'install',
      '--ignore-scripts',
      '--no-frozen-lockfile',
      '--config.auto-install-peers=false',
      '--config.node-linker=hoisted',
      '--config.strict-peer-dependencies=false',
      ...flags,
    );
  }

  function installAlone({ name, range }: Release, ...flags: string[]): void {
    const hooks = join(scratch, '.pnpmfile.cjs');

    fs.writeFileSync(hooks, WITHOUT_DEPENDENCIES);
    install({ [name]: range }, ...flags);
    fs.rmSync(hooks);
  }

  writeManifest({});

  const copied = listRegistries(scratch);
  const trimSlash = (url = '') => url.replace(/\/$/, '');

  for (const [key, url] of wanted) {
    if (trimSlash(copied.get(key)) !== trimSlash(url))
      throw new CodemodError(
        `pnpm does not use the project's "${key}" outside the project, so nothing was fetched.`,
      );
  }

  /** pnpm skips a line of a project's .npmrc that it does not trust, and would ask its default registry. */
  function checkScope(name: string): void {
    const key = registryKeyOf(name);

    if (!copied.has(key) && lines.some((line) => line.startsWith(key)))
      throw new CodemodError(
        `pnpm ignores the "${key}" in the project's .npmrc, so ${name} would come from another registry. \`pnpm config list\` tells why.`,
      );
  }

  return {
    install,

    locate(name) {
      checkScope(name);

      return hideCredentials(
        copied.get(registryKeyOf(name)) ??
          copied.get('registry') ??
          "pnpm's default registry",
      );
    },

    view(spec, fields) {
      checkScope(spec);

      return parseAnswer('pnpm', pnpm('view', '--json', spec, ...fields));
    },

    fetchAfresh(release) {
      const empty = fs.mkdtempSync(join(scratch, 'store-'));

      installAlone(
        release,
        `--store-dir=${join(empty, 'store')}`,
        `--config.cache-dir=${join(empty, 'cache')}`,
        ...QUICK_RETRIES.map((setting) => `--config.${setting}`),
      );

      // pnpm keeps no tarball. It has checked the bytes against what it locked.
      const [locked] =
        readLock(scratch, 'pnpm')?.resolve({ ...release, folder: '.' }) ?? [];

      return { integrity: locked?.integrity ?? '' };
    },

    download(remote, folder) {
      const release =
        'url' in remote ? { name: 'fetched', range: remote.url } : remote;

      installAlone(release);

      // A copy, because the installed files are hard links into the user's store.
      return fs.promises.cp(
        join(scratch, 'node_modules', release.name),
        folder,
        {
          dereference: true,
          recursive: true,
        },
      );
    },
  };
}
