// What a transform gets when it imports jscodeshift or recast.
import type { ParserOptions } from '@babel/parser';

import { NodePath } from '../ast/paths/path.js';
import { z } from '../ast/facade/z.js';
import { babel } from '../libraries.js';
import {
  builtInParsers,
  type Parser,
  type ParserName,
} from '../ast/parse/parsers.js';

const jscodeshift = z.withParser('babel');

const BABEL_OPTIONS: ParserOptions = {
  allowImportExportEverywhere: true,
  allowReturnOutsideFunction: true,
  sourceType: 'module',
};

function parserFactory(name: ParserName): (options?: ParserOptions) => Parser {
  return (given) => {
    const babelOptions = name === 'babylon' ? given : undefined;
    const parser = {
      parse: (source: string) =>
        babelOptions
          ? babel().parse(source, babelOptions)
          : z.withParser(name)(source).get().value,
    };

    builtInParsers.set(parser, babelOptions ? { babelOptions } : name);

    return parser;
  };
}

function print(node: any, options?: Record<string, unknown>): { code: string } {
  return {
    code: z.print(node instanceof NodePath ? node.value : node, options),
  };
}

export const loaders: Record<string, () => unknown> = {
  jscodeshift: () => jscodeshift,
  'jscodeshift/parser/babel5Compat': () => parserFactory('babel'),
  'jscodeshift/parser/babylon': () => parserFactory('babylon'),
  'jscodeshift/parser/flow': () => parserFactory('flow'),
  'jscodeshift/parser/ts': () => parserFactory('ts'),
  'jscodeshift/parser/tsOptions': () => ({
    ...BABEL_OPTIONS,
    plugins: [
      'decoratorAutoAccessors',
      'decorators-legacy',
      'exportDefaultFrom',
      'typescript',
    ],
  }),
  'jscodeshift/parser/tsx': () => parserFactory('tsx'),
  'jscodeshift/src/Collection': () => ({
    fromNodes: (nodes: object[]) => z(nodes),
    fromPaths: (paths: NodePath[]) => z(paths),
    hasConflictingRegistration: () => false,
    registerMethods: z.registerMethods.bind(z),
  }),
  'jscodeshift/src/core': () => jscodeshift,
  recast: () => ({
    parse: (source: string, options?: { parser?: Parser }) =>
      jscodeshift(source, options).get().value,
    prettyPrint: print,
    print,
    types: z.types,
    visit: z.types.visit,
  }),
};
