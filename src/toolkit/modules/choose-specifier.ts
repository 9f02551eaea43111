// A specifier for a file that has moved, in the style of the one that it had.
// Candidates are put forward from the most alike on, and the resolver judges each.
import { posix } from 'node:path';

import type { Resolver } from './resolver.js';
import {
  extensionOf,
  isRelative,
  outputExtensionOf,
  relativeSpecifier,
  splitQuery,
  withoutExtension,
} from './specifier.js';

export type Link = { readonly importer: string; readonly target: string };

/** The ways to end a specifier for a file: as its folder, without an extension, with that of its output, and with its own. */
function listForms(path: string): string[] {
  const stem = withoutExtension(path);

  return [
    posix.basename(stem) === 'index' ? posix.dirname(stem) : stem,
    stem,
    stem + outputExtensionOf(path),
    path,
  ];
}

/** Which of those forms a specifier has. */
function findForm(specifier: string, target: string): number {
  const name = posix.basename(specifier);
  const stem = posix.basename(withoutExtension(target));

  if (name === stem + extensionOf(target)) return 3;
  if (name === stem + outputExtensionOf(target)) return 2;

  return name === 'index' && stem === 'index' ? 1 : 0;
}

/** `@/a/b` for `src/a/b` suggests that `@/a` is `src/a`, and that `@` is `src`. */
function listByPrefix(
  specifier: string,
  oldPath: string,
  newPath: string,
): string[] {
  const prefix = specifier.split('/');
  const folder = oldPath.split('/');
  const candidates: string[] = [];

  while (prefix.length > 0 && prefix.at(-1) === folder.at(-1)) {
    prefix.pop();
    folder.pop();

    const way = posix.relative(`/${folder.join('/')}`, `/${newPath}`);

    if (!way.startsWith('..'))
      candidates.push([...prefix, way].filter(Boolean).join('/'));
  }

  return candidates;
}

function listByAlias(
  resolver: Resolver,
  importer: string,
  path: string,
): string[] {
  return resolver.native.listAliases(importer).flatMap(([pattern, target]) => {
    const [start = '', end] = target.split('*');

    if (end === undefined) return pattern;

    return path.startsWith(start)
      ? pattern.replace('*', () => path.slice(start.length))
      : [];
  });
}

/** The package's name, with each ending of the path. */
function listByPackage(
  resolver: Resolver,
  { target }: Link,
  path: string,
): string[] {
  const owner = resolver.packages.holding(target);
  const name = owner?.manifest['name'];

  if (!owner || typeof name !== 'string') return [];

  const segments = posix.relative(owner.folder, path).split('/');

  return [
    name,
    ...segments
      .map((_, index) => [name, ...segments.slice(index)].join('/'))
      .reverse(),
  ];
}

/** Whether a relative specifier would reach into another package. */
export function crossesPackages(
  { packages }: Resolver,
  { importer, target }: Link,
): boolean {
  return packages.holding(importer) !== packages.holding(target);
}

/**
 * @param resolver Sees the project after the move.
 * @returns `undefined` where no specifier leads to the file.
 */
export function chooseSpecifier(
  resolver: Resolver,
  specifier: string,
  before: Link,
  after: Link,
): string | undefined {
  const [old, query] = splitQuery(specifier);
  const { importer, target } = after;
  const form = findForm(old, before.target);
  const oldPath = listForms(before.target)[form] as string;
  const forms = listForms(target);
  const paths = [...new Set([forms[form] as string, ...forms])];
  const relative = paths.map((path) =>
    relativeSpecifier(posix.dirname(importer), path),
  );
  const named = () => [
    ...paths.flatMap((path) => listByPrefix(old, oldPath, path)),
    ...paths.flatMap((path) => listByAlias(resolver, importer, path)),
    ...(crossesPackages(resolver, after)
      ? paths.flatMap((path) => listByPackage(resolver, after, path))
      : []),
  ];
  const staysRelative =
    isRelative(old) &&
    (crossesPackages(resolver, before) || !crossesPackages(resolver, after));
  const candidates = staysRelative
    ? relative
    : [...named().filter((each) => !isRelative(each)), ...relative];
  const found = candidates.find(
    (each) => resolver.resolve(importer, each) === target,
  );

  return found && found + query;
}
