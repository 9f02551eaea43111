// What git would list if the staged changes were on disk. git answers for the
// files that it can see. Ignore files are read here for the others.
import { join } from 'node:path';

import { errorMessage } from '../errors.js';
import {
  enterFolder,
  findCheckout,
  type IgnoreRules,
  isIgnored,
  readIgnoreRules,
  readIgnoreSettings,
} from '../project/git-ignore.js';
import { childOf, lstat } from '../project/paths.js';
import type { Project } from '../project/types.js';
import { type GitListing, readGitListing } from './git-listing.js';

export type ListingContext = {
  /** Whether to skip what git ignores. */
  readonly gitignore: boolean;
  readonly onNote: (message: string) => void;
  readonly project: Project;
};

/** Why a folder is entered: it was met on the way, it is the start of a glob, or the user named it. */
export type Reason = 'found' | 'glob' | 'named';

type FolderState = {
  readonly isInCheckout: boolean;
  /** An ignored folder is entered for its tracked files. */
  readonly isIgnored: boolean;
  readonly listing: GitListing | undefined;
  readonly rules: IgnoreRules;
};

/** As with the disk, all steps of a run get one answer. */
const listings = new WeakMap<Project, Map<string, GitListing | undefined>>();

function askGit(
  { onNote, project }: ListingContext,
  folder: string,
): GitListing | undefined {
  const known =
    listings.get(project) ?? new Map<string, GitListing | undefined>();

  if (known.has(folder)) return known.get(folder);

  let listing;

  try {
    listing = readGitListing(project.root, folder);
  } catch (error) {
    const message = errorMessage(error);
    const isOnDisk = lstat(join(project.root, folder)) !== undefined;

    if (isOnDisk && !message.includes('not a git repository'))
      onNote(
        `The files were chosen by the ignore files alone, so a tracked file that they name was skipped. ${message}`,
      );
  }

  listings.set(project, known.set(folder, listing));

  return listing;
}

/** `undefined` outside a repository, and where git does not answer. */
export function findGitListing(project: Project): GitListing | undefined {
  return findCheckout(project.root) === undefined
    ? undefined
    : askGit({ gitignore: true, onNote() {}, project }, '.');
}

/** A folder of the staged project, which tells which of its entries a run visits. */
export class VisibleFolder {
  readonly path: string;
  readonly #context: ListingContext;
  readonly #state: FolderState;

  private constructor(
    context: ListingContext,
    path: string,
    state: FolderState,
  ) {
    this.path = path;
    this.#context = context;
    this.#state = state;
  }

  /** Opens the root, or the top of another checkout. */
  static open(context: ListingContext, path = '.'): VisibleFolder {
    const location = join(context.project.root, path);
    const isInCheckout = findCheckout(location) !== undefined;
    const listing = isInCheckout ? askGit(context, path) : undefined;
    const settings = listing?.settings ?? readIgnoreSettings(location);

    return new VisibleFolder(context, path, {
      isIgnored: false,
      isInCheckout,
      listing,
      rules: readIgnoreRules(context.project, path, settings),
    });
  }

  showsFile(name: string): boolean {
    const { gitignore, project } = this.#context;
    const { listing, rules } = this.#state;
    const path = childOf(this.path, name);
    const status = listing?.statusOf(path);

    if (!gitignore || status === 'tracked') return true;

    if (listing && rules.areOnDisk) {
      if (status) return true;
      if (project.diskPath(path) !== undefined) return false;
    }

    return !this.#ignores(name);
  }

  /** `undefined` for a folder that is skipped whole. */
  enter(name: string, reason: Reason): VisibleFolder | undefined {
    const { gitignore, project } = this.#context;
    const { isInCheckout, listing, rules } = this.#state;
    const path = childOf(this.path, name);
    const holdsFiles = listing?.holdsFiles(path);
    const isSubmodule = listing?.isSubmodule(path);
    const isHidden =
      gitignore && reason !== 'named' && this.#ignores(`${name}/`);

    // Nothing in it is read, so it may be one that the user cannot open.
    if (isHidden && !holdsFiles && reason === 'found') return undefined;

    if (!holdsFiles && project.kindOf(childOf(path, '.git'))) {
      const isSkipped = reason === 'found' && isInCheckout;

      return isSkipped ? undefined : VisibleFolder.open(this.#context, path);
    }

    if (isSubmodule && reason === 'found') return undefined;

    return new VisibleFolder(this.#context, path, {
      isIgnored: isHidden,
      isInCheckout,
      // git lists nothing of a submodule that has lost its `.git`.
      listing: isSubmodule ? undefined : listing,
      rules: isHidden ? rules : enterFolder(project, rules, path),
    });
  }

  #ignores(name: string): boolean {
    return this.#state.isIgnored || isIgnored(this.#state.rules, name);
  }
}
