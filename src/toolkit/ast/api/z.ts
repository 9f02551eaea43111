import './methods.js';

import { CodemodError } from '../../errors.js';
import {
  type Parser,
  type ParserChoice,
  type ParserName,
  resolveParser,
} from '../parse/parsers.js';
import {
  createPattern,
  type Pattern,
  type PatternOptions,
} from '../pattern/pattern.js';
import { print } from '../print/printer.js';
import type { PrintOptions } from '../print/style.js';
import { isNode, META_KEYS } from '../tree/node.js';
import { builders } from '../types/builders.js';
import { astTypes, namedTypes } from '../types/definitions.js';
import type { Builders, NodeTypes } from '../types/public.js';
import {
  Collection,
  customPrinters,
  type Filter,
  registerMethods,
} from './collection.js';
import { parseInContext } from './current-file.js';
import { filters, mappings } from './methods.js';
import { NodePath } from './path.js';
import { matches } from './search.js';
import { createTemplate, type Template } from './template.js';
import { visit } from './visit.js';

export type ParseOptions = {
  readonly parser?: Parser | ParserName;
  /** The file's name, whose extension tells the language. In a run, that of the current file. */
  readonly path?: string;
};

export interface Z extends NodeTypes, Builders {
  (source: string, options?: ParseOptions): Collection;
  <N>(paths: NodePath<N> | readonly NodePath<N>[]): Collection<N>;
  <N extends object>(nodes: N | readonly N[]): Collection<N>;
  readonly filters: typeof filters;
  readonly mappings: typeof mappings;
  readonly template: Template;
  readonly types: typeof astTypes;
  match(pathOrNode: unknown, filter: Filter<any>): boolean;
  /** Code with holes, such as `foo($A, $$$REST)`, to find and rewrite. */
  pattern(code: string, options?: PatternOptions): Pattern;
  print(node: object, options?: PrintOptions): string;
  registerMethods: typeof registerMethods;
  use(plugin: (z: Z) => void): void;
  /** A `z` with another parser. This one stays as it is. */
  withParser(parser: Parser | ParserName): Z;
}

/** Whether two trees mean the same, whatever their positions, comments and spelling. */
export function areEquivalent(a: any, b: any): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return (
      a.length === b.length &&
      a.every((item, index) => areEquivalent(item, b[index]))
    );
  if (a instanceof RegExp || b instanceof RegExp)
    return String(a) === String(b);

  const isAbsent = (value: any) =>
    value == null ||
    value === false ||
    (value.length === 0 && typeof value !== 'string');

  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b)
    return a === b || (isAbsent(a) && isAbsent(b));

  // Builders add fields that a parser does not.
  const keys =
    isNode(a) && a.type === b.type && namedTypes[a.type]
      ? Object.keys(a).filter((key) => key in b || isNode(a[key]))
      : Object.keys({ ...a, ...b });

  return [
    ...keys,
    ...Object.keys(b).filter(
      (key) => !(key in a) && isNode(b[key]) && key !== 'name',
    ),
  ].every(
    (key) =>
      META_KEYS.has(key) ||
      key === 'extra' ||
      (key === 'raw' && 'type' in a) ||
      (key === 'name' && a.type === 'JSXElement') ||
      areEquivalent(a[key], b[key]),
  );
}

const plugins = new Set<unknown>();

const shared = {
  ...namedTypes,
  ...builders,
  filters,
  mappings,
  match: (target: unknown, filter: unknown) =>
    matches(
      target instanceof Collection
        ? target.get().value
        : target instanceof NodePath
          ? target.value
          : target,
      filter,
    ),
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
  use(plugin: (z: Z) => void): void {
    if (!plugins.has(plugin) && plugins.add(plugin)) plugin(z);
  },
  withParser(choice: unknown): Z {
    const parser = resolveParser(choice);
    const made = byName.get(parser) ?? createZ(() => parser);

    if (typeof parser === 'string') byName.set(parser, made);

    return made;
  },
};

const byName = new Map<unknown, Z>();

export function createZ(chooseParser: () => ParserChoice): Z {
  function collect(input: unknown, options?: ParseOptions): Collection {
    if (typeof input === 'string') {
      const parser = options?.parser
        ? resolveParser(options.parser)
        : chooseParser();
      const file = parseInContext(input, parser, options?.path);
      const custom = (parser as Parser).print?.bind(parser);

      if (custom) customPrinters.set(file, custom);

      return new Collection([new NodePath(file)]);
    }

    return new Collection(
      [input].flat().map((item) => {
        if (item instanceof NodePath) return item;
        if (isNode(item)) return new NodePath(item);

        throw new CodemodError(
          `z() takes source code, nodes or paths, and was given ${item === null ? 'null' : typeof item}.`,
        );
      }),
    );
  }

  return Object.assign(collect, shared, {
    print: (node: any, options?: PrintOptions) =>
      (chooseParser() as Parser).print?.(node) ?? print(node, options),
    template: createTemplate(chooseParser),
  }) as unknown as Z;
}

export const z = shared.withParser('oxc');
