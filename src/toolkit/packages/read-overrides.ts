import { isRecord, type KeyPath } from '../config/key-path.js';
import { PNPM_WORKSPACE } from './glob-list.js';
import { readManifest } from './manifest.js';
import type { PackageManager } from './package-manager.js';
import type { Project } from '../project/types.js';
import { entriesOf, readSettings } from './read-settings.js';

/** A package's name, and the range that narrows it, as in `execa@9`. */
export type Selector = {
  readonly name: string;
  readonly range: string | undefined;
};

/** An entry of the root's `overrides` or `resolutions`. */
export type Override = {
  /** Where its value stands in the file. */
  readonly keys: KeyPath;
  /** Absent where it holds for every package that asks for the target. */
  readonly parent: Selector | undefined;
  readonly path: string;
  readonly target: Selector;
  readonly value: string;
};

export function readOverrides(
  project: Project,
  manager: PackageManager,
): Override[] {
  const path = 'package.json';
  const manifest: Record<string, unknown> = readManifest(project)?.value ?? {};
  const { overrides, pnpm, resolutions } = manifest;

  if (manager === 'npm') return readNested(['overrides'], overrides, undefined);
  if (manager !== 'pnpm')
    return readFlat(path, ['resolutions'], resolutions, splitYarnKey);

  const settings = readSettings(project, PNPM_WORKSPACE, 'overrides');

  return [
    ...readFlat(
      PNPM_WORKSPACE,
      ['overrides'],
      settings['overrides'],
      splitPnpmKey,
    ),
    ...readFlat(
      path,
      ['pnpm', 'overrides'],
      isRecord(pnpm) && pnpm['overrides'],
      splitPnpmKey,
    ),
    ...readFlat(path, ['resolutions'], resolutions, splitPnpmKey),
  ];
}

/** `a@1>b`. The `>` of a range, as in `a@>1`, does not separate. */
function splitPnpmKey(key: string): string[] {
  return key.split(/(?<![ |@])>/);
}

/** `a/@scope/b`, with or without wildcards between the names. */
function splitYarnKey(key: string): string[] {
  const parts = key.match(/(?:@[^/]+\/)?[^/]+/g) ?? [];

  return parts.filter((part) => part !== '**');
}

function readFlat(
  path: string,
  tableKeys: KeyPath,
  table: unknown,
  split: (key: string) => string[],
): Override[] {
  return entriesOf(table).map(([key, value]) => {
    const [target = toSelector(key), parent] = split(key)
      .map(toSelector)
      .reverse();

    return {
      keys: [...tableKeys, key],
      parent,
      path,
      target,
      value: String(value),
    };
  });
}

/** npm nests a package's overrides under it, where `.` is the package itself. */
function readNested(
  tableKeys: KeyPath,
  table: unknown,
  parent: Selector | undefined,
): Override[] {
  return entriesOf(table)
    .filter(([key]) => key !== '.')
    .flatMap(([key, setting]) => {
      const target = toSelector(key);
      const keys = [...tableKeys, key];
      const value = isRecord(setting) ? setting['.'] : setting;

      return [
        ...(typeof value === 'string'
          ? [
              {
                keys: isRecord(setting) ? [...keys, '.'] : keys,
                parent,
                path: 'package.json',
                target,
                value,
              },
            ]
          : []),
        ...readNested(keys, setting, target),
      ];
    });
}

/** `a`, or `a@1` with its range. */
export function toSelector(text: string): Selector {
  const at = text.indexOf('@', 1);

  return at < 0
    ? { name: text, range: undefined }
    : {
        name: text.slice(0, at),
        range: text.slice(at + 1).replace(/^npm:/, ''),
      };
}
