// Edits to the files that list items, each with its inverse.
import { z } from '../../toolkit/ast/facade/z.js';
import type { Source } from '../../toolkit/code-frame.js';
import { insertJsonValue } from '../../toolkit/config/edit-json.js';
import { isRecord, nest, type Value } from '../../toolkit/config/key-path.js';
import { readJson } from '../../toolkit/config/parse-json.js';
import { removeJsonValue } from '../../toolkit/config/remove-json-value.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import { parseModule } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import { readString, type SyntaxOf } from '../../toolkit/modules/syntax.js';
import { cutNodes, editScript } from './edit-script.js';
import { findEntrypointList } from './rollup-config.js';

export type Edit = {
  readonly path: string;
  /** `undefined` where the file has no place for it. */
  add(source: Source): string | undefined;
  remove(source: Source): string;
};

export type JsonValues = (readonly [readonly string[], Value])[];

const DEPENDENCY_TABLES = [
  'dependencies',
  'devDependencies',
  'peerDependencies',
  'peerDependenciesMeta',
];

/** One edit for each file. */
export function joinEdits(edits: readonly Edit[]): Edit[] {
  return [...new Set(edits.map(({ path }) => path))].map((path) => {
    const own = edits.filter((edit) => edit.path === path);

    return {
      path,
      add: (file) =>
        own.reduce<string | undefined>(
          (text, edit) =>
            text === undefined ? text : edit.add({ path, text }),
          file.text,
        ),
      remove: (file) =>
        own.reduce((text, edit) => edit.remove({ path, text }), file.text),
    };
  });
}

/** The same edit where there is nothing to add, but an earlier run may have added it. */
export function removeOnly(edit: Edit): Edit {
  return { ...edit, add: ({ text }) => text };
}

export function inEntrypoints(path: string, built: string): Edit {
  return {
    path,
    add: (file) =>
      editScript(file, (root) => {
        const list = findEntrypointList(new Script(root));

        list?.elements.unshift(z.literal(built) as SyntaxOf<'Literal'>);
      }),
    remove(file) {
      const list = findEntrypointList(parseModule(file).script());
      const entries = (list?.elements ?? []).filter((own) => own !== null);

      return cutNodes(
        file.text,
        entries.filter((entry) => readString(entry) === built),
      );
    },
  };
}

export function inJson(
  path: string,
  values: JsonValues,
  { isSorted = true } = {},
): Edit {
  return {
    path,
    add: (file) =>
      values.reduce(
        (text, [keys, value]) =>
          hasField({ path, text }, keys)
            ? setJsonValue({ path, text }, keys, value, { sorted: isSorted })
            : addField({ path, text }, keys, value),
        file.text,
      ),
    remove: (file) =>
      values.reduce(
        (text, [keys]) => removeValue({ path, text }, keys),
        file.text,
      ),
  };
}

function hasField(source: Source, [field = '']: readonly string[]): boolean {
  return field in (readJson(source) as object);
}

/** A table of dependencies goes where tools that sort a package.json put it. Any other field goes last. */
function addField(
  source: Source,
  keys: readonly string[],
  value: Value,
): string {
  const [field = '', ...inner] = keys;
  const place = DEPENDENCY_TABLES.indexOf(field);

  if (place < 0) return setJsonValue(source, keys, value);

  const fields = Object.keys(readJson(source) as object);
  const before = fields.findLastIndex((own) =>
    DEPENDENCY_TABLES.slice(0, place).includes(own),
  );
  const next =
    before < 0
      ? fields.find((own) => DEPENDENCY_TABLES.includes(own))
      : fields[before + 1];

  return insertJsonValue(source, [field], nest(inner, value), next ?? '');
}

/** A field goes with its last key. */
function removeValue(source: Source, keys: readonly string[]): string {
  const [field = '', key] = keys;
  const table = (readJson(source) as Record<string, unknown>)[field];
  const isLast =
    keys.length === 2 && isRecord(table) && Object.keys(table).join() === key;

  return removeJsonValue(source, isLast ? [field] : keys);
}
