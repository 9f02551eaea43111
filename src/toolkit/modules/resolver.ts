// Which file a specifier means. For a package of the project itself, that is the
// source file, and not what the package's build makes of it.
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';

import {
  exports as matchExports,
  imports as matchImports,
} from 'resolve.exports';

import { isRecord } from '../config/key-path.js';
import { childOf, holds, lstat } from '../project/paths.js';
import { peekText } from '../project/peek.js';
import type { Project } from '../project/types.js';
import {
  isEmberPackage,
  type LocalPackage,
  LocalPackages,
} from './local-packages.js';
import { CONDITIONS, NativeResolver } from './native-resolver.js';
import { isConfig, type Overlay, ShadowTree } from './shadow-tree.js';
import {
  isExternal,
  isRelative,
  packageOf,
  splitQuery,
  withoutExtension,
} from './specifier.js';
import type { Twin } from './twins.js';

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
function readOverlay(project: Project): Overlay {
  const overlay = new Map<string, string | { folder: string } | null>();

  for (const path of project.listStaged?.() ?? []) {
    const kind = project.kindOf(path);
    const folder = project.realPath(path);

    if (kind === 'directory' && folder !== path) overlay.set(path, { folder });
    else if (kind !== 'file') overlay.set(path, null);
    else if (isConfig(path)) overlay.set(path, peekText(project, path));
    else if (!lstat(join(project.root, path))?.isFile()) overlay.set(path, '');
  }

  return overlay;
}

/** The sets of conditions to try, from the importer's own to all that any tool has. */
function listConditions(importer: string): string[][] {
  const own = /\.c[jt]s$/.test(importer)
    ? ['require', 'node']
    : ['import', 'module'];

  return [['types', ...own], own, CONDITIONS, ['import'], ['require']];
}

/** Every path in a value of `exports` or `imports`, whatever its conditions. */
function listLeaves(value: unknown): string[] {
  if (typeof value === 'string') return [value];

  return Object.values(value ?? {}).flatMap(listLeaves);
}

/** What a package's `exports` or `imports` give, for each set of conditions in turn. */
function listMapped(
  manifest: object,
  request: string,
  importer: string,
): string[] {
  const match = request.startsWith('#') ? matchImports : matchExports;

  return listConditions(importer).flatMap((conditions) => {
    try {
      return match(manifest, request, { conditions, unsafe: true }) ?? [];
    } catch {
      // The package does not offer that path.
      return [];
    }
  });
}

/** The paths within a package that a request may lead to. It is `.`, `./a` or `#a`. */
function listTargets(
  owner: LocalPackage,
  request: string,
  importer: string,
): string[] {
  const { manifest } = owner;

  if (request.startsWith('#') || manifest['exports'])
    return listMapped(manifest, request, importer);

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

export class Resolver {
  readonly native: NativeResolver;
  readonly packages: LocalPackages;
  readonly #cache = new Map<string, string | undefined>();
  /** Given where files are staged. */
  readonly #onDisk: (() => NativeResolver) | undefined;
  readonly #project: Project;

  constructor(project: Project) {
    const overlay = readOverlay(project);
    const { root } = project;
    let onDisk: NativeResolver | undefined;

    this.native = new NativeResolver(
      root,
      overlay.size > 0 ? new ShadowTree(root, overlay) : undefined,
    );
    this.packages = new LocalPackages(project);
    this.#onDisk =
      overlay.size > 0
        ? () => (onDisk ??= new NativeResolver(root))
        : undefined;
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

  /** The file that another project gets for `.` or `./a` of a package. */
  resolveEntry(owner: LocalPackage, request: string): string | undefined {
    return this.#findInPackage(owner, request, '');
  }

  /** The files that a package offers in place of this one, under other conditions. */
  listAlternatives(path: string): Twin[] {
    const owner = this.packages.holding(path);

    if (!owner) return [];

    const entries = ['exports', 'imports'].flatMap((field) => {
      const value = owner.manifest[field];
      const hasSubpaths =
        isRecord(value) && /^[.#]/.test(Object.keys(value)[0] ?? '');

      return (hasSubpaths ? Object.values(value) : [value]).map(listLeaves);
    });

    const wildcardOf = (leaf: string, file: string) => {
      const [start = '', end] = posix.join(owner.folder, leaf).split('*');

      if (end === undefined) return start === file ? '' : undefined;

      return file.startsWith(start) && file.endsWith(end)
        ? file.slice(start.length, file.length - end.length)
        : undefined;
    };

    return entries.flatMap((leaves) => {
      const own = leaves.find((leaf) => wildcardOf(leaf, path) !== undefined);

      return (own === undefined ? [] : leaves)
        .map((leaf) => {
          const fill = (file: string) =>
            posix.join(
              owner.folder,
              leaf.replaceAll(
                '*',
                () => wildcardOf(own!, file) ?? wildcardOf(own!, path)!,
              ),
            );

          return { beside: fill, path: fill(path) };
        })
        .filter(
          (twin) =>
            twin.path !== path &&
            this.#project.kindOf(twin.path) === 'file' &&
            this.toSource(twin.path) === twin.path,
        );
    });
  }

  #resolve(importer: string, specifier: string): string | undefined {
    const found = this.#find(importer, specifier);

    if (isRelative(specifier))
      return found === undefined
        ? this.#findInEmberApp(importer, specifier)
        : this.#preferJavaScript(importer, specifier, found);
    if (found !== undefined && !isExternal(found))
      return this.toSource(this.#applyConditions(importer, specifier, found));

    const name = packageOf(specifier);
    const owner = this.packages.holding(importer);

    if (specifier.startsWith('#'))
      return (
        found ?? (owner && this.#findInPackage(owner, specifier, importer))
      );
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
      (member && this.#findInPackage(member, request, importer)) ??
      found ??
      this.#find(importer, `@types/${specifier.replace(/^@([^/]+)\//, '$1__')}`)
    );
  }

  #find(importer: string, specifier: string): string | undefined {
    // `..` is a folder, also where a file beside it has its name.
    const request = /(^|\/)\.\.?$/.test(specifier)
      ? `${specifier}/`
      : specifier;
    const found = request && this.native.resolve(importer, request);
    const real = found && this.#project.realPath(found);

    // A link in node_modules may lead to a file that the run has moved.
    return real && (real === found || this.#project.kindOf(real))
      ? real
      : undefined;
  }

  /** With both `a.ts` and `a.js` there, Node gives a JavaScript file the second. */
  #preferJavaScript(
    importer: string,
    specifier: string,
    found: string,
  ): string {
    const other = found.replace(/(?<!\.d)\.ts$/, '.js');

    return other !== found &&
      /\.[cm]?js$/.test(importer) &&
      !specifier.endsWith('.ts') &&
      this.#project.kindOf(other)
      ? other
      : found;
  }

  /** In Ember's classic build, `tests/` lies inside the app's namespace. */
  #findInEmberApp(importer: string, specifier: string): string | undefined {
    const owner = this.packages.holding(importer);

    if (!owner || !isEmberPackage(owner)) return undefined;

    const folder = posix.dirname(posix.relative(owner.folder, importer));
    const path = posix.join(folder, specifier);

    return /^tests(\/|$)/.test(folder) && !/^(tests|\.\.)\//.test(path)
      ? this.#findFirst(owner, [`tests/dummy/app/${path}`, `app/${path}`])
      : undefined;
  }

  /** oxc-resolver has all conditions at once, so it takes the first that a package lists. */
  #applyConditions(importer: string, specifier: string, found: string): string {
    const owner = this.packages.holding(found);
    const name = packageOf(specifier);
    const request = name ? `.${specifier.slice(name.length)}` : specifier;
    const isMapped = name
      ? owner?.manifest['name'] === name && owner.manifest['exports']
      : specifier.startsWith('#');

    if (!owner || !isMapped) return found;

    const targets = listMapped(owner.manifest, request, importer);
    const isAmongThem = targets.some(
      (target) => posix.join(owner.folder, target) === found,
    );

    return (isAmongThem && this.#findFirst(owner, targets)) || found;
  }

  #findInPackage(
    owner: LocalPackage,
    request: string,
    importer: string,
  ): string | undefined {
    const targets = listTargets(owner, request, importer);

    return this.#findFirst(owner, [
      ...targets.flatMap((target) => this.#listSources(owner, target)),
      ...targets,
    ]);
  }

  /** For a file in a build's folder, the one that it is made from. Any other path as it is. */
  toSource(path: string): string {
    const owner = this.packages.holding(path);
    const sources =
      owner && this.#listSources(owner, posix.relative(owner.folder, path));

    return (sources && this.#findFirst(owner, sources)) ?? path;
  }

  /** For `dist/esm/a.js`: `src/esm/a` and `src/a`, then the same in `src/lib`, which Svelte's packager builds. */
  #listSources({ folder }: LocalPackage, target: string): string[] {
    const project = this.#project;
    const segments = withoutExtension(posix.normalize(target)).split('/');
    const output = childOf(folder, target);

    // A file that the run has moved was no output.
    if (
      !OUTPUT_FOLDERS.has(segments[0] ?? '') ||
      (holds(project.root, output) && !project.kindOf(output))
    )
      return [];

    const sources = ['src', 'src/lib'].flatMap((top) =>
      [1, 2]
        .filter((count) => count < segments.length)
        .map((count) => [top, ...segments.slice(count)].join('/')),
    );

    // These are guesses. The one that is right on disk shows how the build works, so no later one is tried.
    const known = sources.findIndex((path) =>
      this.#onDisk?.().resolve(childOf(folder, 'package.json'), `./${path}`),
    );

    return known < 0 ? sources : sources.slice(0, known + 1);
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
