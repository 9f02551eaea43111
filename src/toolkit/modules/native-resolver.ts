// oxc-resolver, set up to find what bundlers and TypeScript find.
import fs from 'node:fs';
import { dirname, join } from 'node:path';

import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';

import { oxcResolver } from '../libraries.js';
import { relativeTo } from '../project/paths.js';
import { isRelative } from './specifier.js';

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
  readonly #plain: ResolverFactory;
  /** By config file, or `auto`. */
  readonly #resolvers = new Map<string, ResolverFactory>();
  readonly #root: string;

  constructor(root: string) {
    this.#plain = new (oxcResolver().ResolverFactory)(OPTIONS);
    this.#root = root;
  }

  resolve(importer: string, specifier: string): string | undefined {
    const file = join(this.#root, importer);
    const folder = dirname(file);
    const config = this.#findConfig(folder);
    const plain = () => this.#plain.sync(folder, specifier).path;

    // `auto` takes the project that includes the file. Where none does, as with
    // many .vue and .js files, the nearest config's paths are still the best bet.
    const configured = () =>
      config &&
      (this.#using('auto').resolveFileSync(file, specifier).path ??
        this.#using(config).sync(folder, specifier).path);
    const path = isRelative(specifier)
      ? (plain() ?? configured())
      : (configured() ?? plain());

    return path ? relativeTo(this.#root, path) : undefined;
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
      relativeTo(this.#root, target),
    ]);
  }

  readCompilerOptions(importer: string): {
    baseUrl?: string;
    paths?: Record<string, string[]>;
  } {
    const file = join(this.#root, importer);
    const config = this.#findConfig(dirname(file));

    try {
      const found =
        config &&
        (this.#using('auto').findTsconfigSync(file) ??
          this.#using(config).findTsconfigSync(file));

      return found ? found.tsconfig.compilerOptions : {};
    } catch {
      // It extends a package that is not installed, or does not parse.
      return {};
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
