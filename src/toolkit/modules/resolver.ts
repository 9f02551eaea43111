// Which file a specifier means. For a package of the project itself, that is the
// source file, and not what the package's build makes of it.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';

import {
  exports as matchExports,
  imports as matchImports,
} from 'resolve.exports';

import { childOf } from '../project/paths.js';
import type { Project } from '../project/types.js';
import {
  isEmberPackage,
  type LocalPackage,
  LocalPackages,
} from './local-packages.js';
import { CONDITIONS, NativeResolver } from './native-resolver.js';
import { createShadowTree, isConfig, type Overlay } from './shadow-tree.js';
import {
  isExternal,
  isRelative,
  packageOf,
  splitQuery,
  withoutExtension,
} from './specifier.js';

/** The folders that builds write to, where there is a `src` beside them. */
const OUTPUT_FOLDERS = new Set([
  'build',
  'cjs',
  'declarations',
  'dist',
  'dist-types',
  'es',
  'esm',
  'lib',
  'out',
  'types',
]);

/** Where Ember's classic build looks for `<package name>/…`. */
const EMBER_FOLDERS = ['addon', 'app', '.'];

/** The staged changes that a resolver would notice. */
function readOverlay(project: Project): Map<string, string | null> {
  const overlay = new Map<string, string | null>();

  for (const path of project.listStaged?.() ?? []) {
    if (project.kindOf(path) !== 'file') overlay.set(path, null);
    else if (isConfig(path)) overlay.set(path, project.readText(path) ?? '');
    else if (!fs.existsSync(join(project.root, path))) overlay.set(path, '');
  }

  return overlay;
}

/** What a package's `exports` or `imports` give, for each set of conditions in turn. */
function listMapped(manifest: object, request: string): string[] {
  const match = request.startsWith('#') ? matchImports : matchExports;

  return [CONDITIONS, ['import'], ['require']].flatMap((conditions) => {
    try {
      return match(manifest, request, { conditions, unsafe: true }) ?? [];
    } catch {
      // The package does not offer that path.
      return [];
    }
  });
}

/** The paths within a package that a request may lead to. It is `.`, `./a` or `#a`. */
function listTargets(owner: LocalPackage, request: string): string[] {
  const { manifest } = owner;

  if (request.startsWith('#') || manifest['exports'])
    return listMapped(manifest, request);

  const emberTargets = isEmberPackage(owner)
    ? EMBER_FOLDERS.map((folder) => posix.join(folder, request))
    : [];

  if (request !== '.')
    return [
      ...emberTargets,
      request.replace(/^\.\/test-support\b/, './addon-test-support'),
      request,
    ];

  return [
    ...emberTargets.slice(0, 1),
    ...['source', 'types', 'typings', 'module', 'main'].map(
      (field) => manifest[field],
    ),
    'index',
  ].filter((target) => typeof target === 'string');
}

/** For `dist/esm/a.js`: `src/esm/a` and `src/a`, then the same in `src/lib`, which Svelte's packager builds. */
function listSources(target: string): string[] {
  const segments = withoutExtension(posix.normalize(target)).split('/');

  if (!OUTPUT_FOLDERS.has(segments[0] ?? '')) return [];

  return ['src', 'src/lib'].flatMap((folder) =>
    [1, 2]
      .filter((count) => count < segments.length)
      .map((count) => [folder, ...segments.slice(count)].join('/')),
  );
}

export class Resolver {
  readonly native: NativeResolver;
  readonly packages: LocalPackages;
  readonly #cache = new Map<string, string | undefined>();
  readonly #project: Project;

  /** @param changes Further changes to see, beyond those that the project has staged. */
  constructor(project: Project, changes: Overlay = new Map()) {
    const overlay = new Map([...readOverlay(project), ...changes]);
    const { root } = project;

    this.native = new NativeResolver(
      overlay.size > 0 ? createShadowTree(root, overlay) : root,
    );
    this.packages = new LocalPackages(project, overlay);
    this.#project = project;
  }

  resolve(importer: string, specifier: string): string | undefined {
    const key = `${posix.dirname(importer)}\0${posix.extname(importer)}\0${specifier}`;

    if (!this.#cache.has(key))
      this.#cache.set(key, this.#resolve(importer, splitQuery(specifier)[0]));

    return this.#cache.get(key);
  }

  /** Whether a specifier that does not resolve is surely not a file of the project. */
  isDependency(importer: string, specifier: string): boolean {
    const name = packageOf(specifier) ?? '';
    const declares = (path: string) =>
      name in (this.packages.holding(path)?.dependencies ?? {});

    return (
      isBuiltin(specifier) ||
      ((declares(importer) || declares('package.json')) &&
        !this.packages.named(name))
    );
  }

  #resolve(importer: string, specifier: string): string | undefined {
    const found = this.#find(importer, specifier);

    if (isRelative(specifier)) return found;
    if (found !== undefined && !isExternal(found)) return this.#toSource(found);

    const name = packageOf(specifier);
    const owner = this.packages.holding(importer);

    if (specifier.startsWith('#'))
      return found ?? (owner && this.#findInPackage(owner, specifier));
    if (name === undefined) return found;

    // pnpm may install a copy of a member, where it is "injected".
    const isLinked = /^(file|link|portal|workspace):/.test(
      String(owner?.dependencies[name]),
    );
    const member =
      found === undefined || isLinked || !found.includes('node_modules/')
        ? this.packages.named(name)
        : undefined;
    const request = `.${specifier.slice(name.length)}`;

    return (
      (member && this.#findInPackage(member, request)) ??
      found ??
      this.#find(importer, `@types/${specifier.replace(/^@([^/]+)\//, '$1__')}`)
    );
  }

  #find(importer: string, specifier: string): string | undefined {
    const found = specifier && this.native.resolve(importer, specifier);

    return found ? this.#project.realPath(found) : undefined;
  }

  #findInPackage(owner: LocalPackage, request: string): string | undefined {
    const targets = listTargets(owner, request);

    return this.#findFirst(owner, [
      ...targets.flatMap(listSources),
      ...targets,
    ]);
  }

  #toSource(path: string): string {
    const owner = this.packages.holding(path);
    const sources = owner && listSources(posix.relative(owner.folder, path));

    return (sources && this.#findFirst(owner, sources)) ?? path;
  }

  #findFirst(
    { folder }: LocalPackage,
    paths: readonly string[],
  ): string | undefined {
    for (const path of paths) {
      const found = this.#find(childOf(folder, 'package.json'), `./${path}`);

      if (found !== undefined) return found;
    }

    return undefined;
  }
}
