import type { ParserOptions } from '@babel/parser';

import { UsageError } from '../../errors.js';
import type { Dialect } from '../syntax/document.js';
import type { Node } from '../syntax/node.js';
import { parseWithOxc } from './oxc.js';
import { ParseFailure } from './result.js';

/** A parser of your own. Its nodes need `start` and `end` offsets, or a `range`. */
export interface Parser {
  /** Gives a Program or a File. */
  parse(source: string, options?: any): any;
  /** Prints the nodes that a transform builds. */
  print?(node: any): string;
}

/** The dialect of the tree, by the parser's name. */
export const dialects = {
  babel: 'babel',
  babylon: 'babylon',
  flow: 'flow',
  oxc: 'oxc',
  ts: 'babylon',
  tsx: 'babylon',
} as const satisfies Record<string, Dialect>;

export type ParserName = keyof typeof dialects;

/** Babel, with exactly these options. */
export type ConfiguredParser = { readonly babelOptions: ParserOptions };

export type ParserChoice = ConfiguredParser | Parser | ParserName;

/**
 * The default parser, for `z.withParser`. Its `parse` gives the Program, as oxc does.
 *
 * @example
 * z.withParser(oxcParser)('let a: number;');
 */
export const oxcParser: Parser = {
  parse(source: string): Node {
    let failure: ParseFailure | undefined;

    for (const lang of ['tsx', 'ts'] as const) {
      const result = parseWithOxc(source, { lang });

      if (!(result instanceof ParseFailure)) return result.program;
      failure ??= result;
    }

    throw new SyntaxError(failure?.message);
  },
};

/** Parser objects that stand for a built-in parser, which is faster than calling them. */
export const builtInParsers = new WeakMap<object, ParserChoice>([
  [oxcParser, 'oxc'],
]);

export function resolveParser(choice: unknown): ParserChoice {
  if (typeof choice === 'string' && Object.hasOwn(dialects, choice))
    return choice as ParserName;

  if (
    typeof (choice as Parser | undefined)?.parse === 'function' ||
    (choice as ConfiguredParser | undefined)?.babelOptions
  ) {
    return builtInParsers.get(choice as object) ?? (choice as ParserChoice);
  }

  const name = typeof choice === 'string' ? `"${choice}"` : 'given';

  throw new UsageError(
    `The parser ${name} is unknown. Use an object with a parse method, or one of ${Object.keys(dialects).join(', ')}.`,
  );
}
