// create-v2-addon-repo/ast. All of it is documented in docs/writing-codemods/ast-api.md.
import { wildCode } from '../libraries.js';
import type { Parser as OwnParser } from './parse/parsers.js';
import type { WildCode } from './parse/wild-code.js';

export type { Collection } from './api/collection.js';
export type { NodePath } from './api/path.js';
export { type Z, z } from './api/z.js';
export { pushChild, wrapComponent } from './helpers/elements.js';
export { findJsxTag } from './helpers/find-jsx.js';
export {
  addDefaultImport,
  addNamedImport,
  addSideEffectImport,
  findImport,
  removeImport,
} from './helpers/imports.js';
export {
  findModuleNames,
  moveImport,
  repathImport,
} from './helpers/move-imports.js';
export { findUses, isDeclared } from './helpers/names.js';
export { removeProp, renameProp, setProps } from './helpers/props.js';
export { renameImport } from './helpers/rename-import.js';
export { code, type PlainValue } from './helpers/values.js';
export { oxcParser } from './parse/parsers.js';
export type { Pattern } from './pattern/pattern.js';
export type { PrintOptions } from './print/style.js';
export {
  run,
  type RunOptions,
  type RunResult,
} from '../recipes/run-transform.js';
export type { API, FileInfo, Transform } from '../runner/transform.js';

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
