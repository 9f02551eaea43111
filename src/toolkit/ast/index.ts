// create-v2-addon-repo/ast. All of it is documented in docs/writing-codemods/.
import { wildCode } from '../libraries.js';
import type { Parser as OwnParser } from './parse/parsers.js';
import type { WildCode } from './parse/wild-code.js';

export type { Collection } from './facade/collection.js';
export type { NodePath } from './paths/path.js';
export { type Z, z } from './facade/z.js';
export {
  findInitializer,
  type Referent,
  referentOf,
} from './names/referent.js';
export { editInlineTemplates } from './facade/inline-templates.js';
export { pushChild, wrapComponent } from './facade/helpers/elements.js';
export { findJsxTag } from './facade/helpers/find-jsx.js';
export {
  addDefaultImport,
  addNamedImport,
  addSideEffectImport,
  findImport,
  removeImport,
} from './edit/imports.js';
export {
  findModuleNames,
  moveImport,
  repathImport,
} from './facade/helpers/move-imports.js';
export { findUses } from './facade/helpers/find-uses.js';
export { isDeclared } from './edit/names.js';
export { removeProp, renameProp, setProps } from './facade/helpers/props.js';
export { renameImport } from './edit/rename-import.js';
export { code, type PlainValue } from './facade/helpers/values.js';
export { oxcParser } from './parse/parsers.js';
export type { Pattern } from './facade/pattern.js';
export type { PrintOptions } from './print/style.js';
export { listModuleLinks, type ModuleLink } from '../modules/list-links.js';
export { isShadowed, isVariableName } from '../modules/names.js';
export {
  run,
  type RunOptions,
  type RunResult,
} from '../recipes/run-transform.js';
export type { API, FileInfo, Transform } from '../runner/transform.js';

const library = wildCode();

/** Forgets the Babel configs that `getParserSync` and its kin have read. */
export const clearCache: WildCode['clearCache'] = library.clearCache;

/** Like `getParserSync`, for a Babel config that loads asynchronously. */
export const getParserAsync: WildCode['getParserAsync'] =
  library.getParserAsync;

/** A parser with the syntax plugins that the project's own Babel config gives a file. */
export const getParserSync: WildCode['getParserSync'] = library.getParserSync;

/** Like `parseSync`, for a Babel config that loads asynchronously. */
export const parseAsync: WildCode['parseAsync'] = library.parseAsync;

/** Reads a file, and parses it as the project's own Babel config would. */
export const parseSync: WildCode['parseSync'] = library.parseSync;

/** Babel's parser for JavaScript, without a project's config. */
export const jsParser: WildCode['jsParser'] = library.jsParser;

/** Babel's parser for JavaScript with JSX, without a project's config. */
export const jsxParser: WildCode['jsxParser'] = library.jsxParser;

/** Babel's parser for TypeScript, without a project's config. */
export const tsParser: WildCode['tsParser'] = library.tsParser;

/** Babel's parser for TypeScript with JSX, without a project's config. */
export const tsxParser: WildCode['tsxParser'] = library.tsxParser;

/** As a value, the class of babel-parse-wild-code. As a type, anything that `z.withParser` takes. */
export const Parser: WildCode['Parser'] = library.Parser;
export type Parser = OwnParser;
