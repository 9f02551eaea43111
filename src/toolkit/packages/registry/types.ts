export type Dependencies = Readonly<Record<string, unknown>>;

export type Release = { readonly name: string; readonly range: string };

/** A package in a registry, or a tarball at a URL. */
export type RemotePackage = Release | { readonly url: string };

/** The path of a tarball, or the hashes that the package manager has checked it against. */
export type Fetched =
  { readonly tarball: string } | { readonly integrity: string };

/**
 * The project's registries, with its credentials. A client works in a scratch
 * folder, so it never writes to the project. It runs no script of a package.
 */
export interface RegistryClient {
  /** The registry that a package comes from, in words for the user. */
  locate(name: string): string;
  /** Some fields of each version that a spec selects. */
  view(spec: string, fields: readonly string[]): unknown;
  /** Puts one package, without its dependencies, into a new folder. */
  download(remote: RemotePackage, folder: string): Promise<void>;
  /** Downloads with an empty cache. A full one would answer a copied hash with the project's own bytes. */
  fetchAfresh(release: Release): Fetched;
  /** Installs into the scratch folder's node_modules. */
  install(dependencies: Dependencies): void;
}
