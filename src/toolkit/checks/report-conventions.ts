// What a framework loads by its path has users that no import leads to.
import { describeRole, type Role } from '../modules/conventions.js';
import { LocalPackages } from '../modules/local-packages.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';
import { reportMatches } from './report-old-names.js';
import { anyOf } from '../words.js';

/** Node reads a .js file as the nearest package.json says. */
export function reportModuleKinds(comparison: Comparison): void {
  const { after, graphBefore, moves } = comparison;
  const packages = new LocalPackages(after);

  for (const [from, to] of moves) {
    const was =
      graphBefore.resolver.packages.holding(from)?.manifest['type'] ===
      'module';
    const is = packages.holding(to)?.manifest['type'] === 'module';
    const isCommonJs = () =>
      /^(module\.exports|exports\.)/m.test(peekText(after, to));

    if (
      from.endsWith('.js') &&
      to.endsWith('.js') &&
      is &&
      !was &&
      isCommonJs()
    )
      comparison.todo(
        to,
        1,
        'This file is CommonJS, and its new package has "type": "module". Name it .cjs, or convert it.',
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
    new RegExp(`(?:${anyOf(lostNames.keys())})(?![\\w:./-])`, 'g'),
    (name) => {
      const { old, role } = lostNames.get(name)!;

      return `${role.loader.name} gave this name to ${comparison.describeFate(old)}.`;
    },
    // In a template tag, a name is a variable.
    { isSure: true, isWanted: (path) => /\.(hbs|md|vue|[jt]sx?)$/.test(path) },
  );
}
