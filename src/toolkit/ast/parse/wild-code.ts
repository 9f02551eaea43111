// The API of babel-parse-wild-code, whose own types cannot be reached through
// its `exports`. Its CommonJS build is used because `clearCache` fails in the other.
import type * as Babel from '@babel/parser';

type Options = Babel.ParserOptions;
type FileOptions = Options & { encoding?: string };
type File = ReturnType<typeof Babel.parse>;
type BabelParser = Pick<typeof Babel, 'parse' | 'parseExpression'>;

/** A copy of Babel's parser, bound to options. */
export interface BoundParser {
  readonly babelParser: BabelParser;
  readonly parserOpts: Options;
  bindParserOpts(options: Options): BoundParser;
  parse(code: string, options?: Options): File;
  parseExpression(
    code: string,
    options?: Options,
  ): ReturnType<typeof Babel.parseExpression>;
}

export type WildCode = Record<
  `${'js' | 'jsx' | 'ts' | 'tsx'}Parser`,
  BoundParser
> & {
  Parser: new (babelParser: BabelParser, options: Options) => BoundParser;
  clearCache: () => void;
  getParserAsync: (file: string, options?: Options) => Promise<BoundParser>;
  getParserSync: (file: string, options?: Options) => BoundParser;
  parseAsync: (file: string, options?: FileOptions) => Promise<File>;
  parseSync: (file: string, options?: FileOptions) => File;
};
