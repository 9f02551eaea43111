/** One version of a package, as a lock file holds it. */
export type Locked = {
  /** The real name, also where the project uses an alias. */
  readonly name: string;
  readonly version: string;
  /** Hashes of the tarball, such as `sha512-…`, with spaces between. */
  readonly integrity?: string | undefined;
  /** Yarn 4's hash of the archive that it makes from the tarball, and the key of its settings for that. */
  readonly checksum?: { readonly cacheKey: string; readonly hash: string };
  /** Where the tarball came from. */
  readonly url?: string | undefined;
};

/** A dependency as a package.json declares it. */
export type Dependency = {
  /** The declaring package, from the folder of the lock file. */
  readonly folder: string;
  readonly name: string;
  readonly range: string;
};

export type Lock = {
  readonly all: readonly Locked[];
  /** What the dependency was resolved to. Several where the file does not tell which. */
  resolve(dependency: Dependency): Locked[];
};

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  return Object(value) as Record<string, unknown>;
}
