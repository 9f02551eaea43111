// Pull requests through `gh`, and merge requests through `glab`.
import { HostError } from './pacing.js';
import type { Repository } from './repository-list.js';
import { type ProcessContext, runProcess } from './run-process.js';
import { usesSsh } from './ssh-aliases.js';

export type Tool = 'gh' | 'glab';

export type Description = { readonly title: string; readonly body: string };

export type PullRequest = Description & {
  /** The branch that it would be merged into. */
  readonly base: string;
  readonly isOpen: boolean;
  readonly number: number;
  readonly url: string;
};

export type Host = {
  /** Those from the branch in this very repository, newest first. */
  list(branch: string): Promise<PullRequest[]>;
  /** Gives what the tool printed. */
  create(branch: string, base: string, text: Description): Promise<string>;
  edit(number: number, text: Description): Promise<string>;
  retarget(number: number, base: string): Promise<string>;
};

type Call = (args: readonly string[], input?: string) => Promise<string>;

/** gh's own advice differs between a terminal, CI and GitHub Actions. Its exit status does not. */
const GH_NEEDS_SIGN_IN = 'exited with status 4';

export function chooseTool({ hosted }: Repository, wanted?: Tool): Tool {
  return wanted ?? (hosted?.host.includes('gitlab') ? 'glab' : 'gh');
}

function createCall(tool: Tool, context: ProcessContext): Call {
  // Only with GH_DEBUG does gh show the headers that say how long to wait.
  const env = {
    ...context.env,
    GH_DEBUG: 'api',
    GH_FORCE_TTY: '',
    NO_COLOR: '1',
  };

  return async (args, input) => {
    const name = [tool, ...args.slice(0, 2)].join(' ');
    const { failure, stderr, stdout } = await runProcess(
      tool,
      args,
      { ...context, env: { ...env, CLICOLOR_FORCE: '0' } },
      { input, quiet: ['stderr', 'stdout'] },
    );

    if (!failure) return stdout;
    if (tool === 'gh' && failure === GH_NEEDS_SIGN_IN)
      throw new HostError(
        'gh is not signed in. Run `gh auth login`, or set GH_TOKEN.',
      );

    const requests = stderr.split(/^\* Request took .*\n/m);
    const message = (requests.at(-1) ?? '')
      .replace(/^\[.*\]$/gm, '')
      .replace(/\s+/g, ' ')
      .trim()
      .slice(-500);

    throw new HostError(
      failure.startsWith('exited') && message
        ? `${name} failed: ${message}`
        : `${name} ${failure}.`,
      requests
        .at(-2)
        ?.match(/(?<=^< ).*/gm)
        ?.join('\n'),
    );
  };
}

function parseList<Item>(text: string): Item[] {
  try {
    const list: unknown = JSON.parse(text.trim() || '[]');

    if (Array.isArray(list)) return list as Item[];
  } catch {
    // Reported below.
  }

  throw new HostError(
    `Expected a list of pull requests, and got: ${text.slice(0, 200)}`,
  );
}

type GitHubPullRequest = Omit<PullRequest, 'base' | 'isOpen'> & {
  baseRefName: string;
  isCrossRepository?: boolean;
  state?: string;
};

function gitHub({ hosted }: Repository, call: Call): Host {
  // gh would read a host without a dot as an owner. It finds that one from the clone's remote.
  const named = hosted?.host.includes('.')
    ? { ...hosted, host: hosted.host.replace(/^(ssh|www)\./, '') }
    : undefined;
  const repo = named ? ['--repo', `${named.host}/${named.path}`] : [];
  const write = (args: string[], { body, title }: Description) =>
    call(['pr', ...args, ...repo, '--title', title, '--body-file', '-'], body);

  /** Before 2.82.1, `gh pr edit` asks for a field that GitHub has removed. */
  function patchInstead(error: Error, number: number, fields: object) {
    if (!error.message.includes('Projects (classic)')) throw error;

    return call(
      [
        ...['api', `repos/${named?.path ?? '{owner}/{repo}'}/pulls/${number}`],
        ...(named ? ['--hostname', named.host] : []),
        ...['--method', 'PATCH', '--input', '-'],
      ],
      JSON.stringify(fields),
    );
  }

  return {
    async list(branch) {
      const listing = await call([
        ...['pr', 'list', ...repo, '--head', branch, '--state', 'all'],
        ...[
          '--json',
          'baseRefName,body,isCrossRepository,number,state,title,url',
        ],
      ]);

      return parseList<GitHubPullRequest>(listing)
        .filter(({ isCrossRepository }) => !isCrossRepository)
        .map((request) => ({
          ...request,
          base: request.baseRefName,
          isOpen: !/CLOSED|MERGED/.test(request.state ?? ''),
        }));
    },
    create: (branch, base, text) =>
      write(['create', '--head', branch, '--base', base], text),
    edit: (number, text) =>
      write(['edit', String(number)], text).catch((error: Error) =>
        patchInstead(error, number, text),
      ),
    retarget: (number, base) =>
      call(['pr', 'edit', String(number), ...repo, '--base', base]).catch(
        (error: Error) => patchInstead(error, number, { base }),
      ),
  };
}

type MergeRequest = Record<
  'state' | 'target_branch' | 'title' | 'web_url',
  string
> &
  Record<'iid' | 'source_project_id' | 'target_project_id', number> & {
    description: string | null;
  };

function gitLab(repository: Repository, call: Call): Host {
  const { hosted, origin } = repository;
  // An SSH address may name an alias, which glab does not resolve in a flag.
  const url = usesSsh(repository)
    ? `https://${hosted?.host}/${hosted?.path}`
    : origin;
  const repo = hosted?.host.includes('.') ? ['--repo', url] : [];
  const write = (args: string[], { body, title }: Description) =>
    call(['mr', ...args, ...repo, '--title', title, '--description', body]);

  return {
    async list(branch) {
      const listing = await call([
        ...['mr', 'list', ...repo, '--source-branch', branch],
        ...['--all', '--output', 'json'],
      ]);

      return parseList<MergeRequest>(listing)
        .filter(
          (request) => request.source_project_id === request.target_project_id,
        )
        .map(({ description, iid, state, target_branch, title, web_url }) => ({
          base: target_branch,
          body: description ?? '',
          isOpen: state === 'opened',
          number: iid,
          title,
          url: web_url,
        }));
    },
    create: (branch, base, text) =>
      write(
        ['create', '--source-branch', branch, '--target-branch', base, '--yes'],
        text,
      ),
    edit: (number, text) => write(['update', String(number)], text),
    retarget: (number, base) =>
      call(['mr', 'update', String(number), ...repo, '--target-branch', base]),
  };
}

export function createHost(
  tool: Tool,
  repository: Repository,
  context: ProcessContext,
): Host {
  return (tool === 'gh' ? gitHub : gitLab)(
    repository,
    createCall(tool, context),
  );
}
