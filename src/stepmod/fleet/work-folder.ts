// The stored form of a campaign. docs/running-codemods/fleet.md describes it.
import fs from 'node:fs';
import { join } from 'node:path';

import { isRecord } from '../../toolkit/config/key-path.js';
import {
  CodemodError,
  describeCause,
  UsageError,
} from '../../toolkit/errors.js';
import { lockProject } from '../../toolkit/project/lock.js';
import { resolveRoot, unlessMissing } from '../../toolkit/project/paths.js';
import { type RepositoryResult, STATUSES } from './types.js';

const VERSION = 1;
const INDEX = 'stepmod-fleet.json';

/** The latest run of one shard. */
export type RunEntry = {
  readonly id: string;
  readonly shard: string;
  readonly branch: string;
  /** A hash of the codemod and the flags. */
  readonly fingerprint: string;
  readonly isFinished: boolean;
  readonly repositories: readonly Pick<RepositoryResult, 'id' | 'name'>[];
};

export function pendingResult(
  { id, name }: Pick<RepositoryResult, 'id' | 'name'>,
  run: Pick<RunEntry, 'branch' | 'id'>,
): RepositoryResult {
  return {
    id,
    name,
    branch: run.branch,
    status: 'pending',
    isPushed: false,
    changes: [],
    effortMinutes: 0,
    notes: [],
    tables: {},
    todos: [],
    run: run.id,
  };
}

const isRun = (run: unknown) =>
  isRecord(run) &&
  Array.isArray(run['repositories']) &&
  run['repositories'].every(
    (repository) =>
      isRecord(repository) && /^[\w-]+$/.test(String(repository['id'])),
  );

export class WorkFolder {
  readonly path: string;

  constructor(typed: string) {
    this.path = resolveRoot(typed);
  }

  cloneOf(id: string): string {
    return join(this.path, 'clones', id);
  }

  fileOf(id: string, extension: 'diff' | 'json' | 'log'): string {
    return join(this.path, 'results', `${id}.${extension}`);
  }

  /** Creates the folder or takes it over, and gives the function that releases it. */
  open(): () => void {
    const subfolders = ['clones', 'results'].map((name) =>
      join(this.path, name),
    );
    const isNew = !fs.existsSync(join(this.path, INDEX));
    const taken = isNew && subfolders.find((path) => fs.existsSync(path));

    if (taken)
      throw new UsageError(
        `${taken} is not from a campaign. Choose another --workdir.`,
      );

    this.#attempt(this.path, () =>
      fs.mkdirSync(this.path, { recursive: true }),
    );

    const release = lockProject(
      { folder: this.path, journal: '', key: 'stepmod-fleet', root: this.path },
      1000,
    );

    try {
      if (isNew) this.#write(join(this.path, INDEX), { runs: [] });
      else this.readRuns();
      for (const path of subfolders) fs.mkdirSync(path, { recursive: true });
    } catch (error) {
      release();
      throw error;
    }

    return release;
  }

  readRuns(): RunEntry[] {
    const path = join(this.path, INDEX);
    const index = this.#read(
      path,
      ({ runs }) => Array.isArray(runs) && runs.every(isRun),
    );

    if (index) return index['runs'] as RunEntry[];

    throw new CodemodError(
      fs.existsSync(path)
        ? `${path} is damaged. Start again in another work folder.`
        : `${this.path} holds no campaign. Give the --workdir of a fleet run.`,
    );
  }

  /** Replaces the runs of the same shard, and those of another branch or number of shards. */
  saveRun(run: RunEntry): void {
    const totalOf = ({ shard }: RunEntry) => shard.split('/')[1];
    const others = this.readRuns().filter(
      (other) =>
        other.branch === run.branch &&
        other.shard !== run.shard &&
        totalOf(other) === totalOf(run),
    );

    this.#write(join(this.path, INDEX), { runs: [...others, run] });
  }

  /** What a run has made of a repository so far. */
  readResult(
    repository: Pick<RepositoryResult, 'id' | 'name'>,
    run: RunEntry,
  ): RepositoryResult {
    const stored = this.#read(
      this.fileOf(repository.id, 'json'),
      (stored) =>
        stored['run'] === run.id &&
        STATUSES.some((name) => name === stored['status']),
    );

    return { ...pendingResult(repository, run), ...stored };
  }

  saveResult(result: RepositoryResult, diff: string): void {
    const path = this.fileOf(result.id, 'diff');

    this.#attempt(path, () =>
      diff ? fs.writeFileSync(path, diff) : fs.rmSync(path, { force: true }),
    );
    this.#write(this.fileOf(result.id, 'json'), result);
  }

  /** `undefined` for a file that is missing, damaged or not wanted. */
  #read(
    path: string,
    isWanted: (data: Record<string, unknown>) => boolean,
  ): Record<string, unknown> | undefined {
    let stored: unknown;

    try {
      stored = JSON.parse(
        unlessMissing(() => fs.readFileSync(path, 'utf8')) ?? 'null',
      );
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }

    const { version, ...data } = isRecord(stored) ? stored : {};

    if (Number(version) > VERSION)
      throw new CodemodError(
        `${path} is from a newer stepmod (format ${Number(version)}). Upgrade this one.`,
      );

    return version === VERSION && isWanted(data) ? data : undefined;
  }

  #write(path: string, data: object): void {
    const text = JSON.stringify({ version: VERSION, ...data }, null, 2);

    this.#attempt(path, () => {
      fs.writeFileSync(`${path}.tmp`, `${text}\n`);
      fs.renameSync(`${path}.tmp`, path);
    });
  }

  #attempt(path: string, write: () => unknown): void {
    try {
      write();
    } catch (cause) {
      throw new CodemodError(`Cannot write ${path}: ${describeCause(cause)}.`, {
        cause,
      });
    }
  }
}
