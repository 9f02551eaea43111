import type { BrokenVersions } from '../rendering/broken-versions.js';
import type { KeyPath } from '../../toolkit/config/key-path.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import { setYamlValue } from '../../toolkit/config/set-yaml-value.js';
import { PNPM_WORKSPACE } from '../../toolkit/packages/glob-list.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Workspace } from './describe-workspace.js';
import { overlaps } from './match-override.js';
import { readOverrides } from '../../toolkit/packages/read-overrides.js';

/** The version of a package that one parent is to get. */
export type ScopedOverride = Pick<
  BrokenVersions,
  'name' | 'parent' | 'replacement'
> & { readonly through: string };

type OverridePlace = { readonly keys: KeyPath; readonly path: string };

/** Adds the overrides, each with a note. */
export function writeOverrides<Override extends ScopedOverride>(
  project: Project,
  workspace: Workspace,
  overrides: readonly Override[],
  describe: (override: Override, path: string) => string,
): Change[] {
  const texts = new Map<string, string>();
  const notes: Change[] = [];

  for (const override of overrides) {
    const { keys, path } = placeOverride(project, workspace, override);
    const setValue = path === 'package.json' ? setJsonValue : setYamlValue;
    const text = texts.get(path) ?? project.readText(path) ?? '';

    texts.set(path, setValue({ path, text }, keys, override.replacement));
    notes.push({ kind: 'note', message: describe(override, path) });
  }

  return [
    ...[...texts].map(([path, text]): Change =>
      project.kindOf(path)
        ? { kind: 'edit', path, text }
        : { kind: 'create', path, content: text },
    ),
    ...notes,
  ];
}

/** Where the package manager reads an override that holds for that one parent. */
function placeOverride(
  project: Project,
  { manager, managerVersion }: Workspace,
  { name, parent, through }: ScopedOverride,
): OverridePlace {
  const path = 'package.json';
  const selector = `${parent.name}@${parent.range}`;

  if (manager === 'npm') return { keys: ['overrides', selector, name], path };

  // Neither Yarn takes a range for the parent, and other versions of it need other ranges.
  if (manager === 'yarn@4')
    return { keys: ['resolutions', `${name}@npm:${parent.asksFor}`], path };

  if (manager === 'yarn@1') {
    const chain = new Set(['**', through, parent.name, name]);

    return { keys: ['resolutions', [...chain].join('/')], path };
  }

  const keys = ['overrides', `${selector}>${name}`];

  return readsOverridesFromManifest(project, managerVersion)
    ? { keys: ['pnpm', ...keys], path }
    : { keys, path: PNPM_WORKSPACE };
}

/**
 * pnpm reads them from package.json up to 10, and from pnpm-workspace.yaml
 * since 10.5. Where it reads both, one list replaces the other.
 */
function readsOverridesFromManifest(
  project: Project,
  assumedVersion: string,
): boolean {
  const pin = String(readManifest(project)?.value['packageManager']);
  const version = /^pnpm@([\d.]+)/.exec(pin)?.[1] ?? assumedVersion;

  if (overlaps(version, '<10.5.0')) return true;
  if (overlaps(version, '>=11.0.0')) return false;

  return readOverrides(project, 'pnpm')[0]?.path === 'package.json';
}
