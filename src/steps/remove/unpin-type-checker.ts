import { versions } from '../../scaffolder/rendering/versions.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import { removeJsonValue } from '../../toolkit/config/remove-json-value.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import {
  listCheckedPackages,
  listYarn1Keys,
  PINNED,
  TYPE_CHECKER,
  YARN_4_KEYS,
} from '../versions/pin-type-checker.js';

/** Removes the resolutions that a scaffold gave Yarn, once their packages are gone. */
export function unpinTypeChecker(
  project: Project,
  { repository }: WithRepository<object>,
): Change[] {
  const manifest = readManifest(project);
  const resolutions = manifest?.value['resolutions'];

  if (!manifest || !isRecord(resolutions)) return [];

  const staying = listCheckedPackages(project);
  const gone = listCheckedPackages(repository.disk).filter(
    ({ name }) => !staying.some((own) => own.name === name),
  );
  const isTested = staying.some(
    ({ range }) =>
      range === versions[TYPE_CHECKER] || range.startsWith('catalog:'),
  );
  const unneeded = [
    ...gone.flatMap(listYarn1Keys),
    ...(isTested ? [] : [YARN_4_KEYS.narrow]),
    ...(staying.length > 0 ? [] : [YARN_4_KEYS.wide, ...listYarn1Keys()]),
  ].filter((key) => resolutions[key] === versions[PINNED]);

  if (unneeded.length === 0) return [];

  const { path } = manifest;
  const text = Object.keys(resolutions).every((key) => unneeded.includes(key))
    ? removeJsonValue(manifest, ['resolutions'])
    : unneeded.reduce(
        (text, key) => removeJsonValue({ path, text }, ['resolutions', key]),
        manifest.text,
      );

  return [{ kind: 'edit', path, text }];
}
