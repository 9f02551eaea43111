import { isRecord } from '../../config/key-path.js';
import { CodemodError } from '../../errors.js';
import type { RegistryClient } from './types.js';

export type Published = {
  readonly tags: Readonly<Record<string, unknown>>;
  readonly versions: readonly string[];
  readonly isDeprecated: (version: string) => boolean;
};

/** One answer for each version. `view` gives a lone answer in a list or not, by the tool's version. */
function toList(answer: unknown): unknown[] {
  return answer === undefined ? [] : [answer].flat();
}

/** The URL of each version that a spec selects. */
export function listTarballs(client: RegistryClient, spec: string): string[] {
  return toList(client.view(spec, ['name', 'version', 'dist']))
    .filter(isRecord)
    .map(({ dist }) => String(isRecord(dist) && dist['tarball']));
}

export function listPublished(client: RegistryClient, name: string): Published {
  const [answer] = toList(
    client.view(name, ['name', 'versions', 'dist-tags']),
  ).filter(isRecord);
  const tags = answer?.['dist-tags'];
  const versions = toList(answer?.['versions']).map(String);
  const deprecations = new Map<string, boolean>();

  if (versions.length === 0)
    throw new CodemodError(`${client.locate(name)} lists no versions of it.`);

  function askAbout(range: string): void {
    const fields = ['name', 'version', 'deprecated'];

    for (const release of toList(client.view(`${name}@${range}`, fields))) {
      if (isRecord(release))
        deprecations.set(String(release['version']), !!release['deprecated']);
    }
  }

  return {
    isDeprecated(version) {
      // Whole majors get deprecated. npm answers for each version of a range, and pnpm for one.
      if (deprecations.size === 1) askAbout(`<=${version}`);
      if (!deprecations.has(version)) askAbout(version);

      return deprecations.get(version) ?? false;
    },
    tags: isRecord(tags) ? tags : {},
    versions,
  };
}
