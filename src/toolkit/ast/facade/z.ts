import './methods.js';
import './zmod-methods.js';

import { CodemodError } from '../../errors.js';
import { parseInContext } from '../parse/current-file.js';
import {
  type Parser,
  type ParserChoice,
  type ParserName,
  resolveParser,
} from '../parse/parsers.js';
import { NodePath } from '../paths/path.js';
import { print } from '../print/printer.js';
import type { PrintOptions } from '../print/style.js';
import { builders } from '../syntax/builders.js';
import { astTypes, namedTypes } from '../syntax/definitions.js';
import { isNode } from '../syntax/node.js';
import { Collection, customPrinters, type Filter } from './collection.js';
import { areEquivalent } from './equivalence.js';
import { filters, mappings } from './filters.js';
import { matches } from './matches.js';
import { createPattern, type Pattern, type PatternOptions } from './pattern.js';
import type { Builders, NodeTypes } from './public-types.js';
import { registerMethods } from './register-methods.js';
import { createTemplate, type Template } from './template.js';
import { visit } from './visit.js';

export type ParseOptions = {
  readonly parser?: Parser | ParserName;
  /** The file's name, whose extension tells the language. In a run, that of the current file. */
  readonly path?: string;
  /** A parser of your own gets any other option. */
  readonly [other: string]: unknown;
};

/** A path, whether it is typed by this package or by @types/jscodeshift. */
type PathLike<N> = { readonly value: N; readonly parentPath: unknown };

/**
 * The type of `z`, and of a transform's `api.z`, `api.j` and `api.jscodeshift`.
 * It can be assigned to `JSCodeshift` of @types/jscodeshift.
 */
export interface Z extends NodeTypes, Builders {
  // No call can choose an overload with `this: never`. They are here because
  // the collections of @types/jscodeshift have members that exist only in its
  // types, so that nothing but `any` can be assigned to them.
  (this: never, source: any, options?: any): any;
  /** Parses source code, and gives the collection of its `File`. */
  (source: string, options?: ParseOptions): Collection;
  <N>(paths: PathLike<N> | readonly PathLike<N>[]): Collection<N>;
  <N extends object>(nodes: N | readonly N[]): Collection<N>;
  readonly filters: typeof filters;
  readonly mappings: typeof mappings;
  readonly template: Template;
  /** The API of ast-types. */
  readonly types: typeof astTypes;
  /** Whether a node has the fields that a filter asks for. */
  match(this: never, pathOrNode: any, filter: any): boolean;
  match(pathOrNode: unknown, filter: Filter<any>): boolean;
  /** Code with holes, such as `foo($A, $$$REST)`, to find and rewrite. */
  pattern<Code extends string>(
    code: Code,
    options?: PatternOptions<Code>,
  ): Pattern<Code>;
  /** A node's source. */
  print(node: object, options?: PrintOptions): string;
  /** Adds methods to all collections, or to those of one type. */
  registerMethods(this: never, methods: object, type?: any): void;
  registerMethods(...args: Parameters<typeof registerMethods>): void;
  /** Calls a plugin, unless it has been called before. */
  use(this: never, plugin: any): void;
  use(plugin: (z: Z) => void): void;
  /** A `z` with another parser. This one stays as it is. */
  withParser(this: never, parser: any): any;
  withParser(parser: Parser | ParserName): Z;
}

const usedPlugins = new Set<unknown>();

const zByParserName = new Map<ParserName, Z>();

function match(target: unknown, filter: unknown): boolean {
  const path = target instanceof Collection ? target.get() : target;

  return matches(path instanceof NodePath ? path.value : path, filter);
}

function use(plugin: (z: Z) => void): void {
  if (usedPlugins.has(plugin)) return;
  usedPlugins.add(plugin);
  plugin(z);
}

function withParser(choice: unknown): Z {
  const parser = resolveParser(choice);

  if (typeof parser !== 'string') return createZ(() => parser);

  const named = zByParserName.get(parser) ?? createZ(() => parser);

  zByParserName.set(parser, named);

  return named;
}

/** The members that do not depend on the parser. */
const commonMembers = {
  ...namedTypes,
  ...builders,
  filters,
  mappings,
  match,
  pattern: createPattern,
  registerMethods,
  types: {
    ...astTypes,
    astNodesAreEquivalent: Object.assign(areEquivalent, {
      assert: (a: unknown, b: unknown) =>
        astTypes.astNodesAreEquivalent.assert(a, b),
    }),
    builders,
    NodePath,
    Path: NodePath,
    visit,
  },
  use,
  withParser,
};

function toPath(item: unknown): NodePath {
  if (item instanceof NodePath) return item;
  if (isNode(item)) return new NodePath(item);

  throw new CodemodError(
    `z() takes source code, nodes or paths, and was given ${item === null ? 'null' : typeof item}.`,
  );
}

/** @param chooseParser Asked anew for each text. */
export function createZ(chooseParser: () => ParserChoice): Z {
  function collect(input: unknown, options?: ParseOptions): Collection {
    if (typeof input !== 'string')
      return new Collection([input].flat().map(toPath));

    const { parser: choice, path, ...others } = options ?? {};
    const parser = choice ? resolveParser(choice) : chooseParser();
    const takesOthers =
      typeof parser !== 'string' && Object.keys(others).length > 0;
    const file = parseInContext(
      input,
      parser,
      path,
      takesOthers ? others : undefined,
    );
    const customPrint = (parser as Parser).print?.bind(parser);

    if (customPrint) customPrinters.set(file, customPrint);

    return new Collection([new NodePath(file)]);
  }

  return Object.assign(collect, commonMembers, {
    print: (node: any, options?: PrintOptions) =>
      (chooseParser() as Parser).print?.(node) ?? print(node, options),
    template: createTemplate(chooseParser),
  }) as unknown as Z;
}

/**
 * Parses, searches, builds and prints code, with the API of jscodeshift. Only
 * what was changed is printed anew.
 *
 * @example
 * const root = z("import a from 'old'; // keep me");
 *
 * root.find(z.ImportDeclaration).forEach(({ node }) => {
 *   node.source.value = 'new';
 * });
 * root.toSource(); // "import a from 'new'; // keep me"
 */
export const z: Z = withParser('oxc');
