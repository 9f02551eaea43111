import {
  type API,
  type Collection,
  type FileInfo,
  type Transform,
  z,
} from 'create-v2-addon-repo/ast';

/** A transform from a function that changes a file's tree. */
export function editing<Options>(
  edit: (root: Collection, api: API, options: Options, file: FileInfo) => void,
): Transform<Options> {
  return (file, api, options) => {
    const root = z(file.source);

    edit(root, api, options, file);

    return root.toSource();
  };
}

/** The extensions of files that can hold JSX. */
export const JSX_FILES = ['cjs', 'js', 'jsx', 'mjs', 'tsx'];

/** Those, and Vue's files, whose scripts can hold JSX that is not React's. */
export const ANY_JSX_FILES = [...JSX_FILES, 'vue'];

/** The name that a key stands for, which is an identifier or a literal. */
export function nameOf(key: { name?: unknown; value?: unknown }): string {
  return String(key.name ?? key.value);
}
