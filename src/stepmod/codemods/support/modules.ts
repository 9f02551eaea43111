// What modules export, and which file a specifier means.
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

import { type Collection } from 'create-v2-addon-repo/ast';
import { type Project, readJson } from 'create-v2-addon-repo/toolkit';

import { nameOf, statementsOf } from './edit.js';

export const SCRIPTS = [
  'ts',
  'tsx',
  'js',
  'jsx',
  'mts',
  'mjs',
  'cts',
  'cjs',
  'gts',
  'gjs',
];

export type Exports = {
  /** Each exported name, with the variable behind it where there is one. */
  readonly names: Record<string, string | null>;
  /** The specifiers of `export * from`. */
  readonly stars: string[];
};

function namesIn(pattern: any): string[] {
  if (!pattern) return [];
  if (pattern.type === 'Identifier') return [pattern.name];

  return (
    pattern.properties ??
    pattern.elements ?? [pattern.value ?? pattern.left ?? pattern.argument]
  ).flatMap(namesIn);
}

export function readExports(root: Collection): Exports {
  const { names, stars }: Exports = { names: {}, stars: [] };

  for (const {
    declaration,
    exported,
    source,
    specifiers = [],
    type,
  } of statementsOf(root)) {
    if (type === 'ExportDefaultDeclaration')
      names['default'] = declaration.name ?? declaration.id?.name ?? null;
    else if (type === 'ExportAllDeclaration' && exported)
      names[nameOf(exported)] = null;
    else if (type === 'ExportAllDeclaration') stars.push(source.value);
    else if (type === 'ExportNamedDeclaration') {
      for (const { id } of declaration?.declarations ??
        (declaration ? [declaration] : []))
        for (const name of namesIn(id)) names[name] = name;
      for (const specifier of specifiers)
        names[nameOf(specifier.exported)] = source
          ? null
          : nameOf(specifier.local);
    }
  }

  return { names, stars };
}

export const isRelative = (specifier: string): boolean =>
  /^\.\.?(\/|$)/.test(specifier);

export const isAsset = (specifier: string): boolean =>
  /[?!]|\.(css|s[ac]ss|less|styl|json5?|ya?ml|toml|svg|png|jpe?g|gif|webp|avif|ico|woff2?|mp[34]|txt|mdx?|html|hbs|wasm|vue|svelte|astro|graphql|gql)$/.test(
    specifier,
  );

export function withoutExtension(path: string): string {
  return path.replace(/\.([cmg]?[jt]s|[jt]sx)$/, '');
}

/** The file that a relative specifier means, as bundlers and TypeScript find it. */
export function resolveFile(
  importer: string,
  specifier: string,
  exists: (path: string) => boolean,
): string | undefined {
  if (!isRelative(specifier)) return undefined;

  const path = posix.join(posix.dirname(importer), specifier);
  const bases = /(^|\/)\.{0,2}$/.test(specifier)
    ? [posix.join(path, 'index')]
    : [path, withoutExtension(path), `${path}/index`];

  return [
    path,
    ...bases.flatMap((base) =>
      SCRIPTS.map((extension) => `${base}.${extension}`),
    ),
  ].find(exists);
}

/** `undefined` for a path, an alias such as `@/a` or `~/a`, and a module of Node. */
export function packageOf(specifier: string): string | undefined {
  return isBuiltin(specifier)
    ? undefined
    : /^(@\w[\w.-]*\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
}

/** The nearest `node_modules/<name>` that a file sees. */
export function findInstalled(
  project: Project,
  importer: string,
  name: string,
): string | undefined {
  for (let folder = posix.dirname(importer); ; folder = posix.dirname(folder)) {
    const candidate = posix.join(folder, 'node_modules', name);

    if (project.kindOf(`${candidate}/package.json`)) return candidate;
    if (folder === '.' || folder.startsWith('..')) return undefined;
  }
}

/** The content of a JSON file, or an empty object where there is none. */
export function readConfig(project: Project, path: string): any {
  return readJson({ path, text: project.readText(path) ?? '{}' }) ?? {};
}
