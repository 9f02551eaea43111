// The packages of the project itself: which one holds a file, and which has a name.
import { posix } from 'node:path';

import { isRecord } from '../config/key-path.js';
import { CodemodError } from '../errors.js';
import { findMembers } from '../packages/find-packages.js';
import { findWorkspaceRoot } from '../packages/find-workspace-root.js';
import { readMembership } from '../packages/glob-list.js';
import { childOf, relativeTo } from '../project/paths.js';
import { Stage } from '../project/stage.js';
import type { Project } from '../project/types.js';

export type LocalPackage = {
  /** Its dependencies of all kinds, with their ranges. */
  readonly dependencies: Readonly<Record<string, unknown>>;
  readonly folder: string;
  readonly manifest: Readonly<Record<string, unknown>>;
  readonly name: string | undefined;
};

const DEPENDENCY_FIELDS = [
  'peerDependencies',
  'optionalDependencies',
  'devDependencies',
  'dependencies',
];

export class LocalPackages {
  /** By folder, also of the folders within a package. */
  readonly #owners = new Map<string, LocalPackage | undefined>();
  readonly #project: Project;
  #members: Map<unknown, LocalPackage> | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  /** The nearest package at or above a file's folder, up to the root. */
  holding(path: string): LocalPackage | undefined {
    const folder = posix.dirname(path);

    if (!this.#owners.has(folder)) {
      const isTop = folder === '.' || posix.basename(folder) === '..';

      this.#owners.set(
        folder,
        this.#read(folder) ?? (isTop ? undefined : this.holding(folder)),
      );
    }

    return this.#owners.get(folder);
  }

  /** The root package, or a member of its workspace. */
  named(name: string): LocalPackage | undefined {
    this.#members ??= new Map(
      ['.', ...this.#listMemberFolders()]
        .flatMap((folder) => this.#read(folder) ?? [])
        .map((member) => [member.name, member]),
    );

    return this.#members.get(name);
  }

  /** Where the root is itself a member, these are its siblings. */
  #listMemberFolders(): string[] {
    const { root } = this.#project;
    const top = findWorkspaceRoot(root);
    const view = top === root ? this.#project : new Stage(top);

    try {
      return findMembers(view, readMembership(view)).map(
        (folder) => relativeTo(root, posix.join(top, folder)) || '.',
      );
    } catch (error) {
      // A list that cannot be read has no members. An import of one is then reported as unresolved.
      if (error instanceof CodemodError) return [];
      throw error;
    }
  }

  #read(folder: string): LocalPackage | undefined {
    const manifest = this.#readJson(childOf(folder, 'package.json'));

    if (!isRecord(manifest)) return undefined;

    const dependencies = Object.assign(
      {},
      ...DEPENDENCY_FIELDS.map((field) => manifest[field]),
    ) as Record<string, unknown>;

    const { name } = manifest;

    return {
      dependencies,
      folder,
      manifest,
      name: typeof name === 'string' ? name : undefined,
    };
  }

  #readJson(path: string): unknown {
    try {
      const text = this.#project.readText(path);

      return JSON.parse(text ?? 'null');
    } catch {
      // A template or a fixture may have a package.json that is none.
      return undefined;
    }
  }
}

export function isEmberPackage({
  dependencies,
  manifest,
}: LocalPackage): boolean {
  return (
    'ember-addon' in manifest ||
    'ember-source' in dependencies ||
    'ember-cli' in dependencies
  );
}
