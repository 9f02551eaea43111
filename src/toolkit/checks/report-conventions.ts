// What a framework loads by its path has users that no import leads to.
import { posix } from 'node:path';

import { describeRole, type Role } from '../modules/conventions.js';
import { LocalPackages } from '../modules/local-packages.js';
import { childOf } from '../project/paths.js';
import type { Project } from '../project/types.js';
import type { Comparison } from './comparison.js';
import { reportMatches } from './report-old-names.js';
import { anyOf } from '../words.js';

/** A tool looks for such a file by its name, at the top of a package. */
const FOUND_BY_NAME =
  /^(\.[\w-]+rc(\.\w+)?|\.env|\.editorconfig|[\w-]+\.config\.\w+|[jt]sconfig\.json|[\w-]+\.toml|Dockerfile|Makefile)$/;

export function reportToolConfigs(comparison: Comparison): void {
  const { after, before, goneFiles, moves } = comparison;
  const isAtTop = (project: Project, path: string) =>
    !path.includes('/') ||
    project.kindOf(childOf(posix.dirname(path), 'package.json'));
  const nameOf = (path: string) =>
    posix.basename(path).replace(/(?<=.)\.([cm]?[jt]s|json|ya?ml)$/, '');

  for (const from of goneFiles) {
    const to = moves.get(from);

    const toolFolder = /^(\.[\w-]+|__mocks__)\//.exec(from)?.[0];
    const leavesFolder = toolFolder && !to?.includes(toolFolder);
    const leavesTop =
      to &&
      FOUND_BY_NAME.test(posix.basename(from)) &&
      isAtTop(before, from) &&
      (!isAtTop(after, to) || nameOf(from) !== nameOf(to));

    if (to && (leavesFolder || leavesTop))
      comparison.todo(
        to,
        1,
        `A tool finds ${from} by its name and place. Tell it where this file is now.`,
      );
  }
}

export function reportConventions(comparison: Comparison): void {
  const { goneFiles, graphBefore, moves } = comparison;
  const packages = new LocalPackages(comparison.after);
  const changed = new Map<string, string[]>();
  const lostNames = new Map<string, { old: string; role: Role }>();

  for (const old of goneFiles) {
    const to = moves.get(old);
    const was = describeRole(graphBefore.resolver.packages, old);
    const now = to === undefined ? undefined : describeRole(packages, to);

    // A file that nothing uses does no harm where it could be used by a name.
    const role =
      was ??
      (now?.names.length || now?.loader.importsExports ? undefined : now);

    if (!role || was?.key === now?.key || (to ?? old).endsWith('.hbs'))
      continue;
    for (const name of was?.names ?? []) lostNames.set(name, { old, role });

    // The uses of a file that has a name are listed, and deleting one that has none is the step's purpose.
    if (to && !was?.names.length)
      changed.set(role.loader.name, [
        ...(changed.get(role.loader.name) ?? []),
        old,
      ]);
  }

  for (const [loader, [first = '', ...others]] of changed)
    comparison.todo(
      comparison.newPathOf(first),
      1,
      `${loader} loads files here by their path. Check what relied on ${first}${others.length > 0 ? ` and ${others.length} more` : ''}, such as a URL or a name in a template.`,
    );

  for (const path of lostNames.size > 0 ? comparison.files : [])
    for (const name of describeRole(packages, path)?.names ?? [])
      lostNames.delete(name);

  if (lostNames.size === 0) return;

  reportMatches(
    comparison,
    new RegExp(`(?:${anyOf(lostNames.keys())})(?![\\w.-]|::|/\\w)`, 'g'),
    (name) => {
      const { old, role } = lostNames.get(name)!;

      return `${role.loader.name} gave this name to ${comparison.describeFate(old)}.`;
    },
    // In a template tag, a component's name is a variable.
    {
      isSure: true,
      isWanted: (path, name) =>
        /\.(hbs|md|vue|[jt]sx?)$/.test(path) ||
        (/\.g[jt]s$/.test(path) && name.includes('service')),
    },
  );
}
