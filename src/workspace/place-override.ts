import type { BrokenVersions } from '../rendering/broken-versions.js';
import type { KeyPath } from '../toolkit/config/key-path.js';
import { PNPM_WORKSPACE } from '../toolkit/packages/glob-list.js';
import { readManifest } from '../toolkit/packages/manifest.js';
import type { Project } from '../toolkit/project/types.js';
import type { Workspace } from './describe-workspace.js';
import { overlaps } from './match-override.js';
import { readOverrides } from './read-overrides.js';

export type OverridePlace = { readonly keys: KeyPath; readonly path: string };

/** Where the package manager reads an override that holds for that one parent. */
export function placeOverride(
  project: Project,
  { manager, managerVersion }: Workspace,
  { name, parent, through }: BrokenVersions,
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
