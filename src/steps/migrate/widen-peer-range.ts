import { allowsOlder } from '../../scaffolder/migration/ranges.js';
import { MINIMUMS } from '../../scaffolder/migration/tools.js';
import type {
  Migration,
  MigrationChange,
} from '../../scaffolder/migration/types.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Project } from '../../toolkit/project/types.js';

/** ember-load-initializers 3 works with every Ember that Vite builds, but claims 5 and later. Only npm refuses that. */
export function widenPeerRange(
  project: Project,
  { packageManager, testApp }: Migration,
): MigrationChange[] {
  const root = readManifest(project)!;
  const app = readManifest(project, testApp.location)!;
  const ember = app.value.devDependencies?.['ember-source'] ?? '';

  if (packageManager !== 'npm' || !allowsOlder(ember, '5.0.0')) return [];

  const text = setJsonValue(
    root,
    ['overrides', 'ember-load-initializers', 'ember-source'],
    `>=${MINIMUMS['ember-source']!.oldest}`,
  );

  return [{ kind: 'edit', path: root.path, text }];
}
