import { findSource, listFiles } from '../../scaffolder/migration/files.js';
import { renderDummyApp } from '../../scaffolder/migration/render-migrated.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** Adds the files that a dummy app lacks, as where the addon has no tests. The later steps migrate them too. */
export function completeDummyApp(
  project: Project,
  migration: Migration,
): Change[] {
  const { location } = migration.testApp;
  const hasTests = listFiles(project, `${location}/tests`).some((path) =>
    /[-_]test\.\w+$/.test(path),
  );

  function isMissing(name: string): boolean {
    const path = `${location}/${name}`;

    // A run without tests fails.
    if (name.endsWith('-test.js')) return !hasTests;
    // An app of the author's needs none of these.
    if (migration.hasDummyApp && /^(app\/|config\/(?!environment))/.test(name))
      return false;

    return (
      !project.kindOf(path) && !findSource(project, path.replace(/\.js$/, ''))
    );
  }

  return renderDummyApp(migration.repository.blueprint, migration)
    .filter(({ path }) => isMissing(path))
    .map((file) => ({
      ...file,
      kind: 'create',
      path: `${location}/${file.path}`,
    }));
}
