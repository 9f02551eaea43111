import type { Member } from './members.js';

/** The ranges with which the packages install a dependency. */
export function listDeclaredRanges(
  packages: readonly Member[],
  name: string,
): string[] {
  return packages
    .flatMap(({ manifest: { value } }) => [
      value.dependencies?.[name],
      value.devDependencies?.[name],
    ])
    .filter((range) => typeof range === 'string');
}
