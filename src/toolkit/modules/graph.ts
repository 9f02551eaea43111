// The module graph of a project. It reads a file only once something asks about it.
import { isBuiltin } from 'node:module';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import type { Project } from '../project/types.js';
import { findLoader, type Loader } from './conventions.js';
import { peekText } from '../project/peek.js';
import { type Exports, UNKNOWN_EXPORTS } from './read-exports.js';
import { tryParseModule } from './read-module.js';
import { Resolver } from './resolver.js';
import { isExternal, isRelative, mayBeAliasOf } from './specifier.js';

/**
 * Where a value is declared, with all re-exports followed. `module` is a path, or
 * the specifier of a module that was not looked into. `members` starts with the
 * variable's name, or else with the exported one. It is empty for a whole module.
 */
export type ExportOrigin = {
  readonly module: string;
  readonly members: readonly string[];
};

/** Paths are from the root. One outside it starts with `..`. */
export type ModuleGraph = {
  /** The file that a specifier means in a file. For a member of the workspace, that is its source. */
  resolve(importer: string, specifier: string): string | undefined;
  /** For a specifier that does not resolve, such as a bundler's alias: which of some files it looks like. It is a reason to report a place, and not to edit it. */
  guessTarget(
    importer: string,
    specifier: string,
    paths: Iterable<string>,
  ): string | undefined;
  /** Whether a file exports a name. `undefined` where only running it would tell, as with CommonJS. */
  hasExport(path: string, name: string): boolean | undefined;
  /** What loads a file by its place, such as `Next.js` for a route. */
  loaderOf(path: string): string | undefined;
  /** Where an export of a file is declared. */
  originOf(path: string, name: string): ExportOrigin | undefined;
};

const STAR_EXPORT = /\bexport\s*(type\s*)?(\*|\/[*/])/;

const NAMESPACE_EXPORT = /\bexport\s*\*\s*as\s+[\w$]+\s+from\s*["']([^"']+)/g;

/** A chain of re-exports ends well before this, unless it is a circle. */
const MAX_DEPTH = 100;

export class Graph implements ModuleGraph {
  readonly project: Project;
  readonly resolver: Resolver;
  readonly #entersPackages: boolean;
  readonly #exports = new Map<string, Exports>();
  /** By name and file. */
  readonly #exporters = new Map<string, string | undefined>();
  readonly #starred = new Map<string, (string | undefined)[]>();

  /** @param entersPackages Whether an origin may lie in an installed package, or stops at its name. */
  constructor(project: Project, { entersPackages = true } = {}) {
    this.project = project;
    this.resolver = new Resolver(project);
    this.#entersPackages = entersPackages;
  }

  resolve(importer: string, specifier: string): string | undefined {
    return this.resolver.resolve(importer, specifier);
  }

  guessTarget(
    importer: string,
    specifier: string,
    paths: Iterable<string>,
  ): string | undefined {
    if (
      isRelative(specifier) ||
      this.resolver.isDependency(importer, specifier)
    )
      return undefined;

    return [...paths].find((path) => mayBeAliasOf(specifier, path));
  }

  exportsOf(path: string): Exports {
    const exports = this.#exports.get(path) ?? this.#read(path);

    this.#exports.set(path, exports);

    return exports;
  }

  hasExport(path: string, name: string): boolean | undefined {
    if (this.findExporter(path, name)) return true;

    const isKnown = (file: string | undefined) =>
      file !== undefined && this.exportsOf(file).isComplete;
    const files = name === 'default' ? [path] : this.listStarred(path);

    return files.every(isKnown) ? false : undefined;
  }

  loaderOf(path: string): string | undefined {
    return this.findLoader(path)?.name;
  }

  findLoader(path: string): Loader | undefined {
    return findLoader(this.resolver.packages, path);
  }

  originOf(path: string, name: string): ExportOrigin | undefined {
    return this.findExporter(path, name)
      ? this.#followFile(path, [name], 0)
      : undefined;
  }

  /** The origin of what a file gets from a specifier, and then reads from that. */
  follow(
    importer: string,
    specifier: string,
    members: readonly string[],
    depth = 0,
  ): ExportOrigin {
    const path = this.#enter(importer, specifier);

    if (path !== undefined) return this.#followFile(path, members, depth);

    return {
      members,
      module: isBuiltin(specifier)
        ? specifier.replace(/^node:/, '')
        : specifier,
    };
  }

  /** The file that has an export of that name itself: this one, or one that it takes `export *` from. */
  findExporter(path: string, name: string): string | undefined {
    const key = `${name} ${path}`;

    if (!this.#exporters.has(key))
      this.#exporters.set(key, this.#searchExporter(path, name));

    return this.#exporters.get(key);
  }

  /** The specifiers of a file's `export * from`. */
  starsOf(path: string): readonly string[] {
    return STAR_EXPORT.test(this.#textOf(path))
      ? this.exportsOf(path).stars
      : [];
  }

  /** Whether a file may export one of the modules whole: by `export *`, or as a namespace. */
  mayPassOn(path: string, modules: ReadonlySet<string>): boolean {
    return this.listStarred(path).some(
      (file) =>
        file !== undefined &&
        (modules.has(file) ||
          [...this.#textOf(file).matchAll(NAMESPACE_EXPORT)].some(
            ([, specifier = '']) =>
              modules.has(this.resolve(file, specifier) ?? ''),
          )),
    );
  }

  /** Empty for a file that is no module, such as an image. */
  #textOf(path: string): string {
    return isSourceFile(path) ? peekText(this.project, path) : '';
  }

  /** What is known of a barrel on the way is not searched again, so a chain of them takes linear time. */
  #searchExporter(path: string, name: string): string | undefined {
    const files = new Set([path]);

    // The set grows while the loop runs.
    for (const file of files) {
      const key = `${name} ${file}`;

      if (this.#exporters.get(key)) return this.#exporters.get(key);
      if (this.#exporters.has(key)) continue;

      // A barrel may reach hundreds of files, and only those that hold the name are parsed.
      if (
        (name === 'default' || this.#textOf(file).includes(name)) &&
        this.exportsOf(file).names.has(name)
      )
        return file;

      for (const specifier of name === 'default' ? [] : this.starsOf(file))
        files.add(this.#enter(file, specifier) ?? path);
    }

    for (const file of files) this.#exporters.set(`${name} ${file}`, undefined);

    return undefined;
  }

  #enter(importer: string, specifier: string): string | undefined {
    const path = this.resolve(importer, specifier);
    const isInstalled = path?.includes('node_modules/') && isExternal(path);

    return isInstalled && !this.#entersPackages ? undefined : path;
  }

  /** The file, and all that it reaches by `export *`. One that cannot be found is `undefined`. */
  listStarred(path: string): (string | undefined)[] {
    const known = this.#starred.get(path);
    const files = new Set<string | undefined>([path]);

    if (known) return known;

    // The set grows while the loop runs.
    for (const file of files) {
      for (const specifier of file ? this.starsOf(file) : [])
        files.add(this.#enter(file as string, specifier));
    }

    this.#starred.set(path, [...files]);

    return [...files];
  }

  #followFile(
    path: string,
    members: readonly string[],
    depth: number,
  ): ExportOrigin {
    const [name, ...rest] = members;

    if (name === undefined || depth > MAX_DEPTH)
      return { members, module: path };

    const exporter = this.findExporter(path, name);
    const exported = exporter && this.exportsOf(exporter).names.get(name);

    if (!exported) return this.#followUnknownStar(path, members, depth);
    if (exported.kind === 'local')
      return { members: [exported.name, ...rest], module: exporter };

    return this.follow(
      exporter,
      exported.source,
      [...exported.members, ...rest],
      depth + 1,
    );
  }

  /** With one `export * from 'package'` that was not looked into, a name that no file has must be that package's. */
  #followUnknownStar(
    path: string,
    members: readonly string[],
    depth: number,
  ): ExportOrigin {
    const files = this.listStarred(path);
    const [only, second] = (files.includes(undefined) ? files : []).flatMap(
      (file) =>
        (file ? this.starsOf(file) : [])
          .filter((specifier) => !this.#enter(file as string, specifier))
          .map((specifier) => ({ file: file as string, specifier })),
    );

    return only && !second && members[0] !== 'default'
      ? this.follow(only.file, only.specifier, members, depth + 1)
      : { members, module: path };
  }

  #read(path: string): Exports {
    const text = this.#textOf(path);

    // Whoever edits a file that does not parse reports it.
    return (
      (isSourceFile(path) && tryParseModule({ path, text })?.exports) ||
      UNKNOWN_EXPORTS
    );
  }
}

/**
 * The module graph of the project as it is now, with what earlier steps staged.
 *
 * @example
 * const graph = createModuleGraph(project);
 * const path = graph.resolve('src/app.ts', '@/ui'); // 'src/ui/index.ts'
 *
 * graph.originOf(path, 'Button'); // { module: 'src/ui/button.tsx', members: ['Button'] }
 */
export function createModuleGraph(project: Project): ModuleGraph {
  return new Graph(project);
}
