// create-v2-addon-repo/ast. All of it is documented in docs/ast-api.md.
import { wildCode } from '../toolkit/ast/libraries.js';
import type { Parser as OwnParser } from '../toolkit/ast/parse/parsers.js';
import type { WildCode } from '../toolkit/ast/parse/wild-code.js';

export type { Collection } from '../toolkit/ast/api/collection.js';
export type { NodePath } from '../toolkit/ast/api/path.js';
export { type Z, z } from '../toolkit/ast/api/z.js';
export { pushChild, wrapComponent } from '../toolkit/ast/helpers/elements.js';
export { findJsxTag } from '../toolkit/ast/helpers/find-jsx.js';
export {
  addDefaultImport,
  addNamedImport,
  addSideEffectImport,
  findImport,
  removeImport,
} from '../toolkit/ast/helpers/imports.js';
export {
  findModuleNames,
  moveImport,
  renameImport,
  repathImport,
} from '../toolkit/ast/helpers/move-imports.js';
export { findUses, isDeclared } from '../toolkit/ast/helpers/names.js';
export {
  removeProp,
  renameProp,
  setProps,
} from '../toolkit/ast/helpers/props.js';
export { code, type PlainValue } from '../toolkit/ast/helpers/values.js';
export { oxcParser } from '../toolkit/ast/parse/parsers.js';
export type { Pattern } from '../toolkit/ast/pattern/pattern.js';
export type { PrintOptions } from '../toolkit/ast/print/style.js';
export { run, type RunOptions, type RunResult } from '../toolkit/runner/run.js';
export type { API, FileInfo, Transform } from '../toolkit/runner/transform.js';

const library = wildCode();

export const clearCache: WildCode['clearCache'] = library.clearCache;
export const getParserAsync: WildCode['getParserAsync'] =
  library.getParserAsync;
export const getParserSync: WildCode['getParserSync'] = library.getParserSync;
export const parseAsync: WildCode['parseAsync'] = library.parseAsync;
export const parseSync: WildCode['parseSync'] = library.parseSync;
export const { jsParser, jsxParser, tsParser, tsxParser } = library;

/** As a value, the class of babel-parse-wild-code. As a type, anything that `z.withParser` takes. */
export const Parser: WildCode['Parser'] = library.Parser;
export type Parser = OwnParser;
