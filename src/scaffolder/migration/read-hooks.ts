// What a v1 addon's index.js does. The file is read, and never run.
import { posix } from 'node:path';

import { isRecord } from '../../toolkit/config/key-path.js';
import { lineNumberAt } from '../../toolkit/lines.js';
import { readScript } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import { withoutExtension } from '../../toolkit/modules/specifier.js';
import {
  argumentsOf,
  expressionOf,
  isDirective,
  type MaybeSyntax,
  propertiesOf,
  statementsOf,
  type Syntax,
} from '../../toolkit/modules/syntax.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Member } from '../workspace/members.js';
import { hasOnlyBuildDefaults } from './build-defaults.js';
import { listNames } from './files.js';
import { describeHook } from './hook-advice.js';
import {
  type AssetImport,
  type Included,
  readIncluded,
} from './read-included.js';
import { NAME_KEYS, readModuleName } from './read-module-name.js';
import { type PublicFolder, readPublicTree } from './read-public-tree.js';
import { readTestSupportTree } from './read-test-support-tree.js';
import { isSuperCall, type Members } from './static-values.js';

/** The line is that in the v1 addon's file. No step adds or removes a line there. */
export type Hook = { readonly line: number; readonly name: string };

export type Hooks = {
  /** What `included` imports into every app. Empty where that hook still runs. */
  readonly imports: readonly AssetImport[];
  /** The hooks that are not translated. */
  readonly left: readonly Hook[];
  /** The files and folders in the addon's folder that the strings of a kept index.js name. */
  readonly mentioned: readonly string[];
  /** The name under which apps import the addon's modules. */
  readonly moduleName: string;
  /** The main file, from the root. */
  readonly path: string;
  readonly publicFolder: PublicFolder;
  /** The hooks and their helper methods that addon-main.cjs still gives to ember-cli. */
  readonly running: readonly string[];
  /** The folder of test support that apps import without `test-support` in the path. */
  readonly topLevelTestSupport?: string | undefined;
};

/** Stands for all hooks, where the file exports no plain object. */
export const WHOLE_FILE = 'module.exports';

/** They change nothing in an app that uses the published addon. */
const NEEDLESS = ['hintingEnabled', 'isDevelopingAddon'];

const OF_REPOSITORY = /^\.|\block\b|^(dist|node_modules|tests|tmp)$/;

/** These often only prepare what other hooks use, so having one is not enough reason to run the file. */
const PREPARING = ['included', 'init', 'options'];

type MainFile = {
  /** The code of each member that does more than call `_super`. */
  readonly hooks: ReadonlyMap<string, MaybeSyntax>;
  readonly moduleName: string;
  readonly script: Script;
};

/** What the v2 build does in place of hooks, and the names of those. */
type Translation = {
  readonly included: Included;
  readonly publicFolder: PublicFolder | undefined;
  readonly topLevelTestSupport: string | undefined;
  readonly understood: readonly string[];
};

export function readHooks(project: Project, addon: Member): Hooks {
  const path = findMainFile(project, addon);
  const text = project.readText(path) ?? '';
  const script = readScript(project, path);
  const members = script && readMembers(script);
  const ownName = members && readModuleName(script, members, addon.name);
  const moduleName = ownName ?? addon.name;
  const plain = {
    imports: [],
    mentioned: listMentioned(project, addon, script?.strings ?? []),
    moduleName,
    path,
    publicFolder: { folder: 'public', namespace: moduleName },
    running: [],
  };

  if (!members) return { ...plain, left: [{ line: 1, name: WHOLE_FILE }] };

  const own = new Map(
    [...members]
      .map(([name, { value }]) => [name, script.valueOf(value)] as const)
      .filter(([, value]) => !onlyCallsSuper(value)),
  );
  const { included, publicFolder, topLevelTestSupport, understood } = translate(
    project,
    addon,
    { hooks: own, moduleName, script },
  );
  const settled = [...understood, ...(ownName === undefined ? [] : NAME_KEYS)];
  const open = [...own.keys()].filter((name) => !settled.includes(name));
  const known = open.filter(describeHook);
  const runnable = listRunnable(script, open, included);
  // The hooks that run may read the options.
  const running = [...members.keys()].filter(
    (name) => runnable?.includes(name) || (runnable && name === 'options'),
  );

  return {
    ...plain,
    imports: running.includes('included') ? [] : included.imports,
    left: (known.length > 0 ? known : open).map((name) => ({
      line: lineNumberAt(text, members.get(name)?.start ?? 0),
      name,
    })),
    mentioned: open.length > 0 ? plain.mentioned : [],
    publicFolder: publicFolder ?? plain.publicFolder,
    running,
    topLevelTestSupport,
  };
}

function translate(
  project: Project,
  addon: Member,
  { hooks, moduleName, script }: MainFile,
): Translation {
  const hasFile = (path: string) =>
    project.kindOf(posix.join(addon.location, path)) !== undefined;
  const included = readIncluded(script, hooks.get('included'), hasFile);
  const publicFolder = readPublicTree(
    script,
    hooks.get('treeForPublic'),
    hasFile,
  );
  const testSupport = readTestSupportTree(
    script,
    hooks.get('treeForAddonTestSupport'),
    moduleName,
  );
  const topLevelTestSupport =
    testSupport && fitsBesideModules(project, addon, testSupport)
      ? testSupport
      : undefined;
  const understood = [
    ...NEEDLESS,
    // A vendor tree can replace the files that are imported.
    ...(included.isUnderstood && !hooks.has('treeForVendor')
      ? ['included']
      : []),
    ...(topLevelTestSupport ? ['treeForAddonTestSupport'] : []),
    ...(publicFolder ? ['treeForPublic'] : []),
    ...(hasOnlyBuildDefaults(script, hooks.get('options')) ? ['options'] : []),
  ];

  return { included, publicFolder, topLevelTestSupport, understood };
}

/** Those of the untranslated hooks that can still run. `undefined` where no app would notice if they did. */
function listRunnable(
  script: Script,
  open: readonly string[],
  included: Included,
): string[] | undefined {
  // Embroider fails on a transform that it cannot pass to Vite's process.
  const isPortable = script
    .find('Identifier')
    .some(({ name }) => name === 'parallelBabel');
  const runnable = open.filter(
    (name) =>
      describeHook(name)?.reach !== 'none' &&
      (name !== 'setupPreprocessorRegistry' || isPortable),
  );
  const hasActiveHook = runnable.some(
    (name) => describeHook(name) && !PREPARING.includes(name),
  );
  const needsIncluded =
    open.includes('included') &&
    (included.reachesApp || runnable.length === open.length);
  const configuresMacros =
    open.length > 0 && script.strings.includes('@embroider/macros');

  return hasActiveHook || needsIncluded || configuresMacros
    ? runnable
    : undefined;
}

function listMentioned(
  project: Project,
  { location }: Member,
  strings: readonly string[],
): string[] {
  const paths = strings.map((text) => posix.join('/', text, '/'));

  return project
    .list(location)
    .map(({ name }) => name)
    .filter((name) => !OF_REPOSITORY.test(name))
    .filter((name) => paths.some((path) => path.startsWith(`/${name}/`)));
}

/** Whether the folder holds all test support, and no namesake of a module in addon/. */
function fitsBesideModules(
  project: Project,
  { location }: Member,
  folder: string,
): boolean {
  const list = (name: string) =>
    listNames(project, posix.join(location, name)).map(withoutExtension);
  const modules = new Set(list('addon'));
  const names = list(folder);

  return (
    names.length === list('addon-test-support').length &&
    !names.some((name) => modules.has(name))
  );
}

function findMainFile(
  project: Project,
  { location, manifest: { value } }: Member,
): string {
  const settings = value['ember-addon'];
  const main = (isRecord(settings) && settings['main']) || value.main;
  const stem = posix.join(location, typeof main === 'string' ? main : 'index');

  return (
    ['', '.js', '/index.js']
      .map((ending) => posix.normalize(stem + ending))
      .find((path) => project.kindOf(path) === 'file') ??
    posix.join(location, 'index.js')
  );
}

/** `undefined` where the file does more than export one object literal. */
function readMembers(script: Script): Members | undefined {
  const { defaultExport, program } = script;
  const [effect, other] = program.body.filter(
    (node) => !node.type.endsWith('Declaration') && !isDirective(node),
  );
  const assignment = expressionOf(effect);
  const isExport =
    assignment?.type === 'AssignmentExpression' &&
    assignment.right === defaultExport;

  if (program.body.length === 0) return new Map();

  return isExport && !other
    ? propertiesOf(script.valueOf(defaultExport))
    : undefined;
}

function onlyCallsSuper(hook: MaybeSyntax): boolean {
  const [statement, other] = statementsOf(hook) ?? [];
  const call = expressionOf(statement);
  const isPassedOn = ({ type }: Syntax) =>
    type === 'Identifier' ||
    type === 'SpreadElement' ||
    type === 'ThisExpression';

  return !other && isSuperCall(call) && argumentsOf(call).every(isPassedOn);
}
