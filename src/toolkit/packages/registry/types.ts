export type Dependencies = Readonly<Record<string, unknown>>;

/** A package in a registry, or a tarball at a URL. */
export type RemotePackage =
  { readonly name: string; readonly range: string } | { readonly url: string };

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
  /** Installs into the scratch folder's node_modules. */
  install(dependencies: Dependencies): void;
}
