// What one `generate` did, so that `destroy` can take back exactly that.
import { toBase } from '../../toolkit/blueprint/baseline.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import { encodeText } from '../../toolkit/encoding.js';
import { hashOf } from '../../toolkit/project/fingerprint.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';
import { kinds } from '../generators/kinds.js';
import {
  isInnerPath,
  isTableOf,
  isTextList,
  readRecordFile,
  recordFolderOf,
  writeRecordFile,
} from './format.js';

export type ItemRecord = {
  /** What a `generate` added so that the addon can offer test helpers. */
  readonly additions?: readonly string[];
  /** Those of the item's dependencies that a `generate` added to the addon. */
  readonly dependencies: readonly string[];
  /** A digest for each file, by a path that starts with `addon/` or `testApp/`. */
  readonly files: Readonly<Record<string, string>>;
  /** The item's name in code. Older records have it only beside a barrel with `export *`. */
  readonly identifier?: string | undefined;
  /** The earlier text of a file whose layout the entry's removal would not bring back. */
  readonly originals: Readonly<
    Record<string, { readonly after: string; readonly text: string }>
  >;
  /** The test app, where `--test-app-name` chose it. */
  readonly testAppName?: string | undefined;
  /** The digests that files had before Prettier changed them. */
  readonly unformatted?: Readonly<Record<string, string>>;
};

/** The same for a file with LF and with CRLF. */
export function digestOf(content: Uint8Array | string): string {
  const base = toBase(
    typeof content === 'string' ? encodeText(content) : content,
  );

  return (
    typeof base === 'string' ? hashOf(encodeText(base)) : base.hash
  ).slice(0, 16);
}

export function itemRecordPathOf(
  recordName: string,
  { kind, name }: Pick<ItemOptions, 'kind' | 'name'>,
): string {
  return `${recordFolderOf(recordName)}/${kind}.${name.replaceAll('/', '+')}.json`;
}

export function readItemRecord(
  project: Project,
  path: string,
): ItemRecord | undefined {
  const isPlace = (key: string) =>
    isInnerPath(key) && /^(addon|testApp)\//.test(key);

  return readRecordFile(project, path, (fields) => {
    const { dependencies = [], files, originals = {}, testAppName } = fields;
    const { additions = [], identifier, unformatted = {} } = fields;

    return isTextList(additions) &&
      isTextList(dependencies) &&
      (identifier === undefined || typeof identifier === 'string') &&
      isTableOf<string>(unformatted, (digest) => typeof digest === 'string') &&
      (testAppName === undefined || typeof testAppName === 'string') &&
      isTableOf<string>(
        files,
        (digest, key) => isPlace(key) && typeof digest === 'string',
      ) &&
      isTableOf<ItemRecord['originals'][string]>(
        originals,
        (original) =>
          isRecord(original) && typeof original['text'] === 'string',
      )
      ? {
          additions,
          dependencies,
          files,
          identifier,
          originals,
          testAppName,
          unformatted,
        }
      : undefined;
  });
}

/** The folder holds other records too. */
function isItemRecord(fileName: string): boolean {
  return Object.hasOwn(kinds, /^([^.]+)\..+\.json$/.exec(fileName)?.[1] ?? '');
}

export function listItemRecords(
  project: Project,
  recordName: string,
): ItemRecord[] {
  const folder = recordFolderOf(recordName);

  return project
    .list(folder)
    .filter(({ name }) => isItemRecord(name))
    .flatMap(({ name }) => readItemRecord(project, `${folder}/${name}`) ?? []);
}

export function writeItemRecord(
  project: Project,
  path: string,
  itemRecord: ItemRecord,
): Change {
  return writeRecordFile(
    project,
    path,
    Object.fromEntries(
      Object.entries(itemRecord).filter(
        ([key, value]) =>
          key === 'files' || Object.keys(value ?? {}).length > 0,
      ),
    ),
  );
}
