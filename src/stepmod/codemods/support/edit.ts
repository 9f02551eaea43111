import {
  type Collection,
  type Transform,
  type API,
  type FileInfo,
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

/** The name that an identifier or a string stands for. */
export function nameOf(node: any): string {
  return String(node.name ?? node.value);
}

/** `a as b` in the braces of an import or an export. */
export function isNamedSpecifier({ type }: any): boolean {
  return type === 'ExportSpecifier' || type === 'ImportSpecifier';
}

export function statementsOf(root: Collection): any[] {
  return root.get().node.program.body;
}
