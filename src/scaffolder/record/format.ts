// The files in which a workspace remembers what was generated. See docs/addon-authors/record.md.
import { isRecord } from '../../toolkit/config/key-path.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Change, Project } from '../../toolkit/project/types.js';

export const RECORD_FOLDER = '.addon-repo';

const VERSION = 1;

type Fields = Record<string, unknown>;

/** One folder for each addon, so that two branches never write the same file. */
export function recordFolderOf(addonName: string): string {
  return `${RECORD_FOLDER}/addon.${addonName.replace('/', '+')}`;
}

/** @param decode Throws, or gives `undefined`, where the fields make no sense. */
export function readRecordFile<T>(
  project: Project,
  path: string,
  decode: (fields: Fields) => T | undefined,
): T | undefined {
  const text = project.readText(path);
  let cause: unknown;

  if (text === undefined) return undefined;

  try {
    const fields = JSON.parse(text) as Fields;
    const { version } = fields;

    if (typeof version === 'number' && version > VERSION)
      throw new CodemodError(
        `${path} has format version ${version}, and this create-v2-addon-repo reads up to ${VERSION}. Use a newer one.`,
        { path },
      );

    const value = version === VERSION ? decode(fields) : undefined;

    if (value !== undefined) return value;
  } catch (error) {
    if (error instanceof CodemodError && error.path === path) throw error;
    cause = error;
  }

  throw new CodemodError(
    /^<{7} /m.test(text)
      ? `${path} holds git's conflict markers. Take either side whole, with git checkout --ours or --theirs, and run update.`
      : `${path} is damaged. Restore it from version control.`,
    { cause, path },
  );
}

export function writeRecordFile(
  project: Project,
  path: string,
  fields: Fields,
): Change {
  const json = JSON.stringify({ version: VERSION, ...fields }, null, 2);

  // A short list stands on one line, for workspaces that run Prettier on every file.
  const text = `${json}\n`.replace(
    /^ {2}"\w+": \[$[^]*?^ {2}\],?$/gm,
    (list) => {
      const line = list.replace(/,\n +/g, ', ').replace(/\n +/g, '');

      return line.length <= 80 ? line : list;
    },
  );

  return {
    kind: 'write',
    path,
    content: project.readText(path)?.includes('\r\n')
      ? text.replaceAll('\n', '\r\n')
      : text,
  };
}

export function isTextList(value: unknown): value is string[] {
  return (
    Array.isArray(value) && value.every((item) => typeof item === 'string')
  );
}

/** Whether a value is an object whose values all pass a test. */
export function isTableOf<T>(
  value: unknown,
  test: (item: unknown, key: string) => boolean,
): value is Record<string, T> {
  return (
    isRecord(value) &&
    Object.entries(value).every(([key, item]) => test(item, key))
  );
}

/** Whether a stored path stays below the folder that it starts from. */
export function isInnerPath(path: unknown): path is string {
  return (
    typeof path === 'string' && !/(^|[/\\])(\.{0,2}|\.git)([/\\]|$)/i.test(path)
  );
}
