import { listDependencies } from '../rendering/dependencies.js';
import { type Dependency, listVersions } from '../rendering/versions.js';
import type { PackageOptions } from '../../types/index.js';
import type { Workspace } from '../workspace/describe-workspace.js';

const DOCS_TOOLS: readonly Dependency[] = [
  '@docfy/core',
  '@docfy/ember',
  '@docfy/ember-vite',
  'shiki',
  'unist-util-visit',
];

const TEST_TOOLS = /^(@ember\/test-|testem$)|qunit/;

/** Those of a test app, with Docfy in place of the test tools. The addons come with their pages. */
export function listDocsDependencies(
  docsApp: PackageOptions & { readonly typescript: boolean },
  { manager, repository }: Workspace,
): Record<string, string> {
  const { testApp } = listDependencies(
    { addon: docsApp, typescript: docsApp.typescript },
    manager,
    repository.catalogs,
  );
  const shared = Object.entries(testApp).filter(
    ([name]) => name !== docsApp.name && !TEST_TOOLS.test(name),
  );

  return listVersions(DOCS_TOOLS, { extra: Object.fromEntries(shared) });
}
