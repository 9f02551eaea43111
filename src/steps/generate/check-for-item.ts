import { checkBuild } from '../../scaffolder/generators/check-build.js';
import { listNeeded } from '../../scaffolder/generators/item-dependencies.js';
import {
  locateItem,
  toRecordedPath,
} from '../../scaffolder/generators/locate-item.js';
import { moduleOf } from '../../scaffolder/generators/module-paths.js';
import { renderItem } from '../../scaffolder/generators/render-item.js';
import { checkTestSupport } from '../../scaffolder/generators/test-support.js';
import {
  digestOf,
  readItemRecord,
} from '../../scaffolder/record/generated-items.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { decodeText } from '../../toolkit/encoding.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

/** The words of a file in a fixed order, which no style changes. */
function wordsOf(content: Uint8Array): string {
  return (decodeText(content, '').match(/\w+/g) ?? []).sort().join(' ');
}

/** Stops where the item is there as it would be written, and refuses to overwrite anything else. */
export function checkForItem(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const item = locateItem(project, options);
  const isClass = options.isClass ?? false;

  if (listNeeded(item, isClass).includes(item.addon.name))
    throw new CodemodError(
      `A generated ${item.kind} imports ${item.addon.name}, so inside that package it would form an import cycle. Write this one by hand.`,
    );

  const files = renderItem(project, item, options);
  const itemRecord = readItemRecord(project, item.itemRecordPath);
  const isWritten = files.every(({ content, path }) => {
    const place = toRecordedPath(item, path);

    if (project.kindOf(path) !== 'file') return false;

    const present = project.read(path) as Uint8Array;
    const [found, wanted] = [digestOf(present), digestOf(content)];

    if (found === wanted) return true;
    if (found !== itemRecord?.files[place]) return false;

    // Prettier, or another release, may have written it in another style.
    return (
      itemRecord.unformatted?.[place] === wanted ||
      wordsOf(present) === wordsOf(content)
    );
  });

  if (isWritten)
    return [
      {
        kind: 'note',
        message: `${item.addon.name} already has the ${item.kind} ${item.name}.`,
      },
      { kind: 'stop' },
    ];

  const barrel = item.barrels.find(
    ({ path }) => moduleOf(path) === item.target,
  );

  if (barrel)
    throw new CodemodError(
      `An import could not tell the ${item.kind} ${item.name} from the barrel file ${barrel.path}. Choose another name.`,
      { path: barrel.path },
    );

  checkBuild(item, files);
  if (item.kind === 'test-helper') checkTestSupport(item);

  // These would all answer to the same import.
  const stem = `${item.sourceFolder}/${item.module}`;
  const rivals = ['gjs', 'gts', 'hbs', 'js', 'ts'].flatMap((extension) => [
    `${item.target}.${extension}`,
    `${stem}.${extension}`,
    `${stem}/index.${extension}`,
  ]);
  const path = [...files.map((file) => file.path), ...rivals].find((own) =>
    project.kindOf(own),
  );

  if (!path) return [];

  throw new CodemodError(
    `${path} exists, and is not overwritten. Choose another name, or run destroy first.`,
    { path },
  );
}
