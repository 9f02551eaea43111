/** What the user asked for. */
export type CodemodOptions = {
  readonly dryRun?: boolean;
  readonly prefix?: string;
  readonly projectRoot: string;
};

/** What the steps get. */
export type Options = {
  readonly dryRun: boolean;
  readonly logger: { readonly path: string; readonly prefix: string };
  readonly projectRoot: string;
};
