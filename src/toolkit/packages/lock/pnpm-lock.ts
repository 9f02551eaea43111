import type { Source } from '../../code-frame.js';
import { DEPENDENCY_FIELDS } from '../dependencies.js';
import { entriesOf } from '../read-settings.js';
import { parseLockYaml } from './parse-lock-yaml.js';
import { fieldsOf, type Lock, type Locked, textOf } from './types.js';

/** Format 9 writes a@1.0.0, format 6 /a@1.0.0(peer), and format 5 /a/1.0.0_peer. The older two may start with a host. */
const KEY =
  /(?:^|\/)((?:@[^/@]+\/)?[^/@]+)[@/](\d+\.\d+\.\d+[^(_/]*)(?:[(_]|$)/;

export function parsePnpmLock(source: Source): Lock {
  // A first document locks pnpm itself.
  const text = source.text.split(/^---\r?$/m).at(-1) ?? '';
  const file = parseLockYaml({ ...source, text });
  const importers = fieldsOf(file['importers'] ?? { '.': file });
  const byKey = new Map<string, Locked>();

  for (const [key, entry] of entriesOf(file['packages'])) {
    const { name, resolution, version } = fieldsOf(entry);
    const { integrity, tarball } = fieldsOf(resolution);
    const [, keyName, keyVersion] = KEY.exec(key) ?? [];

    byKey.set(key, {
      integrity: textOf(integrity),
      name: textOf(name) ?? keyName ?? key.replace(/(?<=.)@.*/, ''),
      url: textOf(tarball),
      version: textOf(version) ?? keyVersion ?? '',
    });
  }

  return {
    all: [...byKey.values()],
    resolve({ folder, name }) {
      const importer = fieldsOf(importers[folder]);
      const entry = DEPENDENCY_FIELDS.map(
        (field) => fieldsOf(importer[field])[name],
      ).find(Boolean);
      const reference = textOf(entry) ?? textOf(fieldsOf(entry)['version']);

      if (!reference) return [];

      const bare = reference.replace(/\(.*/, '');

      // The reference of an alias is a whole key.
      return [
        reference,
        bare,
        `${name}@${bare}`,
        `/${name}@${reference}`,
        `/${name}/${reference}`,
      ]
        .flatMap((key) => byKey.get(key) ?? [])
        .slice(0, 1);
    },
  };
}
