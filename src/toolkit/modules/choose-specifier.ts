// A specifier for a file that has moved, in the style of the one that it had.
// Candidates are put forward from the most alike on, and the resolver judges each.
import { posix } from 'node:path';

import { joinPath } from '../project/paths.js';
import type { Resolver } from './resolver.js';
import {
  extensionOf,
  isRelative,
  outputExtensionOf,
  packageOf,
  relativeSpecifier,
  splitQuery,
  withoutExtension,
} from './specifier.js';
import { moduleNameOf } from './twins.js';

export type Link = { readonly importer: string; readonly target: string };

/** `undefined` where the importer has no relative specifier to go by. */
export type Style = { readonly hasExtensions: boolean | undefined };

/** The ways to end a specifier for a file: as its folder, without an extension, with that of its output, and with its own. */
function listForms(path: string, isForPlatform: boolean): string[] {
  const stem = withoutExtension(path);
  const name = isForPlatform ? moduleNameOf(path) : stem;

  return [
    posix.basename(name) === 'index' ? posix.dirname(name) : name,
    name,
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

  return name === 'index' && /^index(\.|$)/.test(stem) ? 1 : 0;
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

    // `baseUrl` is often there for `paths` alone, and the bundler does not know it.
    if (pattern === '*') return [];
    if (end === undefined) return pattern;

    return path.startsWith(start)
      ? pattern.replace('*', () => path.slice(start.length))
      : [];
  });
}

/** The package's name, with each ending of the path. */
export function listByPackage(
  resolver: Resolver,
  target: string,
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

/**
 * A relative specifier may lead elsewhere than it says, as `../utils/a` in Ember's
 * `tests/` leads to `app/utils/a`. Gives the new path as seen in the same way.
 */
function listByNamespace(
  specifier: string,
  { importer }: Link,
  oldPath: string,
  newPath: string,
): string[] {
  const spelled = joinPath(posix.dirname(importer), specifier);

  return isRelative(specifier) && spelled !== oldPath
    ? listByPrefix(spelled, oldPath, newPath)
    : [];
}

/** From `a/b`, `..` is the folder `a`, and a file `a.js` needs its name. */
function listRelative(folder: string, path: string): string[] {
  const way = relativeSpecifier(folder, path);

  return /(^|\/)\.\.?$/.test(way)
    ? [way, `${posix.join(way, '..')}/${posix.basename(path)}`]
    : [way];
}

/** Whether Node loads the importer as an ES module, and so tries no extensions. */
function needsExtension(resolver: Resolver, { importer }: Link): boolean {
  const { module = '' } = resolver.native.readCompilerOptions(importer);
  const isModule =
    resolver.packages.holding(importer)?.manifest['type'] === 'module';

  return (
    /\.m[jt]s$/.test(importer) ||
    (isModule && (importer.endsWith('.js') || /^node/i.test(module)))
  );
}

/** A package's name leads to it only from those that depend on it. */
function dependsOnOwner(
  { packages }: Resolver,
  { importer, target }: Link,
): boolean {
  const owner = packages.holding(target);

  return (
    owner !== packages.holding(importer) &&
    [importer, 'package.json'].some(
      (path) =>
        (owner?.name ?? '') in (packages.holding(path)?.dependencies ?? {}),
    )
  );
}

/** Neither Node nor TypeScript finds `a.cjs` or `a.mts` by `./a`. */
export function losesShortForm(before: Link, after: Link): boolean {
  const [was, is] = [before, after].map(({ target }) =>
    /\.[cm][jt]s$/.test(target),
  );

  return is! && !was;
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
  { hasExtensions }: Style,
): string | undefined {
  const [old, query] = splitQuery(specifier);
  const { importer, target } = after;
  const form = Math.max(
    findForm(old, before.target),
    losesShortForm(before, after) ? 2 : 0,
  );
  const isForPlatform =
    posix.basename(old) !== posix.basename(withoutExtension(before.target));
  const oldPath = listForms(before.target, isForPlatform)[form] as string;
  const forms = listForms(target, isForPlatform);
  const paths = [...new Set([forms[form] as string, ...forms])];

  // An alias may stand for the extension too.
  const gainsExtension =
    form < 2 &&
    !isRelative(old) &&
    (hasExtensions ?? needsExtension(resolver, after));
  const relative = [
    ...listByNamespace(old, before, oldPath, paths[0]!),
    ...(gainsExtension ? [forms[2]!, ...paths] : paths),
  ].flatMap((path) => listRelative(posix.dirname(importer), path));
  const named = () => [
    ...paths.flatMap((path) => listByPrefix(old, oldPath, path)),
    ...paths.flatMap((path) => listByAlias(resolver, importer, path)),
    ...(dependsOnOwner(resolver, after)
      ? paths.flatMap((path) => listByPackage(resolver, target, path))
      : []),
  ];
  const isTaken = (each: string) =>
    resolver.isDependency(importer, withoutExtension(each)) &&
    packageOf(each) !== packageOf(old);
  const staysRelative =
    isRelative(old) &&
    (crossesPackages(resolver, before) || !crossesPackages(resolver, after));
  const candidates = staysRelative
    ? relative
    : [
        ...named().filter((each) => !isRelative(each) && !isTaken(each)),
        ...relative,
      ];
  const found = candidates.find(
    (each) => resolver.resolve(importer, each) === target,
  );

  return found && found + query;
}
