// A registry's package may be a stranger's of the same name. The lock file tells which one the project has.
import { CodemodError } from '../../errors.js';
import { relativeTo } from '../../project/paths.js';
import { type LockFile, readLock } from '../lock/read-lock.js';
import type { Dependency, Locked } from '../lock/types.js';
import { parseSpecifier } from '../specifier.js';
import { compareLocked, hasHash, hostOf } from './compare-locked.js';
import { locateProject } from './connect.js';
import { findPnpmHook } from './pnpm-hooks.js';
import type { Dependencies, RegistryClient, Release } from './types.js';

/** An entry whose bytes the registry must have. */
type Witness = { readonly lock: LockFile; readonly locked: Locked };

type Facts = ReturnType<typeof locateProject> & {
  /** What may give the package manager a registry of which we cannot know. */
  readonly hook: string | undefined;
};

function readFacts(root: string): Facts {
  const project = locateProject(root);
  const { tool, workspace } = project;

  return {
    ...project,
    hook: tool === 'pnpm' ? findPnpmHook(workspace) : undefined,
  };
}

/** A tarball from git or from a plain URL says nothing of a registry. */
function isFromRegistry({ name, url }: Locked): boolean {
  const plain = url?.replace(/%2f/gi, '/').replaceAll('%40', '@');

  return !plain || (hostOf(plain) !== undefined && plain.includes(`/${name}/`));
}

function scopeOf(name: string): string {
  return name.replace(/\/.*/, '');
}

/** Throws before any code runs that may come from another source than the project's own copy. */
export class SourceCheck {
  readonly #confirmed = new Set<string>();
  /** By folder. */
  readonly #locks = new Map<string, LockFile | undefined>();
  readonly #registry: () => RegistryClient;
  readonly #remedy: string;
  readonly #root: string;
  #facts: Facts | undefined;

  /** @param remedy How to give the code without a registry, as the end of a sentence. */
  constructor(root: string, registry: () => RegistryClient, remedy: string) {
    this.#registry = registry;
    this.#remedy = remedy;
    this.#root = root;
  }

  /** Read on first use, since a recipe from git or a tarball may need no registry. */
  get #project(): Facts {
    return (this.#facts ??= readFacts(this.#root));
  }

  /**
   * Gives `false` where nothing confirms the source, and nothing speaks against it.
   *
   * @param declared Where the project depends on the package, with absolute folders.
   */
  confirm(wanted: Release, declared: readonly Dependency[] = []): boolean {
    const own = declared
      .flatMap((dependency) => this.#resolve(dependency))
      .filter(({ locked }) => locked.name === wanted.name);
    const witnesses = own.length > 0 ? own : this.#findWitness(wanted.name);

    if (this.#hear(witnesses, wanted)) return true;

    if (this.#project.hook)
      throw this.#refusal(
        wanted,
        `${this.#project.hook} may give pnpm another registry, and no lock file holds a hash to compare with`,
      );

    return false;
  }

  /** A fetched package's dependencies run too. They are compared where there is a reason to doubt. */
  confirmDependencies(dependencies: Dependencies): void {
    for (const [key, specifier] of Object.entries(dependencies)) {
      const { alias, kind, range } = parseSpecifier(String(specifier));
      const name = alias ?? key;

      if (kind !== 'registry' || this.#confirmed.has(scopeOf(name))) continue;

      this.#hear(
        this.#findWitness(name).filter(
          ({ locked }) => this.#project.hook ?? this.#isFromElsewhere(locked),
        ),
        { name, range: range || '*' },
      );
    }
  }

  /** Gives whether any of them confirmed the source. */
  #hear(witnesses: readonly Witness[], wanted: Release): boolean {
    const distinct = new Map(
      witnesses.map((witness) => [JSON.stringify(witness.locked), witness]),
    );

    for (const { lock, locked } of distinct.values()) {
      const held = `${lock.path} holds ${locked.name}@${locked.version}`;

      if (hasHash(locked)) {
        const fault = compareLocked(
          this.#registry(),
          locked,
          wanted,
          lock.folder,
        );

        if (fault) throw this.#refusal(wanted, `${held}, and ${fault}`);
        this.#confirmed.add(scopeOf(locked.name));
      } else if (this.#isFromElsewhere(locked)) {
        throw this.#refusal(
          wanted,
          `${held} from ${hostOf(locked.url)}, with no hash to compare with`,
        );
      }
    }

    return witnesses.some(({ locked }) => hasHash(locked));
  }

  #readLock(folder: string): LockFile | undefined {
    if (!this.#locks.has(folder))
      this.#locks.set(folder, readLock(folder, this.#project.tool));

    return this.#locks.get(folder);
  }

  /** A member of a workspace may have a lock file of its own. */
  #resolve(dependency: Dependency): Witness[] {
    return [...new Set([this.#project.workspace, dependency.folder])].flatMap(
      (base) => {
        const lock = this.#readLock(base);
        const folder = relativeTo(base, dependency.folder);

        return (
          lock
            ?.resolve({ ...dependency, folder })
            .map((locked) => ({ lock, locked })) ?? []
        );
      },
    );
  }

  /** Any copy of the package. Failing that, one of its scope, since a scope has one registry. */
  #findWitness(name: string): Witness[] {
    const { folder, workspace } = this.#project;
    const lock = this.#readLock(workspace) ?? this.#readLock(folder);
    const inScope = (lock?.all ?? []).filter(
      (other) => scopeOf(other.name) === scopeOf(name) && isFromRegistry(other),
    );
    const locked =
      inScope.find((other) => this.#isFromElsewhere(other)) ??
      inScope.find((other) => other.name === name) ??
      (this.#project.hook ? inScope[0] : undefined);

    return lock && locked ? [{ lock, locked }] : [];
  }

  #isFromElsewhere({ name, url }: Locked): boolean {
    const host = hostOf(url);

    return host !== undefined && host !== hostOf(this.#registry().locate(name));
  }

  #refusal({ name }: Release, reason: string): CodemodError {
    return new CodemodError(
      `The ${name} in ${this.#registry().locate(name)} may be a stranger's: ${reason}. None of its code was run. Name its registry in your package manager's settings, or ${this.#remedy}.`,
    );
  }
}
