export type ParseSettings = {
  /** Its extension tells the language. */
  readonly path?: string | undefined;
  /** Whether the project's Babel config may be loaded, as a last resort. */
  readonly babelConfig?: boolean | undefined;
  /** For a parser of the user's own. */
  readonly parserOptions?: object | undefined;
  /** What a relative `path` starts from. By default the current folder. */
  readonly root?: string | undefined;
  /** Whether a crash of the native parser would only end a worker. */
  readonly isIsolated?: boolean | undefined;
};
