import fs from 'node:fs';
import { join } from 'node:path';

import { count } from '../../toolkit/cli/terminal.js';
import {
  CodemodError,
  errorMessage,
  IneligibleError,
} from '../../toolkit/errors.js';
import { formatTask } from '../../toolkit/project/run-tasks.js';
import { applyCodemod } from './apply-codemod.js';
import { commitTree } from './campaign-commit.js';
import { Clone } from './clone.js';
import { chooseTool, createHost, type Host } from './hosts.js';
import { Log } from './log.js';
import type { Pacer } from './pacing.js';
import {
  describePullRequest,
  findNeedlessProposal,
  prepareProposal,
  proposeBranch,
} from './pull-request.js';
import { isCheckout, readRemote, type Remote } from './remote.js';
import type { Repository } from './repository-list.js';
import { type ProcessContext, runProcess } from './run-process.js';
import { type Redact, redactData } from './secrets.js';
import type { Campaign, RepositoryResult } from './types.js';
import {
  pendingResult,
  type RunEntry,
  type WorkFolder,
} from './work-folder.js';

/** What all repositories of one run share. */
export type CampaignSetup = {
  readonly campaign: Campaign;
  readonly env: NodeJS.ProcessEnv;
  readonly folder: WorkFolder;
  /** For what the user should hear at once. */
  readonly onNote: (line: string) => void;
  readonly pacerOf: (repository: Repository) => Pacer;
  readonly redact: Redact;
  readonly run: RunEntry;
  readonly seconds: Readonly<Record<'command' | 'file', number>>;
};

/** Takes one repository through the campaign, and stores how that ended. */
export async function updateRepository(
  repository: Repository,
  setup: CampaignSetup,
): Promise<RepositoryResult> {
  const { env, folder, redact, seconds } = setup;
  const cwd = folder.cloneOf(repository.id);
  const log = new Log(folder.fileOf(repository.id, 'log'), redact);
  const update = new Update(repository, setup, {
    cwd,
    env,
    log,
    seconds: seconds.command,
  });
  let ending: Pick<RepositoryResult, 'reason' | 'status'>;

  try {
    fs.mkdirSync(cwd, { recursive: true });
    ending = { status: await update.run() };
  } catch (error) {
    ending = {
      reason: redact(errorMessage(error)),
      status: error instanceof IneligibleError ? 'ineligible' : 'failed',
    };
  }

  const result = {
    ...update.result,
    ...ending,
    finishedAt: new Date().toISOString(),
  };

  for (const note of result.notes) log.write(note);
  log.write([ending.status, ending.reason].filter(Boolean).join(': '));
  log.close();
  folder.saveResult(result, update.diff);

  return result;
}

/** One repository's steps. What they have found stays in `result` when a later one fails. */
class Update {
  diff = '';
  result: RepositoryResult;
  readonly #clone: Clone;
  readonly #context: ProcessContext;
  readonly #repository: Repository;
  readonly #setup: CampaignSetup;

  constructor(
    repository: Repository,
    setup: CampaignSetup,
    context: ProcessContext,
  ) {
    this.#clone = new Clone(repository, setup.campaign.branch, context);
    this.#context = context;
    this.#repository = repository;
    this.#setup = setup;
    this.result = pendingResult(repository, setup.run);
  }

  async run(): Promise<'changed' | 'unchanged'> {
    const { branch } = this.#setup.campaign;

    this.#context.log.write(`Fetching ${this.#repository.name}`);

    const remote = await readRemote(this.#repository, branch, this.#context);

    try {
      if ((await this.#change(remote)) === 'changed') return 'changed';
    } catch (error) {
      if (error instanceof IneligibleError) await this.#noteNeedless(remote);
      throw error;
    }

    await this.#noteNeedless(remote);

    return 'unchanged';
  }

  async #change(remote: Remote): Promise<'changed' | 'unchanged'> {
    const { branch, dryRun, fix, message, pr, push, verify } =
      this.#setup.campaign;
    const { log } = this.#context;
    const base = await this.#clone.reset(remote);

    this.#record({ base, defaultBranch: remote.defaultBranch });
    log.write(
      `Applying the codemod to ${remote.defaultBranch ?? 'HEAD'} at ${base}`,
    );
    if (!(await this.#apply(base))) return 'unchanged';
    if (fix) await this.#shell('--fix', fix);

    const tree = await this.#clone.stage();
    const { changes, diff } = await this.#clone.compare(base, tree);

    if (changes.length === 0) return 'unchanged';
    this.#record({ changes });
    this.diff = this.#setup.redact(diff);
    if (verify) await this.#shell('--verify', verify);
    if (dryRun) return 'changed';

    const { id, isPushed, isShared, tip } = await commitTree(
      this.#clone,
      remote,
      { base, message, tree },
    );

    this.#record({ commit: id, isPushed });
    log.write(
      `${branch} is at ${id}, with ${count(changes.length, 'file')} changed`,
    );

    const conflict = `Someone else has commits on its branch ${branch}, which a push would overwrite. Merge or delete that branch, or choose another --branch.`;

    if (isShared && !isPushed) {
      if (push) throw new CodemodError(conflict);
      this.#note(conflict);
    }

    if (push && !isPushed) await this.#push(remote, id, tip);
    if (pr) await this.#propose(remote);

    return 'changed';
  }

  /** Gives whether the codemod, or a task of it, changed anything. */
  async #apply(base: string): Promise<boolean> {
    const { campaign, redact, seconds } = this.#setup;
    const { errors, hasChanges, obstacle, tasks, ...findings } =
      await applyCodemod(campaign.codemod, this.#context, seconds.file);
    const [first] = errors;

    if (obstacle) throw new IneligibleError(obstacle);
    this.#record(redactData(findings, redact));

    for (const { frame, message } of errors)
      this.#context.log.write([message, frame].filter(Boolean).join('\n'));

    if (first)
      throw new CodemodError(
        first.message +
          (errors.length > 1 ? ` (${errors.length - 1} more in the log)` : ''),
      );

    for (const task of tasks) {
      const name = formatTask(task);
      const cwd = join(this.#context.cwd, task.cwd ?? '.');

      this.#context.log.write(`$ ${name}`);

      const { failure } = await runProcess(task.command, task.args, {
        ...this.#context,
        cwd,
      });

      if (failure) throw new CodemodError(`\`${name}\` ${failure}.`);
    }

    if (hasChanges || tasks.length === 0) return hasChanges;

    const tree = await this.#clone.stage();

    return (await this.#clone.compare(base, tree)).changes.length > 0;
  }

  async #shell(flag: string, command: string): Promise<void> {
    this.#context.log.write(`$ ${command}`);

    const { failure } = await runProcess(command, [], this.#context, {
      shell: true,
    });

    if (failure) throw new CodemodError(`${flag} ${failure}.`);
  }

  async #push(
    remote: Remote,
    commit: string,
    expected: string | undefined,
  ): Promise<void> {
    if (await isCheckout(this.#repository, this.#context))
      throw new CodemodError(
        'This is a checkout, which a campaign never changes. The commit is in the clone. To push it, list the URL of the repository.',
      );

    if (this.#setup.campaign.pr) {
      const branches = this.#branchesOf(remote);

      await this.#askHost((host, pacer) =>
        prepareProposal(host, pacer, branches),
      );
    }

    await this.#clone.push(commit, expected);
    this.#record({ isPushed: true });
  }

  #branchesOf({ defaultBranch }: Remote): { base: string; branch: string } {
    if (!defaultBranch)
      throw new CodemodError('It names no default branch for a pull request.');

    return { base: defaultBranch, branch: this.#setup.campaign.branch };
  }

  async #propose(remote: Remote): Promise<void> {
    const { message } = this.#setup.campaign;
    const branches = this.#branchesOf(remote);
    const text = describePullRequest(message, this.result, this.diff);

    await this.#askHost((host, pacer) =>
      proposeBranch(host, pacer, branches, text),
    );
  }

  async #noteNeedless({ tip }: Remote): Promise<void> {
    const { branch, pr } = this.#setup.campaign;

    if (pr && tip)
      await this.#askHost((host) => findNeedlessProposal(host, branch));
  }

  /** Runs requests at the host's pace, and records what they found. */
  async #askHost(
    work: (
      host: Host,
      pacer: Pacer,
    ) => Promise<{ note?: string; url?: string | undefined }>,
  ): Promise<void> {
    const { campaign, onNote, pacerOf, redact } = this.#setup;
    const repository = this.#repository;
    const tool = chooseTool(repository, campaign.prTool);
    const host = createHost(tool, repository, this.#context);
    const pacer = pacerOf(repository);
    const { note, url } = await pacer.run(
      () => work(host, pacer),
      (line) => {
        this.#context.log.write(line);
        onNote(redact(`${repository.name}: ${line}`));
      },
    );

    if (url) {
      this.#record({ pullRequest: url });
      this.#context.log.write(`Pull request: ${url}`);
    }

    if (note) this.#note(note);
  }

  #note(note: string): void {
    this.#record({ notes: [...this.result.notes, note] });
  }

  #record(fields: Partial<RepositoryResult>): void {
    this.result = { ...this.result, ...fields };
  }
}
