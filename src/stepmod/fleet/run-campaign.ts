import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';

import { CodemodError, UsageError } from '../../toolkit/errors.js';
import { hashOf } from '../../toolkit/project/fingerprint.js';
import { leavesRoot, relativeTo } from '../../toolkit/project/paths.js';
import { cloneEnv } from './git.js';
import { chooseTool } from './hosts.js';
import { Pacer } from './pacing.js';
import { readRemote } from './remote.js';
import { isInShard, type Repository, type Shard } from './repository-list.js';
import { type ProcessContext, runProcess } from './run-process.js';
import { createRedact } from './secrets.js';
import { resolveSshAliases } from './ssh-aliases.js';
import type { Campaign, RepositoryResult } from './types.js';
import { type CampaignSetup, updateRepository } from './update-repository.js';
import type { RunEntry, WorkFolder } from './work-folder.js';

export type CampaignOptions = Pick<
  CampaignSetup,
  'folder' | 'onNote' | 'seconds'
> & {
  readonly concurrency: number;
  readonly onResult: (result: RepositoryResult, total: number) => void;
  readonly repositories: readonly Repository[];
  /** Whether to keep what an interrupted run of the same campaign has finished. */
  readonly resumes: boolean;
  readonly shard: Shard;
};

function refuseOverlap(
  folder: WorkFolder,
  repositories: readonly Repository[],
): void {
  const holds = (outer: string, inner: string) =>
    !leavesRoot(relativeTo(outer, inner));

  for (const { localPath, name } of repositories) {
    if (!localPath || !fs.existsSync(localPath)) continue;
    if (
      holds(localPath, folder.path) ||
      holds(join(folder.path, 'clones'), localPath)
    )
      throw new UsageError(
        `The work folder overlaps ${name}, which the list names. Choose a --workdir outside it.`,
      );
  }
}

/** Finds what would fail in every repository, before any is touched. */
async function checkTools(
  { branch, pr, prTool }: Campaign,
  repositories: readonly Repository[],
  context: ProcessContext,
): Promise<void> {
  const tools = pr
    ? repositories.map((repository) => chooseTool(repository, prTool))
    : [];

  for (const tool of new Set(['git', ...tools])) {
    const { failure } = await runProcess(tool, ['--version'], context);

    if (failure === 'is not installed')
      throw new CodemodError(
        `${tool} is not installed, and ${tool === 'git' ? 'a campaign' : '--pr'} needs it.`,
      );
  }

  const ref = `refs/heads/${branch}`;

  if (
    /^(-|refs\/|HEAD$|@$)/.test(branch) ||
    (await runProcess('git', ['check-ref-format', ref], context)).failure
  )
    throw new UsageError(
      `--branch needs the name of a branch, and was given ${JSON.stringify(branch)}.`,
    );
}

/** Stores a result for each repository of the shard. Throws only where the work folder fails. */
export async function runCampaign(
  campaign: Campaign,
  options: CampaignOptions,
): Promise<RunEntry> {
  const { folder, onNote, onResult, seconds, shard } = options;
  const listed = options.repositories.filter((repository) =>
    isInShard(repository, shard),
  );
  const env = cloneEnv(process.env);
  const context = {
    cwd: process.cwd(),
    env,
    log: { write() {} },
    seconds: seconds.command,
  };
  const repositories = campaign.pr
    ? await resolveSshAliases(listed, context)
    : listed;

  refuseOverlap(folder, options.repositories);
  await checkTools(campaign, repositories, context);

  const release = folder.open();

  try {
    const run = startRun(campaign, repositories, options);
    const pacers = new Map<string | undefined, Pacer>();
    const setup: CampaignSetup = {
      campaign,
      env,
      folder,
      onNote,
      pacerOf({ hosted }) {
        if (!pacers.has(hosted?.host)) pacers.set(hosted?.host, new Pacer());

        return pacers.get(hosted?.host) as Pacer;
      },
      redact: createRedact(options.repositories, env),
      run,
      seconds,
    };

    await inParallel(repositories, options.concurrency, async (repository) => {
      const earlier = folder.readResult(repository, run);
      const isDone = await isUpToDate(earlier, repository, campaign.branch, {
        ...context,
        cwd: folder.path,
      });
      const result = isDone
        ? earlier
        : await updateRepository(repository, setup);

      onResult(result, repositories.length);
    });
    folder.saveRun({ ...run, isFinished: true });

    return run;
  } finally {
    release();
  }
}

/** Whether an interrupted run finished with a repository, whose default branch has not moved since. */
async function isUpToDate(
  earlier: RepositoryResult,
  repository: Repository,
  branch: string,
  context: ProcessContext,
): Promise<boolean> {
  if (earlier.status === 'failed' || earlier.status === 'pending') return false;

  try {
    const { head } = await readRemote(repository, branch, context);

    return head === earlier.base;
  } catch {
    // The update meets the same error, and reports it.
    return false;
  }
}

function startRun(
  campaign: Campaign,
  repositories: readonly Repository[],
  { folder, onNote, resumes, shard }: CampaignOptions,
): RunEntry {
  const entry = {
    shard: `${shard.index}/${shard.total}`,
    branch: campaign.branch,
    fingerprint: hashOf(
      JSON.stringify({ ...campaign, codemod: campaign.codemod.job }),
    ),
    isFinished: false,
    repositories: repositories.map(({ id, name }) => ({ id, name })),
  };
  const interrupted = folder
    .readRuns()
    .find(
      (other) =>
        resumes &&
        !other.isFinished &&
        other.shard === entry.shard &&
        other.fingerprint === entry.fingerprint,
    );
  const run = { id: interrupted?.id ?? randomUUID(), ...entry };

  if (interrupted) onNote('Resuming the interrupted run.');
  folder.saveRun(run);

  return run;
}

/** After a failure it starts no more, and waits for those under way. */
async function inParallel<Item>(
  items: readonly Item[],
  limit: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const failures: unknown[] = [];
  const queue = items.values();

  async function drainQueue(): Promise<void> {
    for (const item of queue) {
      if (failures.length > 0) return;

      try {
        await work(item);
      } catch (error) {
        failures.push(error);
      }
    }
  }

  await Promise.all(
    Array.from({ length: Math.min(limit, items.length) }, drainQueue),
  );

  if (failures.length > 0) throw failures[0];
}
