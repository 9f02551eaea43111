import type { Project } from '../../toolkit/project/types.js';
import { PACKAGE_PARTS } from '../record/addon-record.js';
import { digestOf, readItemRecord } from '../record/generated-items.js';
import { listSources } from './list-sources.js';
import { fromRecordedPath, type Item } from './locate-item.js';
import { renderItem } from './render-item.js';

export type ItemFile = { readonly isEdited: boolean; readonly path: string };

/** A path, unless its package is gone, and a digest that the file may have. */
type Known = [string | undefined, string];

/** Those of an item's files that exist. */
export function findItemFiles(project: Project, item: Item): ItemFile[] {
  const itemRecord = readItemRecord(project, item.itemRecordPath);
  const known: Known[] = itemRecord
    ? Object.entries(itemRecord.files).map(([place, digest]) => [
        fromRecordedPath(item, place),
        digest,
      ])
    : guessFiles(project, item);

  return [...new Set(known.map(([path]) => path))]
    .filter((path) => path !== undefined)
    .filter((path) => project.kindOf(path) === 'file')
    .map((path) => {
      const digest = digestOf(project.read(path) as Uint8Array);

      return {
        isEdited: !known.some((pair) => pair[0] === path && pair[1] === digest),
        path,
      };
    });
}

/** Without an item record: what generate would write, and what the scaffold wrote under that name. */
function guessFiles(project: Project, item: Item): Known[] {
  const rendered = [false, true]
    .flatMap((isClass) => renderItem(project, item, { isClass }))
    .map(({ content, path }): Known => [path, digestOf(content)]);
  const baselines = item.record?.readBaselines();
  const stems = [`src/${item.module}.`, `tests/rendering/${item.name}-test.`];

  const scaffolded = PACKAGE_PARTS.flatMap((part) =>
    [...(baselines?.[part].bases ?? [])].flatMap(([name, base]): Known[] =>
      item.kind === 'component' &&
      typeof base === 'string' &&
      stems.some((stem) => name.startsWith(stem))
        ? [[fromRecordedPath(item, `${part}/${name}`), digestOf(base)]]
        : [],
    ),
  );

  return [...rendered, ...scaffolded];
}

/** The scripts and templates below a folder whose text passes a test. */
export function searchSources(
  project: Project,
  folder: string,
  test: (text: string) => boolean,
): string[] {
  return listSources(project, folder).filter((path) =>
    test(project.readText(path) ?? ''),
  );
}
