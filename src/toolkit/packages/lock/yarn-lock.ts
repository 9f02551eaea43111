import type { Source } from '../../code-frame.js';
import { parseSpecifier } from '../specifier.js';
import { parseLockYaml } from './parse-lock-yaml.js';
import { fieldsOf, type Lock, type Locked, textOf } from './types.js';

/** Splits `@corp/kit@npm:^1.0.0` after the name. */
function parseDescriptor(text: string): { name: string; range: string } {
  const [, name = text, range = ''] = /^(.[^@]*)@(.*)$/.exec(text) ?? [];

  return { name, range };
}

function readClassicEntry(descriptor: string, entry: unknown): Locked {
  const { integrity, resolved, version } = fieldsOf(entry);
  const { name, range } = parseDescriptor(descriptor);
  // Before Yarn 1.10, the only hash stood at the end of the URL.
  const [, sha1] = /#([\da-f]{40})$/.exec(String(resolved)) ?? [];

  return {
    integrity:
      textOf(integrity) ??
      (sha1 && `sha1-${Buffer.from(sha1, 'hex').toString('base64')}`),
    name: parseSpecifier(range).alias ?? name,
    url: textOf(resolved),
    version: String(version),
  };
}

/** `undefined` for a workspace, a link or a patch. A patched package has an entry of its own too. */
function readModernEntry(entry: unknown, cacheKey: string): Locked | undefined {
  const { checksum, resolution, version } = fieldsOf(entry);
  const { name, range } = parseDescriptor(String(resolution));
  const [hash, ownKey] = textOf(checksum)?.split('/').reverse() ?? [];
  const binding = new URLSearchParams(range.split('::')[1]);

  if (!range.startsWith('npm:')) return undefined;

  return {
    ...(hash && { checksum: { cacheKey: ownKey ?? cacheKey, hash } }),
    name,
    url: binding.get('__archiveUrl') ?? undefined,
    version: String(version),
  };
}

export function parseYarnLock(source: Source): Lock {
  const { __metadata: metadata, ...file } = parseLockYaml(source);
  const entries = Object.entries(file).flatMap(([key, entry]) =>
    key.split(/ *, */).flatMap((descriptor) => {
      const locked = metadata
        ? readModernEntry(entry, String(fieldsOf(metadata)['cacheKey']))
        : readClassicEntry(descriptor, entry);

      return locked ? { ...parseDescriptor(descriptor), locked } : [];
    }),
  );

  return {
    all: entries.map(({ locked }) => locked),
    resolve({ name, range }) {
      const named = entries.filter((entry) => entry.name === name);
      const exact = named.filter((entry) =>
        [range, `npm:${range}`].includes(entry.range),
      );

      // A resolution, or a range that was edited since, leaves no entry under this range.
      return (exact.length > 0 ? exact : named).map(({ locked }) => locked);
    },
  };
}
