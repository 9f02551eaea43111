// What a v1 addon's index.js does. The file is read, and never run.
import { posix } from 'node:path';

import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { keyOf } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import { withoutExtension } from '../../toolkit/modules/specifier.js';
import type { Project } from '../../toolkit/project/types.js';
import { follow, listStrings, readScript } from '../generators/read-script.js';
import type { Member } from '../workspace/members.js';
import { listNames } from './files.js';
import { describeHook } from './hook-advice.js';
import { type AssetImport, readIncluded } from './read-included.js';
import { NAME_KEYS, readModuleName } from './read-module-name.js';
import { type PublicFolder, readPublicTree } from './read-public-tree.js';
import { readTestSupportTree } from './read-test-support-tree.js';
import { isSuperCall, statementsOf } from './static-values.js';

export type Hook = { readonly name: string; readonly offset: number };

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

export function readHooks(project: Project, addon: Member): Hooks {
  const path = findMainFile(project, addon);
  const root = project.kindOf(path) ? readScript(project, path) : z('');
  const properties = root && listExportedProperties(root);
  const members = new Map(properties?.map((own) => [keyOf(own) ?? '', own]));
  const ownName = root && readModuleName(root, members, addon.name);
  const moduleName = ownName ?? addon.name;
  const strings = root ? listStrings(root) : [];
  const entries = project
    .list(addon.location)
    .map(({ name }) => name)
    .filter((name) => !OF_REPOSITORY.test(name));
  const plain = {
    imports: [],
    mentioned: entries.filter((name) =>
      strings.some((text) =>
        posix.join('/', text, '/').startsWith(`/${name}/`),
      ),
    ),
    moduleName,
    path,
    publicFolder: { folder: 'public', namespace: moduleName },
    running: [],
  };

  if (!root || !properties)
    return { ...plain, left: [{ name: WHOLE_FILE, offset: 0 }] };

  const valueOf = (name: string) =>
    follow(root, members.get(name)?.['value'] as Node | undefined);
  const hasFile = (own: string) =>
    project.kindOf(posix.join(addon.location, own)) !== undefined;
  const isGiven = (name: string) =>
    members.has(name) && !onlyCallsSuper(valueOf(name));
  const included = readIncluded(root, valueOf('included'), hasFile);
  const publicFolder = readPublicTree(root, valueOf('treeForPublic'), hasFile);
  const testSupport = readTestSupportTree(
    root,
    valueOf('treeForAddonTestSupport'),
    moduleName,
  );
  const topLevelTestSupport =
    testSupport && fitsBesideModules(project, addon, testSupport)
      ? testSupport
      : undefined;
  const understood = [
    ...NEEDLESS,
    ...(ownName === undefined ? [] : NAME_KEYS),
    // A vendor tree can replace the files that are imported.
    ...(included.isUnderstood && !isGiven('treeForVendor') ? ['included'] : []),
    ...(topLevelTestSupport ? ['treeForAddonTestSupport'] : []),
    ...(publicFolder ? ['treeForPublic'] : []),
    ...(hasOnlyBuildDefaults(valueOf('options')) ? ['options'] : []),
  ];
  const open = [...members.keys()].filter(
    (name) => isGiven(name) && !understood.includes(name),
  );
  const hooks = open.filter(describeHook);
  // Embroider fails on a transform that it cannot pass to Vite's process.
  const isPortable =
    root.find(z.Identifier, { name: 'parallelBabel' }).length > 0;
  const runnable = open.filter(
    (name) =>
      describeHook(name)?.reach !== 'none' &&
      (name !== 'setupPreprocessorRegistry' || isPortable),
  );
  const hasEffect =
    runnable.some((name) => describeHook(name) && !PREPARING.includes(name)) ||
    (open.includes('included') &&
      (included.reachesApp || runnable.length === open.length)) ||
    strings.includes('@embroider/macros');
  // The hooks that run may read the options.
  const running = hasEffect
    ? [...members.keys()].filter(
        (name) =>
          runnable.includes(name) || (name === 'options' && open.length > 0),
      )
    : [];

  return {
    ...plain,
    imports: running.includes('included') ? [] : included.imports,
    left: (hooks.length > 0 ? hooks : open).map((name) => ({
      name,
      offset: members.get(name)?.['start'] as number,
    })),
    mentioned: open.length > 0 ? plain.mentioned : [],
    publicFolder: publicFolder ?? plain.publicFolder,
    running,
    topLevelTestSupport,
  };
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
function listExportedProperties(root: Collection): Node[] | undefined {
  const statements = root.find(z.Program).nodes()[0]?.body as unknown as Node[];
  const effects = statements.filter(
    (node) => !node.type.endsWith('Declaration') && !node['directive'],
  );

  if (statements.length === 0) return [];

  const { left, right } = (effects[0]?.['expression'] ?? {}) as Partial<Node>;
  const isExport =
    left?.object?.name === 'module' && left.property.name === 'exports';
  const properties = follow(root, right as Node)?.['properties'] as
    Node[] | undefined;

  return isExport && effects.length === 1 && properties?.every(keyOf)
    ? properties
    : undefined;
}

function onlyCallsSuper(hook: Node | undefined): boolean {
  const isPassedOn = (node: Node) =>
    node.type === 'Identifier' ||
    node.type === 'ThisExpression' ||
    node.type === 'SpreadElement';
  const statements = statementsOf(hook);

  return (
    statements?.length === 1 &&
    statements.every((statement) => {
      const call = (statement['argument'] ?? statement['expression']) as Node;

      return (
        isSuperCall(call) && (call['arguments'] as Node[]).every(isPassedOn)
      );
    })
  );
}

/** Options that switch on what the v2 build always has: TypeScript and `import()`. */
function hasOnlyBuildDefaults(options: Node | undefined): boolean {
  const text = options ? z.print(options) : '';

  return (
    options?.type === 'ObjectExpression' &&
    (text.match(/[\w@/.-]+/g) ?? []).every((word) =>
      /^(babel|plugins|require(\.resolve)?|ember-auto-import\/babel-plugin|ember-cli-babel|enableTypeScriptTransform|true)$/.test(
        word,
      ),
    )
  );
}
