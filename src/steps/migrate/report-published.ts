import { posix } from 'node:path';

import ignore from 'ignore';

import { listFiles, readSource } from '../../scaffolder/migration/files.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { readManifest } from '../../toolkit/packages/manifest.js';

/** Folders that were published only because nothing left them out. */
const FOR_DEVELOPMENT =
  /^\.|^(app|bench\w*|config|coverage|dist|docs?|examples?|node_modules|scripts|tmp|types)$|tests?\b/;

/** Names what the v1 package offered to Node or to other tools, and the v2 package does not. Changes nothing. */
export function reportPublished(
  project: Project,
  migration: Migration,
): Change[] {
  const { addon, hooks, manifest, source } = migration;
  const own = readSource(project, `${addon.location}/package.json`)!;
  const { exports, main } = manifest.value;
  const isMainForNode =
    typeof main === 'string' &&
    !hooks.path.startsWith(posix.join(source, main));
  const changes = Object.entries({ exports, main: isMainForNode && main })
    .filter(([, value]) => value)
    .map(([key, value]) =>
      todo(
        own,
        `The v1 addon had "${key}": ${JSON.stringify(value)}. Add here what its users need of that.`,
        '"exports"',
      ),
    );

  for (const path of listUnpublished(project, migration))
    changes.push(
      todo(
        { path, text: '' },
        `This folder was published with the v1 addon. If its users need it, have it in ${addon.location}, and add it to "files" and "exports".`,
      ),
    );

  return changes;
}

/** The first script or stylesheet of each folder that npm published for want of a `files` list. */
function listUnpublished(
  project: Project,
  { addon, hooks, manifest, source, testApp }: Migration,
): string[] {
  if (manifest.value.files || manifest.value.private) return [];

  const folder = source === '.' ? source : addon.location;
  const rules = ['.npmignore', '.gitignore']
    .map((name) => project.readText(childOf(folder, name)))
    .find((text) => text !== undefined);
  const ignored = ignore().add(rules ?? '');
  const published = readManifest(project, addon.location)!.value.files ?? [];
  const isNew = (name: string) =>
    [addon, testApp].some(({ location }) =>
      `${location}/`.startsWith(`${childOf(folder, name)}/`),
    );

  return project
    .list(folder)
    .filter(({ kind, name }) => kind === 'directory' && !isNew(name))
    .map(({ name }) => name)
    .filter(
      (name) =>
        !FOR_DEVELOPMENT.test(name) &&
        !ignored.ignores(`${name}/`) &&
        !published.includes(name) &&
        !hooks.mentioned.includes(name),
    )
    .flatMap(
      (name) =>
        listFiles(project, childOf(folder, name)).find((path) =>
          /\.([cm]?js|less|s?css)$/.test(path),
        ) ?? [],
    );
}
