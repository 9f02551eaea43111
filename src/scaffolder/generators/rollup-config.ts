// An addon's rollup config, as far as it calls @embroider/addon-dev itself.
import { posix } from 'node:path';

import { compileGlob } from '../../toolkit/glob.js';
import { readModule } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  calleeNameOf,
  dottedNameOf,
  type MaybeSyntax,
  type Syntax,
  type SyntaxOf,
} from '../../toolkit/modules/syntax.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';

/** Each list is `undefined` where only running the config would tell. */
export type Patterns = {
  readonly exclude: readonly string[] | undefined;
  readonly include: readonly string[] | undefined;
};

export type RollupConfig = {
  readonly appReexports: Patterns;
  readonly babel: {
    readonly configFile: string | undefined;
    readonly extensions: readonly string[] | undefined;
  };
  /** Whether the entry points are a list in this file, to which one can be added. */
  readonly canAddEntrypoint: boolean;
  readonly destDir: string;
  readonly hasHbsPlugin: boolean;
  readonly hasTemplateTagPlugin: boolean;
  /** The specifiers that it imports from. */
  readonly imports: readonly string[];
  readonly path: string;
  readonly publicEntrypoints: Patterns;
  /** Whether the re-exports get other names than their modules. */
  readonly renamesReexports: boolean;
  readonly srcDir: string;
  /** Its strings, among them the names of Babel plugins that it sets itself. */
  readonly strings: readonly string[];
};

export function findBuildConfig(
  project: Project,
  location: string,
  tool: string,
): string | undefined {
  return ['mjs', 'js', 'cjs', 'ts', 'mts']
    .map((extension) => childOf(location, `${tool}.config.${extension}`))
    .find((path) => project.kindOf(path) === 'file');
}

export function readRollupConfig(
  project: Project,
  location: string,
): RollupConfig | undefined {
  const path = findBuildConfig(project, location, 'rollup');
  const module = path && readModule(project, path);

  if (!module) return undefined;

  const script = module.script();
  const [addon] = findCallsOf(script, '@embroider/addon-dev/rollup', 'Addon');

  if (!addon) return undefined;

  const readFolder = (key: string, fallback: string) =>
    posix.join(script.stringOf(script.optionOf(addon, key)) ?? fallback, '.');
  const { strings } = script;

  return {
    appReexports: readPatterns(script, 'appReexports'),
    babel: readBabelOptions(script),
    canAddEntrypoint: Boolean(findEntrypointList(script)),
    destDir: readFolder('destDir', 'dist'),
    hasHbsPlugin: findMethodCalls(script, 'hbs').length > 0,
    hasTemplateTagPlugin:
      findMethodCalls(script, 'gjs').length > 0 ||
      strings.includes('rollup-plugin-glimmer-template-tag'),
    imports: module.links.map(({ source }) => source),
    path,
    publicEntrypoints: readPatterns(script, 'publicEntrypoints'),
    renamesReexports: findMethodCalls(script, 'appReexports').some((call) =>
      script.optionOf(call, 'mapFilename', 1),
    ),
    srcDir: readFolder('srcDir', 'src'),
    strings,
  };
}

/** Whether a pattern matches one of a file's names. What cannot be read is taken to cover it. */
export function covers(patterns: Patterns, names: readonly string[]): boolean {
  return (
    (!patterns.include || matches(patterns.include, names)) &&
    !excludes(patterns, names)
  );
}

export function excludes(
  { exclude = [] }: Patterns,
  names: readonly string[],
): boolean {
  return matches(exclude, names);
}

function matches(globs: readonly string[], names: readonly string[]): boolean {
  return globs.some((glob) =>
    names.some((name) => compileGlob(glob).matches(name)),
  );
}

/** The array that is written in the call of `publicEntrypoints`. */
export function findEntrypointList(
  script: Script,
): SyntaxOf<'ArrayExpression'> | undefined {
  const [list] = argumentsOf(findMethodCalls(script, 'publicEntrypoints')[0]);

  return list?.type === 'ArrayExpression' ? list : undefined;
}

/** The calls of what a package exports. A config that has it from a shared file goes by the usual name. */
function findCallsOf(script: Script, source: string, name: string): Syntax[] {
  const named = script
    .find('CallExpression', 'NewExpression')
    .filter(({ callee }) => dottedNameOf(callee) === name);

  return [...named, ...script.findCallsInto(source)];
}

function findMethodCalls(script: Script, method: string): Syntax[] {
  return script
    .find('CallExpression')
    .filter(({ callee }) => callee.type === 'MemberExpression')
    .filter((call) => calleeNameOf(call) === method);
}

function readPatterns(script: Script, method: string): Patterns {
  const calls = findMethodCalls(script, method);
  const join = (nodes: MaybeSyntax[]) => {
    const lists = nodes.map((node) => (node ? script.stringsOf(node) : []));

    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  };

  return {
    exclude: join(calls.map((call) => script.optionOf(call, 'exclude', 1))),
    include: join(calls.map((call) => argumentsOf(call)[0])),
  };
}

function readBabelOptions(script: Script): RollupConfig['babel'] {
  const [call] = findCallsOf(script, '@rollup/plugin-babel', 'babel');
  const configFile = script.valueOf(script.optionOf(call, 'configFile'));
  const extensions = script.optionOf(call, 'extensions');

  return {
    // In `resolve(folder, './babel.config.cjs')` the last argument names the file.
    configFile: script.stringOf(argumentsOf(configFile).at(-1) ?? configFile),
    extensions: call && !extensions ? ['.js'] : script.stringsOf(extensions),
  };
}
