// The packages that an item needs in its addon's package.json.
import { type Dependency, versions } from '../rendering/versions.js';
import { hasDependency } from '../workspace/package-kinds.js';
import { kinds } from './kinds.js';
import type { Item } from './locate-item.js';

/** Apps provide it, but the addon's declarations are built from its types. */
const GLIMMER_COMPONENT = '@glimmer/component';

export const TEST_HELPERS = '@ember/test-helpers';

export function listNeeded(item: Item, isClass: boolean): string[] {
  const { addon, kind, typescript } = item;
  const checksTypes = typescript && hasDependency(addon, 'typescript');

  return [
    ...kinds[kind].dependencies,
    ...(kind === 'component' && isClass && checksTypes
      ? [GLIMMER_COMPONENT]
      : []),
  ];
}

export function isDeclared({ addon }: Item, name: string): boolean {
  const { dependencies, peerDependencies } = addon.manifest.value;

  return (
    name in { ...dependencies, ...peerDependencies } ||
    (name === GLIMMER_COMPONENT && hasDependency(addon, name))
  );
}

export function fieldOf(name: string): 'dependencies' | 'devDependencies' {
  return name === GLIMMER_COMPONENT ? 'devDependencies' : 'dependencies';
}

/** Two versions of a development dependency's types would not agree, so it follows the test app. */
export function rangeOf({ testApp }: Item, name: string): string {
  const { dependencies, devDependencies } = testApp?.manifest.value ?? {};
  const own = { ...dependencies, ...devDependencies }[name];

  return (
    ([GLIMMER_COMPONENT, TEST_HELPERS].includes(name) && own) ||
    `^${versions[name as Dependency]}`
  );
}
