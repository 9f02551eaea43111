// The settings that say where packages come from, as npm, pnpm and Yarn 1 name them.
import fs from 'node:fs';
import { join, resolve } from 'node:path';

import { unlessMissing } from '../../project/paths.js';

export type Settings = Readonly<Record<string, unknown>>;

const FETCH_SETTING =
  /^(\/\/|_|allow-(git|remote)|fetch)|^(before|ca(\[\])?|cache|cafile|cert|key|userconfig|username)$|auth|local-?address|offline|proxy|registr|release-?age|strict-?ssl/i;

const PATH_SETTING = /^(cache|userconfig)$|file$/i;

/** npm and pnpm take bytes that miss their hash for a network fault, and by default wait over a minute to try again. */
export const QUICK_RETRIES = [
  'fetch-retry-mintimeout=1000',
  'fetch-retry-maxtimeout=1000',
];

/** Other settings, such as `modules-dir`, could make an install in the scratch folder write elsewhere. */
export function isFetchSetting(key: string): boolean {
  return FETCH_SETTING.test(key);
}

/** The value, so that it means the same in another folder. */
export function anchorPath<Value>(
  key: string,
  value: Value,
  folder: string,
): string | Value {
  return typeof value === 'string' &&
    PATH_SETTING.test(key) &&
    !/^(~|\$\{|$)/.test(value)
    ? resolve(folder, value)
    : value;
}

/** The key that names the registry of a package's scope. */
export function registryKeyOf(name: string): string {
  return name.startsWith('@') ? `${name.split('/')[0]}:registry` : 'registry';
}

/** What the keys of a registry's credentials start with: `//host/path/:`. */
export function credentialPrefixOf(registry: string): string {
  const { host, pathname } = new URL(registry);

  return `//${host}${pathname.replace(/\/?$/, '/')}:`;
}

/** The lines of a folder's .npmrc that are about fetching. Variables in them stay for the tool to expand. */
export function readFetchLines(folder: string): string[] {
  const text = unlessMissing(() =>
    fs.readFileSync(join(folder, '.npmrc'), 'utf8'),
  );

  return (text ?? '').split(/[\r\n]+/).flatMap((line) => {
    const [, key = '', value = ''] =
      /^([^#;=][^=]*?)\s*(?:=\s*(.*))?$/.exec(line.trim()) ?? [];
    const bare = (word: string) => word.replace(/^(["'])(.*)\1$/, '$2');
    const path = anchorPath(bare(key), bare(value), folder);

    if (!isFetchSetting(bare(key))) return [];

    return path === bare(value) ? line.trim() : formatSetting(key, path);
  });
}

export function formatSetting(key: string, value: unknown): string[] {
  if (value === undefined || value === null) return [];

  return Array.isArray(value)
    ? value.flatMap((item) => formatSetting(`${key}[]`, item))
    : [`${key}=${JSON.stringify(value)}`];
}

export function writeNpmrc(path: string, lines: readonly string[]): void {
  fs.writeFileSync(path, lines.map((line) => `${line}\n`).join(''), {
    mode: 0o600,
  });
}
