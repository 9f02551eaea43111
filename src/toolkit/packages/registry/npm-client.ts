import fs from 'node:fs';
import { join } from 'node:path';

import { hideCredentials, parseAnswer, runTool } from '../run-tool.js';
import { unpack } from '../unpack.js';
import {
  formatSetting,
  QUICK_RETRIES,
  readFetchLines,
  registryKeyOf,
  type Settings,
  writeNpmrc,
} from './npmrc.js';
import type { RegistryClient, RemotePackage } from './types.js';

const SECRET_SETTING = /(^|:)(_auth|_authToken|_password)$/;

/**
 * npm with the user's own settings, and those of the project.
 *
 * @param folders Those whose .npmrc applies. The last one wins.
 */
export function createNpmClient(
  scratch: string,
  folders: readonly string[],
): RegistryClient {
  writeNpmrc(
    join(scratch, '.npmrc'),
    [...new Set(folders)].flatMap(readFetchLines),
  );

  return createClient(scratch, process.env);
}

/** npm with these settings and no others, so that it fetches what another package manager would. */
export function createIsolatedNpmClient(
  scratch: string,
  settings: Settings,
): RegistryClient {
  const userconfig = join(scratch, 'user.npmrc');
  const env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^npm_config_(?!cache$)/i.test(name),
      ),
    ),
    npm_config_globalconfig: join(scratch, 'global.npmrc'),
    npm_config_update_notifier: 'false',
    npm_config_userconfig: userconfig,
  };
  const lines = Object.entries(settings).flatMap(([key, value], index) => {
    if (typeof value !== 'string' || !SECRET_SETTING.test(key))
      return formatSetting(key, value);

    // A killed process leaves the scratch folder behind, so no token is written there.
    env[`STEPMOD_SECRET_${index}`] = value;

    return `${key}=\${STEPMOD_SECRET_${index}}`;
  });

  writeNpmrc(userconfig, lines);

  return createClient(scratch, env);
}

function specOf(remote: RemotePackage): string {
  return 'url' in remote ? remote.url : `${remote.name}@${remote.range}`;
}

function createClient(scratch: string, env: NodeJS.ProcessEnv): RegistryClient {
  const manifest = join(scratch, 'package.json');
  const npm = (...args: string[]) => runTool('npm', args, scratch, env);

  // This makes the folder npm's project. In the user's, `devEngines` may forbid npm.
  fs.writeFileSync(manifest, '{}');

  function pack(remote: RemotePackage, ...flags: string[]): string {
    const destination = fs.mkdtempSync(join(scratch, 'tarball-'));

    npm(
      'pack',
      '--ignore-scripts',
      '--loglevel=error',
      `--pack-destination=${destination}`,
      // npm 12 refuses URLs by default. The user has agreed to this one.
      ...('url' in remote ? ['--allow-remote=all'] : []),
      ...flags,
      '--',
      specOf(remote),
    );

    const [file = ''] = fs.readdirSync(destination);

    return join(destination, file);
  }

  return {
    locate(name) {
      try {
        for (const key of new Set([registryKeyOf(name), 'registry'])) {
          const url = npm('config', 'get', key).trim();

          if (url !== 'undefined') return hideCredentials(url);
        }
      } catch (error) {
        // npm does not show a URL that holds a password.
        if (!/protected/.test(String(error))) throw error;
      }

      return `the registry that "${registryKeyOf(name)}" names in .npmrc`;
    },

    view: (spec, fields) =>
      parseAnswer('npm', npm('view', '--json', '--', spec, ...fields)),

    download: (remote, folder) =>
      unpack(pack(remote), folder, hideCredentials(specOf(remote))),

    fetchAfresh: (release) => ({
      tarball: pack(
        release,
        `--cache=${fs.mkdtempSync(join(scratch, 'cache-'))}`,
        ...QUICK_RETRIES.map((setting) => `--${setting}`),
      ),
    }),

    install(dependencies) {
      fs.writeFileSync(manifest, JSON.stringify({ dependencies }));
      npm(
        'install',
        '--ignore-scripts',
        '--legacy-peer-deps',
        '--no-audit',
        '--no-fund',
        '--no-package-lock',
      );
    },
  };
}
