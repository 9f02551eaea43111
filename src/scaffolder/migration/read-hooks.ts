// What a v1 addon's index.js does. The file is read, and never run.
import { posix } from 'node:path';

import type { Collection } from '../../toolkit/ast/api/collection.js';
import { z } from '../../toolkit/ast/api/z.js';
import { keyOf } from '../../toolkit/ast/tree/literals.js';
import type { Node } from '../../toolkit/ast/tree/node.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import type { Project } from '../../toolkit/project/types.js';
import { follow, readScript, readString } from '../generators/read-script.js';
import type { Member } from '../workspace/members.js';
import { adviceFor, isAppHook } from './hook-advice.js';
import { type AssetImport, readIncluded } from './read-included.js';
import { type PublicFolder, readPublicTree } from './read-public-tree.js';
import { isSuperCall, statementsOf } from './static-values.js';

export type Hook = { readonly name: string; readonly offset: number };

export type Hooks = {
  /** What `included` imports into every app. Empty where that hook still runs. */
  readonly imports: readonly AssetImport[];
  /** The hooks that are not translated. */
  readonly left: readonly Hook[];
  /** The name under which apps import the addon's modules. */
  readonly moduleName: string;
  /** The main file, from the root. */
  readonly path: string;
  readonly publicFolder: PublicFolder;
  /** The hooks and their helper methods that addon-main.cjs still gives to ember-cli. */
  readonly running: readonly string[];
};

/** Stands for all hooks, where the file exports no plain object. */
export const WHOLE_FILE = 'module.exports';

/** They change nothing in an app that uses the published addon. */
const NEEDLESS = new Set([
  'hintingEnabled',
  'isDevelopingAddon',
  'moduleName',
  'name',
]);

export function readHooks(project: Project, addon: Member): Hooks {
  const path = findMainFile(project, addon);
  const root = project.kindOf(path) ? readScript(project, path) : z('');
  const properties = root && listExportedProperties(root);
  const byName = new Map(properties?.map((own) => [keyOf(own) ?? '', own]));
  const valueOf = (name: string) =>
    root && follow(root, byName.get(name)?.['value'] as Node | undefined);
  const moduleName = (root && readModuleName(root, valueOf)) ?? addon.name;
  const plain = {
    imports: [],
    moduleName,
    path,
    publicFolder: { folder: 'public', namespace: moduleName },
    running: [],
  };

  if (!root || !properties)
    return { ...plain, left: [{ name: WHOLE_FILE, offset: 0 }] };

  const hasFile = (own: string) =>
    project.kindOf(posix.join(addon.location, own)) !== undefined;
  const included = readIncluded(root, valueOf('included'), hasFile);
  const publicFolder = readPublicTree(root, valueOf('treeForPublic'), hasFile);
  const open = [...byName.keys()].filter(
    (name) =>
      !NEEDLESS.has(name) &&
      !onlyCallsSuper(valueOf(name)) &&
      !(name === 'included' && included.isUnderstood) &&
      !(name === 'treeForPublic' && publicFolder) &&
      !(name === 'options' && hasOnlyBuildDefaults(valueOf(name))),
  );
  // Without its vendor tree, the hook would import files that are not there.
  const canRun = !open.includes('treeForVendor');
  const hasEffect =
    open.some((name) => name !== 'included' && isAppHook(name)) ||
    (open.includes('included') && included.reachesApp);
  const running =
    canRun && hasEffect
      ? open.filter((name) => isAppHook(name) || !adviceFor(name))
      : [];
  const hooks = open.filter(adviceFor);

  return {
    ...plain,
    imports: running.includes('included') ? [] : included.imports,
    left: (hooks.length > 0 ? hooks : open).map((name) => ({
      name,
      offset: byName.get(name)?.['start'] as number,
    })),
    publicFolder: publicFolder ?? plain.publicFolder,
    running,
  };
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

function readModuleName(
  root: Collection,
  valueOf: (name: string) => Node | undefined,
): string | undefined {
  const [statement] = statementsOf(valueOf('moduleName')) ?? [];

  return (
    readString(root, statement?.['argument'] as Node | undefined) ??
    readString(root, valueOf('name'))
  );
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
