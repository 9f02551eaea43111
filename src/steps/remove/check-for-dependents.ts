import { posix } from 'node:path';

import { CodemodError } from '../../toolkit/errors.js';
import { DEPENDENCY_FIELDS } from '../../toolkit/packages/dependencies.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { RemoveOptions } from '../../types/index.js';
import {
  listMembers,
  type Member,
} from '../../scaffolder/workspace/members.js';
import { findLeaving } from './find-leaving.js';

/** Refuses while a package that stays needs one that goes, or lies inside it. */
export function checkForDependents(
  project: Project,
  options: RemoveOptions,
): Change[] {
  const { kept, packages: leaving } = findLeaving(project, options);
  const root = readManifest(project);
  const staying = [
    ...(root
      ? [{ location: '.', manifest: root, name: root.value.name ?? 'the root' }]
      : []),
    ...listMembers(project).filter(
      ({ location }) => !leaving.some((member) => member.location === location),
    ),
  ];

  for (const target of leaving) {
    const inner = staying.find(({ location }) =>
      location.startsWith(`${target.location}/`),
    );
    const dependents = staying.filter((member) => dependsOn(member, target));

    if (inner)
      throw new CodemodError(
        `The package ${inner.name} lies inside ${target.location}. Move it away first.`,
        { path: inner.location },
      );

    if (dependents[0])
      throw new CodemodError(
        `Cannot remove ${target.name}: other packages depend on it. Remove that dependency first, from:${dependents.map(({ manifest, name }) => `\n  ${name} (${manifest.path})`).join('')}${kept.map((sentence) => `\n${sentence}`).join('')}`,
        { path: dependents[0].manifest.path },
      );
  }

  return [];
}

/** By its name, through an alias, or by its path. */
function dependsOn({ location, manifest }: Member, target: Member): boolean {
  return DEPENDENCY_FIELDS.flatMap((field) =>
    Object.entries(manifest.value[field] ?? {}),
  ).some(([name, range]) => {
    const spec = String(range).replace(
      /^(file|link|npm|portal|workspace):/,
      '',
    );

    return (
      name === target.name ||
      (spec !== range && `${spec}@`.startsWith(`${target.name}@`)) ||
      posix.join(location, spec, '.') === target.location
    );
  });
}
