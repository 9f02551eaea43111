// What a registry says of a hash proves nothing, since it can copy the hash from a lock file. Only bytes do.
import { createHash } from 'node:crypto';
import fs from 'node:fs';

import { CodemodError } from '../../errors.js';
import type { Locked } from '../lock/types.js';
import { listTarballs } from './published.js';
import type { Fetched, RegistryClient, Release } from './types.js';
import { computeYarnChecksum } from './yarn-checksum.js';

export function hostOf(url: string | undefined): string | undefined {
  return url && /^https?:/.test(url) && URL.canParse(url)
    ? new URL(url).host
    : undefined;
}

function listHashes(integrity = ''): string[] {
  return integrity.match(/\bsha(1|256|384|512)-[\w+/=]+/g) ?? [];
}

export function hasHash({ checksum, integrity }: Locked): boolean {
  return checksum !== undefined || listHashes(integrity).length > 0;
}

function isSame(fetched: Fetched, locked: Locked, folder: string): boolean {
  const { checksum, name } = locked;
  const hashes = listHashes(locked.integrity);

  if ('integrity' in fetched) {
    const claimed = fetched.integrity.trim().split(/\s+/);

    // Bytes pass a list of hashes if they fit one, so each must be ours.
    return claimed.every((hash) => hashes.includes(hash));
  }

  if (checksum)
    return (
      computeYarnChecksum(folder, fetched.tarball, { ...checksum, name }) ===
      checksum.hash
    );

  const bytes = fs.readFileSync(fetched.tarball);

  return hashes.some((hash) => {
    const [algorithm = '', digest] = hash.split('-');

    return createHash(algorithm).update(bytes).digest('base64') === digest;
  });
}

/**
 * Gives why the registry's copy of a locked version does not vouch for the
 * wanted release, or `undefined` where it does.
 *
 * @param folder The project of the lock file.
 */
export function compareLocked(
  client: RegistryClient,
  locked: Locked,
  wanted: Release,
  folder: string,
): string | undefined {
  const release = { name: locked.name, range: locked.version };
  const listHosts = ({ name, range }: Release) =>
    listTarballs(client, `${name}@${range}`).map(hostOf);

  try {
    const hosts = listHosts(release);
    const [host] = hosts;

    if (hosts.length === 0) return 'the registry does not have that version';

    // A registry could send us to the real one for the old version alone.
    if (
      host !== hostOf(client.locate(wanted.name)) &&
      listHosts(wanted).some((other) => other !== host)
    )
      return `the registry leaves that version to another host, ${host}`;

    return isSame(client.fetchAfresh(release), locked, folder)
      ? undefined
      : "the registry's copy has other bytes";
  } catch (error) {
    if (!(error instanceof CodemodError)) throw error;

    return `the two could not be compared (${error.message})`;
  }
}
