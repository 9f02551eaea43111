// oxc-resolver, set up to find what bundlers and TypeScript find.
import fs from 'node:fs';
import { dirname, join, posix } from 'node:path';

import type {
  NapiResolveOptions,
  ResolverFactory,
  TsconfigCompilerOptions,
  TsconfigResult,
} from 'oxc-resolver';

import { oxcResolver } from '../libraries.js';
import { leavesRoot, relativeTo } from '../project/paths.js';
import type { ShadowTree } from './shadow-tree.js';
import { isExternal, isRelative } from './specifier.js';
import { PLATFORMS } from './twins.js';

export const CONDITIONS = ['types', 'import', 'module', 'require', 'node'];

const OPTIONS: NapiResolveOptions = {
  conditionNames: CONDITIONS,
  extensionAlias: {
    '.cjs': ['.cts', '.cjs', '.d.cts'],
    '.gjs': ['.gts', '.gjs'],
    '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
    '.jsx': ['.tsx', '.jsx'],
    '.mjs': ['.mts', '.mjs', '.d.mts'],
  },
  extensions: [
    ...['.ts', '.tsx', '.gts', '.js', '.jsx', '.gjs', '.d.ts'],
    ...['.mts', '.mjs', '.cts', '.cjs', '.json', '.vue', '.svelte', '.hbs'],
    ...PLATFORMS.flatMap((platform) =>
      ['ts', 'tsx', 'js', 'jsx'].map((name) => `.${platform}.${name}`),
    ),
  ],
  mainFields: ['types', 'typings', 'module', 'main'],
  nodePath: false,
  // The caller follows links, which in a shadow tree would lead out of it.
  symlinks: false,
};

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

/** Takes and gives paths from the root, with links not yet followed. */
export class NativeResolver {
  /** By folder. */
  readonly #configs = new Map<string, string | undefined>();
  /** The folders, each with an extension, whose configs the shadow tree has. */
  readonly #entered = new Set<string>();
  readonly #plain: ResolverFactory;
  /** By config file, or `auto`. */
  readonly #resolvers = new Map<string, ResolverFactory>();
  readonly #projectRoot: string;
  readonly #root: string;
  readonly #shadow: ShadowTree | undefined;

  /** @param shadow Is read in place of the root. */
  constructor(root: string, shadow?: ShadowTree) {
    this.#plain = new (oxcResolver().ResolverFactory)(OPTIONS);
    this.#projectRoot = root;
    this.#root = shadow?.root ?? root;
    this.#shadow = shadow;
  }

  resolve(importer: string, specifier: string): string | undefined {
    const file = join(this.#root, importer);
    const folder = dirname(file);
    const config = this.#findConfig(folder);
    const plain = () => this.#plain.sync(folder, specifier).path;

    // `auto` takes the project that includes the file. Where none does, as with
    // many .vue and .js files, the nearest config's paths are still the best bet.
    const configured = () => {
      if (!config) return undefined;
      this.#enterConfigs(importer);

      return (
        this.#using('auto').resolveFileSync(file, specifier).path ??
        this.#using(config).sync(folder, specifier).path
      );
    };
    const path = isRelative(specifier)
      ? (plain() ?? configured())
      : (configured() ?? plain());

    return path ? this.#fromRoot(path) : undefined;
  }

  /** The `paths` that apply to a file, with their targets from the root. */
  listAliases(importer: string): [pattern: string, target: string][] {
    const { baseUrl, paths = {} } = this.readCompilerOptions(importer);
    const aliases = Object.entries(paths).flatMap(([pattern, targets]) =>
      targets.map((target): [string, string] => [pattern, target]),
    );

    if (baseUrl) aliases.push(['*', join(baseUrl, '*')]);

    return aliases.map(([pattern, target]) => [
      pattern,
      this.#fromRoot(target),
    ]);
  }

  /** A tsconfig, and each that it extends, from the root. */
  listExtended(config: string): string[] {
    const file = join(this.#root, config);

    try {
      return (
        this.#using(file).findTsconfigSync(file)?.tsconfigFilePaths ?? [file]
      ).map((path) => this.#fromRoot(path));
    } catch {
      // It extends a package that is not installed.
      return [config];
    }
  }

  readCompilerOptions(importer: string): TsconfigCompilerOptions {
    this.#enterConfigs(importer);

    return this.#findTsconfig(importer)?.tsconfig.compilerOptions ?? {};
  }

  /** A path in a shadow tree may have left it through a link. */
  #fromRoot(path: string): string {
    const inProject = relativeTo(this.#projectRoot, path);
    const own = relativeTo(this.#root, path);

    return leavesRoot(own) && !leavesRoot(inProject) ? inProject : own;
  }

  /** oxc-resolver takes the real path of a tsconfig, so its `paths` would lead past the staged files. */
  #enterConfigs(importer: string): void {
    const key = posix.dirname(importer) + posix.extname(importer);

    if (!this.#shadow || this.#entered.has(key)) return;
    this.#entered.add(key);

    const folders = (this.#findTsconfig(importer)?.tsconfigFilePaths ?? [])
      .map((path) => posix.dirname(this.#fromRoot(path)))
      .filter((folder) => !isExternal(folder));

    if (folders.filter((folder) => this.#shadow!.enter(folder)).length > 0)
      this.#resolvers.clear();
  }

  #findTsconfig(importer: string): TsconfigResult | undefined {
    const file = join(this.#root, importer);
    const config = this.#findConfig(dirname(file));

    try {
      const found =
        config &&
        (this.#using('auto').findTsconfigSync(file) ??
          this.#using(config).findTsconfigSync(file));

      return found || undefined;
    } catch {
      // It extends a package that is not installed, or does not parse.
      return undefined;
    }
  }

  #using(config: string): ResolverFactory {
    const resolver =
      this.#resolvers.get(config) ??
      new (oxcResolver().ResolverFactory)({
        ...OPTIONS,
        tsconfig:
          config === 'auto'
            ? config
            : { configFile: config, references: 'auto' },
      });

    this.#resolvers.set(config, resolver);

    return resolver;
  }

  #findConfig(folder: string): string | undefined {
    if (!this.#configs.has(folder)) {
      const own = CONFIG_NAMES.map((name) => join(folder, name)).find(
        fs.existsSync,
      );
      const isTop = folder === dirname(folder);

      this.#configs.set(
        folder,
        own ?? (isTop ? undefined : this.#findConfig(dirname(folder))),
      );
    }

    return this.#configs.get(folder);
  }
}
