import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

import { decodeText } from '../../toolkit/encoding.js';
import { describeCause, UsageError } from '../../toolkit/errors.js';
import { hashOf } from '../../toolkit/project/fingerprint.js';
import { relativeTo, resolveLinks } from '../../toolkit/project/paths.js';

export type Repository = {
  /** Names its clone and its results. It differs for two repositories of one name. */
  readonly id: string;
  /** As it was listed, without credentials. */
  readonly name: string;
  /** What git is given. It may hold credentials, so it is never stored. */
  readonly address: string;
  /** The address without credentials. */
  readonly origin: string;
  readonly credentials?: string | undefined;
  readonly hosted?: { readonly host: string; readonly path: string };
  readonly localPath?: string;
  /** The same on every machine, and wherever it stands in the list. */
  readonly shardKey: string;
};

export type Shard = { readonly index: number; readonly total: number };

// A password may hold a slash that should have been escaped.
const URL_FORM =
  /^([a-z][a-z\d+.-]*):\/\/(?:([^/]*|[^/:]*:(?!\d*\/).*)@)?([^/]+)\/(.+)$/i;
const SCP_FORM = /^(?:[^/@\s]+@)?([^/:@\s\\]{2,}):(?!\/\/|:)(.+)$/;

const withoutSuffix = (path: string) =>
  path.replace(/[\\/]?(\.git)?[\\/]*$/, '');

function idOf(key: string): string {
  const name = withoutSuffix(key).split(/[\\/]/).at(-1) ?? '';

  return `${name.replace(/\W+/g, '-').replace(/^-/, '').slice(0, 40)}-${hashOf(key).slice(0, 10)}`;
}

function fromHost(
  addresses: Pick<Repository, 'address' | 'credentials' | 'origin'>,
  host: string,
  path: string,
): Repository {
  const hosted = {
    host: host.toLowerCase(),
    path: withoutSuffix(path.replace(/^\/|\?.*/g, '')),
  };
  const key = `${hosted.host}/${hosted.path}`;

  return {
    ...addresses,
    hosted,
    id: idOf(key),
    name: addresses.origin,
    shardKey: key,
  };
}

function fromPath(name: string, path: string, folder: string): Repository {
  const candidates = [resolve(folder, path), resolve(path)];
  const localPath = resolveLinks(
    candidates
      .flatMap((candidate) => [candidate, `${candidate}.git`])
      .find((candidate) => fs.existsSync(candidate)) ?? resolve(folder, path),
  ).replace(/[\\/]\.git$/, '');

  return {
    address: localPath,
    id: idOf(localPath),
    localPath,
    name,
    origin: localPath,
    shardKey: relativeTo(folder, localPath),
  };
}

/** `undefined` where the entry is neither a URL nor a path. */
function parseEntry(entry: string, folder: string): Repository | undefined {
  const address = entry.replace(/^git\+(?=\w+:\/\/)/, '');

  if (/^-|^\w+::|\p{Cc}/u.test(entry)) return undefined;

  if (address.startsWith('file://')) {
    try {
      return fromPath(entry, fileURLToPath(address), folder);
    } catch {
      return undefined;
    }
  }

  const [, scheme, user, host = '', path = ''] = URL_FORM.exec(address) ?? [];

  if (scheme) {
    // For SSH, a bare user name is part of the address.
    const isSecret = scheme !== 'ssh' || user?.includes(':');
    const origin =
      user && !isSecret
        ? address
        : `${scheme}://${host}/${path.replace(/\?.*/, '')}`;

    return fromHost(
      { address, credentials: isSecret ? user : undefined, origin },
      scheme === 'ssh' ? host.replace(/:\d+$/, '') : host,
      path,
    );
  }

  const [, scpHost, scpPath = ''] = SCP_FORM.exec(entry) ?? [];

  if (scpHost) return fromHost({ address, origin: address }, scpHost, scpPath);

  return entry.includes('://') ? undefined : fromPath(entry, entry, folder);
}

/** The repositories that a file lists, each once. */
export function readRepositories(file: string): Repository[] {
  let bytes;

  try {
    bytes = fs.readFileSync(file);
  } catch (cause) {
    throw new UsageError(
      `Cannot read --repos ${file}: ${describeCause(cause)}.`,
      { cause },
    );
  }

  const folder = resolveLinks(dirname(resolve(file)));
  const found = new Map<string, Repository>();
  const lines = decodeText(bytes, file).split(/\r\n?|\n/);

  for (const [index, line] of lines.entries()) {
    const entry = line
      .trim()
      .replace(/^#.*|\s#.*/, '')
      .trim();

    if (!entry.isWellFormed())
      throw new UsageError(
        `${file}:${index + 1}: This is not UTF-8. Save the list as UTF-8.`,
      );

    const repository = entry && parseEntry(entry, folder);

    // The line is not quoted, since it may hold a token.
    if (repository === undefined)
      throw new UsageError(
        `${file}:${index + 1}: This is neither a git URL nor a path.`,
      );
    if (repository && !found.has(repository.id))
      found.set(repository.id, repository);
  }

  if (found.size === 0)
    throw new UsageError(
      `${file} lists no repository. Give one git URL or path on each line.`,
    );

  return [...found.values()];
}

export function parseShard(typed: string): Shard {
  const [, index = 0, total = 0] =
    /^(\d{1,6})\/(\d{1,6})$/.exec(typed)?.map(Number) ?? [];

  if (index >= 1 && index <= total) return { index, total };

  throw new UsageError(
    `--shard needs I/N with I from 1 to N, such as 2/5, and was given ${JSON.stringify(typed)}.`,
  );
}

export function isInShard(
  { shardKey }: Repository,
  { index, total }: Shard,
): boolean {
  return parseInt(hashOf(shardKey).slice(0, 12), 16) % total === index - 1;
}
