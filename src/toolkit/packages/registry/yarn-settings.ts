// Yarn cannot fetch one package alone. So it is asked for its settings, and npm fetches with those.
import { isRecord } from '../../config/key-path.js';
import { CodemodError } from '../../errors.js';
import { entriesOf } from '../read-settings.js';
import { MissingToolError, parseAnswer, runTool } from '../run-tool.js';
import {
  anchorPath,
  credentialPrefixOf,
  isFetchSetting,
  registryKeyOf,
  type Settings,
} from './npmrc.js';

const UNBOUND_CREDENTIALS = ['_auth', '_authToken', '_password', 'username'];

/** npm's name for each of Yarn 4's network settings. */
const NETWORK_SETTINGS = {
  enableStrictSsl: 'strict-ssl',
  httpProxy: 'proxy',
  httpsCaFilePath: 'cafile',
  httpsProxy: 'https-proxy',
};

const asSettings = (value: unknown): Settings => (isRecord(value) ? value : {});

function parseLines(output: string): Settings[] {
  return output
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => asSettings(parseAnswer('yarn', line)));
}

function checkUrl(registry: unknown): string {
  if (typeof registry === 'string' && URL.canParse(registry)) return registry;

  throw new CodemodError("A registry in Yarn's settings is not a URL.");
}

function readClassicSettings(folder: string): Settings {
  const [own = {}, npm = {}] = parseLines(
    runTool('yarn', ['config', 'list', '--json'], folder),
  )
    .filter(({ type }) => type === 'inspect')
    .map(({ data }) => asSettings(data));
  // For a registry, Yarn 1 prefers .npmrc to .yarnrc.
  const all: Settings = {
    ...own,
    ...npm,
    registry: checkUrl(
      own['--install.registry'] ?? npm['registry'] ?? own['registry'],
    ),
  };
  const settings = new Map(
    Object.entries(all)
      .filter(([key]) => isFetchSetting(key) && !/^(--|userconfig)/.test(key))
      .map(([key, value]) => [key, anchorPath(key, value, folder)]),
  );

  // npm takes no credentials that are not bound to a registry.
  for (const [key, registry] of Object.entries(all)) {
    if (!/^(@.+:)?registry$/.test(key)) continue;

    const prefix = credentialPrefixOf(checkUrl(registry));

    if (Object.keys(all).some((other) => other.startsWith(`${prefix}_`)))
      continue;
    for (const name of UNBOUND_CREDENTIALS)
      settings.set(prefix + name, all[name]);
  }

  for (const name of UNBOUND_CREDENTIALS) settings.delete(name);

  return Object.fromEntries(settings);
}

function toCredentials(registry: string, source: Settings = {}): Settings {
  const { npmAuthIdent: ident, npmAuthToken: token } = source;
  const prefix = credentialPrefixOf(registry);
  const basic =
    typeof ident === 'string' && ident.includes(':')
      ? Buffer.from(ident).toString('base64')
      : ident;

  return {
    [`${prefix}_auth`]: token ? undefined : basic,
    [`${prefix}_authToken`]: token,
  };
}

/** @param name Its scope's credentials win where several scopes share a registry. */
function readModernSettings(folder: string, name: string): Settings {
  const yarn = (...args: string[]) =>
    runTool('yarn', ['config', ...args, '--json'], folder);
  const listed: Settings = Object.fromEntries(
    parseLines(yarn()).map(({ effective, key }) => [String(key), effective]),
  );
  // The list hides secrets, and shows maps as empty.
  const reveal = (key: string) =>
    listed[key] && parseAnswer('yarn', yarn('get', key, '--no-redacted'));
  const fallback = {
    npmAuthIdent: reveal('npmAuthIdent'),
    npmAuthToken: reveal('npmAuthToken'),
  };
  const byRegistry = new Map(
    entriesOf(reveal('npmRegistries')).map(([url, source]) => [
      credentialPrefixOf(checkUrl(url.replace(/^\/\//, 'https://'))),
      asSettings(source),
    ]),
  );
  const scopes = entriesOf(reveal('npmScopes')).map(
    ([scope, source]) => [`@${scope}:registry`, asSettings(source)] as const,
  );
  const settings: Record<string, unknown> = {};

  for (const [key, source] of [
    ['registry', { npmRegistryServer: listed['npmRegistryServer'] }] as const,
    ...scopes,
    ...scopes.filter(([key]) => key === registryKeyOf(name)),
  ] as (readonly [string, Settings])[]) {
    const registry = checkUrl(
      source['npmRegistryServer'] ?? listed['npmRegistryServer'],
    );
    const prefix = credentialPrefixOf(registry);
    const hasOwn = source['npmAuthToken'] ?? source['npmAuthIdent'];
    const isTaken =
      settings[`${prefix}_authToken`] ?? settings[`${prefix}_auth`];

    settings[key] = registry;
    settings[`${prefix}certfile`] = listed['httpsCertFilePath'];
    settings[`${prefix}keyfile`] = listed['httpsKeyFilePath'];
    if (hasOwn || !isTaken)
      Object.assign(
        settings,
        toCredentials(
          registry,
          hasOwn ? source : (byRegistry.get(prefix) ?? fallback),
        ),
      );
  }

  for (const [key, npmKey] of Object.entries(NETWORK_SETTINGS))
    settings[npmKey] = listed[key];

  return { ...settings, offline: listed['enableNetwork'] === false };
}

/**
 * The registries, credentials and proxies that Yarn uses in a folder, as npm's settings.
 *
 * @param choice `yarn@1`, `yarn@4`, or `yarn` where the project does not tell.
 * @param name The package to fetch.
 */
export function readYarnSettings(
  folder: string,
  choice: string,
  name: string,
): Settings {
  const version = runTool('yarn', ['--version'], folder).trim();
  const isClassic = /^[01]\./.test(version);

  if (choice === (isClassic ? 'yarn@4' : 'yarn@1'))
    throw new MissingToolError(
      `\`yarn\` is version ${version}, which does not read this project's settings`,
    );

  return isClassic
    ? readClassicSettings(folder)
    : readModernSettings(folder, name);
}
