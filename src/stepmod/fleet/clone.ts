import fs from 'node:fs';
import { join } from 'node:path';

import type { ReportedChange } from '../../toolkit/project/types.js';
import { type Commit, parseCommit } from './campaign-trailer.js';
import { git } from './git.js';
import {
  findUnnormalizedFiles,
  formatAttributes,
  LIST_CONVERTED_FILES,
} from './line-endings.js';
import type { Remote } from './remote.js';
import type { Repository } from './repository-list.js';
import type { ProcessContext } from './run-process.js';

/** How many commits of a campaign branch are searched for the campaign's own. */
const MAX_DEPTH = 50;

/** Only the repository's own attributes decide about line endings, on every machine. */
const SETTINGS = [
  'core.autocrlf=false',
  'core.safecrlf=false',
  'core.quotePath=false',
  'gc.auto=0',
  'maintenance.auto=0',
];

const KINDS: Record<string, ReportedChange['kind']> = {
  A: 'create',
  D: 'delete',
};

/** A repository's shallow copy in the work folder. */
export class Clone {
  readonly #branch: string;
  readonly #gitFolder: string;
  readonly #context: ProcessContext;
  readonly #repository: Repository;
  #isNew = false;

  constructor(repository: Repository, branch: string, context: ProcessContext) {
    this.#branch = branch;
    this.#gitFolder = join(context.cwd, '.git');
    this.#context = context;
    this.#repository = repository;
  }

  /** Creates or refreshes the clone, leaves its files as on the default branch, and gives that commit. */
  async reset(remote: Remote): Promise<string> {
    const marker = join(this.#gitFolder, 'stepmod-checked-out');

    this.#isNew = !fs.existsSync(marker);
    if (this.#isNew) await this.#create(remote);
    else await this.#putAside();

    const { defaultBranch } = remote;
    const trackingRef = `refs/remotes/origin/${defaultBranch ?? 'HEAD'}`;

    await this.#fetch(
      1,
      `+${defaultBranch ? `refs/heads/${defaultBranch}` : 'HEAD'}:${trackingRef}`,
    );
    await this.#checkOut(trackingRef);
    fs.writeFileSync(marker, '');

    // The branch may have moved since it was listed.
    return (await this.#git(['rev-parse', '--verify', 'HEAD'])).trim();
  }

  /** The campaign branch in the clone. */
  async readLocalTip(): Promise<Commit | undefined> {
    if (this.#isNew) return undefined;

    const id = await this.#git([
      'for-each-ref',
      '--format=%(objectname)',
      `refs/heads/${this.#branch}`,
    ]);

    return id ? this.#readCommit(id.trim()) : undefined;
  }

  /** The commits of the repository's campaign branch, newest first. */
  async *readRemoteCommits(): AsyncGenerator<Commit> {
    const campaignRef = 'refs/stepmod/campaign';
    const refspec = `+refs/heads/${this.#branch}:${campaignRef}`;

    for (const [depth, skip] of [
      [1, 0],
      [MAX_DEPTH, 1],
    ] as const) {
      await this.#fetch(depth, refspec);

      const ids = await this.#git([
        'rev-list',
        '--first-parent',
        `--max-count=${depth - skip}`,
        `--skip=${skip}`,
        campaignRef,
      ]);

      for (const id of ids.match(/\w+/g) ?? [])
        yield await this.#readCommit(id);
    }
  }

  /** Stages all that git does not ignore, and gives its tree. */
  async stage(): Promise<string> {
    await this.#git(['add', '--all']);

    return (await this.#git(['write-tree'])).trim();
  }

  async compare(
    base: string,
    tree: string,
  ): Promise<{ changes: ReportedChange[]; diff: string }> {
    const output = await this.#git([
      ...['diff-tree', '-r', '-z', '--raw', '--patch', '--find-renames'],
      ...[base, tree],
    ]);
    const end = output.indexOf('\0\0') + 1;
    const entries = output
      .slice(0, end)
      .matchAll(/:[^\0]+ (?:R\d+\0([^\0]+)|(\w))\0([^\0]+)\0/g);

    return {
      changes: [...entries].flatMap(([, from, letter = 'A', path = '']) => [
        ...(from ? [{ path: from, kind: 'delete' as const }] : []),
        { path, kind: KINDS[letter] ?? 'update' },
      ]),
      diff: output.slice(end + 1),
    };
  }

  /** Runs no hook, so the commit holds exactly the tree that was verified. */
  async createCommit({
    message,
    parents,
    tree,
  }: Omit<Commit, 'id'>): Promise<string> {
    const config = await this.#git(['config', '--list', '-z']);
    const read = (key: string) =>
      config
        .split('\0')
        .findLast((entry) => entry.split('\n', 1)[0] === key)
        ?.slice(key.length + 1);
    const signs = /^(true|yes|on|1|)$/i.test(read('commit.gpgsign') ?? 'no');

    // A CI machine has no identity. The environment's still wins over these.
    const email = this.#context.env['EMAIL'] ?? 'stepmod@localhost';
    const identity = [
      ...(read('user.name') ? [] : ['-c', 'user.name=stepmod']),
      ...(read('user.email') ? [] : ['-c', `user.email=${email}`]),
    ];
    const id = await this.#git(
      [
        ...identity,
        'commit-tree',
        ...(signs ? ['-S'] : []),
        ...parents.flatMap((parent) => ['-p', parent]),
        tree,
      ],
      message,
    );

    return id.trim();
  }

  async moveBranch(commit: string): Promise<void> {
    await this.#git(['checkout', '-qf', '-B', this.#branch, commit, '--']);
  }

  /** Fails unless the branch is still at `expected`, or still missing. */
  async push(commit: string, expected = ''): Promise<void> {
    const ref = `refs/heads/${this.#branch}`;

    await this.#git([
      'push',
      '--no-follow-tags',
      '--no-recurse-submodules',
      `--force-with-lease=${ref}:${expected}`,
      '--',
      this.#repository.address,
      `${commit}:${ref}`,
    ]);
  }

  /** Both folders are named, or a damaged clone would make git act on a repository around it. */
  #git(args: readonly string[], input?: string): Promise<string> {
    return git(
      [
        `--git-dir=${this.#gitFolder}`,
        `--work-tree=${this.#context.cwd}`,
        ...SETTINGS.flatMap((setting) => ['-c', setting]),
        ...args,
      ],
      this.#context,
      input,
    );
  }

  async #create({ head }: Remote): Promise<void> {
    const info = join(this.#gitFolder, 'info');

    // A kill can leave half of one. It has never been checked out.
    fs.rmSync(this.#gitFolder, { force: true, recursive: true });
    fs.mkdirSync(info, { recursive: true });
    await git(
      [
        'init',
        '--quiet',
        '--template=',
        `--object-format=${head.length === 64 ? 'sha256' : 'sha1'}`,
      ],
      this.#context,
    );
    await this.#git(['remote', 'add', '--', 'origin', this.#repository.origin]);
    fs.writeFileSync(join(info, 'exclude'), 'node_modules/\n');
  }

  async #checkOut(ref: string): Promise<void> {
    const attributes = join(this.#gitFolder, 'info', 'attributes');

    fs.writeFileSync(attributes, formatAttributes([]));
    await this.#git(['checkout', '--quiet', '--force', '--detach', ref, '--']);

    const unnormalized = findUnnormalizedFiles(
      await this.#git(LIST_CONVERTED_FILES),
    );

    if (this.#isNew && unnormalized.length === 0) return;

    // git does not write a file again when only its attributes have changed, unless the index has forgotten it.
    fs.writeFileSync(attributes, formatAttributes(unnormalized));
    await this.#git(['read-tree', 'HEAD']);
    await this.#git(['reset', '--quiet', '--hard']);
  }

  /** What a failed run or a person left uncommitted goes to the stash. */
  async #putAside(): Promise<void> {
    this.#removeLocks();
    await this.#emptySubmodules();
    if (!(await this.#git(['status', '--porcelain', '--untracked-files'])))
      return;

    await this.#git(['stash', 'push', '--quiet', '--include-untracked']);
    this.#context.log.write(
      'The clone had uncommitted changes. `git stash list` there shows them.',
    );
  }

  /** One that a command has checked out would stay at its old commit, and that would be staged as a change. */
  async #emptySubmodules(): Promise<void> {
    if (!fs.existsSync(join(this.#gitFolder, 'modules'))) return;

    await this.#git([
      ...['submodule', 'foreach', '--quiet', '--recursive'],
      ...['git', 'stash', 'push', '--quiet', '--include-untracked'],
    ]);
    await this.#git(['submodule', 'deinit', '--quiet', '--force', '--all']);
  }

  async #fetch(depth: number, refspec: string): Promise<void> {
    await this.#git([
      'fetch',
      '--quiet',
      '--keep',
      '--no-tags',
      '--no-recurse-submodules',
      `--depth=${depth}`,
      '--',
      this.#repository.address,
      refspec,
    ]);
  }

  async #readCommit(id: string): Promise<Commit> {
    return parseCommit(id, await this.#git(['cat-file', 'commit', id]));
  }

  /** The campaign holds the work folder, so these are from a git that was killed. */
  #removeLocks(): void {
    const refs = join(this.#gitFolder, 'refs');
    const folders = [this.#gitFolder, refs, join(this.#gitFolder, 'reftable')];
    const paths = folders
      .filter(fs.existsSync)
      .flatMap((folder) =>
        fs
          .readdirSync(folder, { encoding: 'utf8', recursive: folder === refs })
          .map((name) => join(folder, name)),
      );

    for (const path of paths) if (path.endsWith('.lock')) fs.rmSync(path);
  }
}
