import { count } from '../../toolkit/cli/terminal.js';
import { hashOf } from '../../toolkit/project/fingerprint.js';
import type { Description, Host, PullRequest } from './hosts.js';
import type { Pacer } from './pacing.js';
import type { RepositoryResult } from './types.js';

const MAX_TODOS = 50;
const MARK = /\s*<!-- stepmod-fleet (\w+) (\w+) -->\s*/;

/** Hosts trim texts and change their line endings. */
const hashText = (...texts: string[]) =>
  hashOf(texts.join('').replace(/\s/g, '')).slice(0, 12);

/** Its last line tells later runs which diff it was for, and whether a person has edited the text. */
export function describePullRequest(
  message: string,
  { changes, todos }: Pick<RepositoryResult, 'changes' | 'todos'>,
  diff: string,
): Description {
  const [title = '', ...rest] = message.split('\n');
  const lines = todos
    .slice(0, MAX_TODOS)
    .map(({ line, message, path }) =>
      `    ${path}:${line}: ${message}`.replace(/[\r\n]/g, ' ').slice(0, 300),
    );
  const body = [
    rest.join('\n').trim(),
    `A codemod changed ${count(changes.length, 'file')}.`,
    todos.length > 0 &&
      `Left to do by hand, in ${count(todos.length, 'place')}:\n\n${lines.join('\n')}`,
  ]
    .filter(Boolean)
    .join('\n\n');

  // The changed lines alone, which stay the same while the default branch moves.
  const change = hashText(...(diff.match(/^[+-].*/gm) ?? []));

  return {
    title,
    body: `${body}\n\n<!-- stepmod-fleet ${change} ${hashText(title, body)} -->`,
  };
}

/**
 * Comes before a push. It fails where the user is not signed in. It also aims an
 * open pull request at `base`, or the push would fill it with that branch's commits.
 */
export async function prepareProposal(
  host: Host,
  pacer: Pacer,
  { base, branch }: { base: string; branch: string },
): Promise<{ note?: string }> {
  const open = (await host.list(branch)).find(({ isOpen }) => isOpen);

  return open ? retarget(host, pacer, open, base) : {};
}

async function retarget(
  host: Host,
  pacer: Pacer,
  open: PullRequest,
  base: string,
): Promise<{ note?: string }> {
  if (!open.base || open.base === base) return {};

  await pacer.write(() => host.retarget(open.number, base));

  return {
    note: `Its pull request was moved from ${open.base} to ${base}, the default branch.`,
  };
}

/** For a repository that needs no change: the campaign's pull request, if it is still open. */
export async function findNeedlessProposal(
  host: Host,
  branch: string,
): Promise<{ note?: string; url?: string }> {
  const open = (await host.list(branch)).find(
    ({ body, isOpen }) => isOpen && MARK.test(body),
  );

  if (!open) return {};

  return {
    note: `Its pull request is no longer needed, and can be closed: ${open.url}`,
    url: open.url,
  };
}

/** Opens the branch's pull request, or brings the open one up to date. */
export async function proposeBranch(
  host: Host,
  pacer: Pacer,
  { base, branch }: { base: string; branch: string },
  text: Description,
): Promise<{ note?: string; url: string | undefined }> {
  const all = await host.list(branch);
  const open = all.find(({ isOpen }) => isOpen);
  const [, change, hash] = MARK.exec(text.body) ?? [];

  if (open) {
    const [, oldChange, oldHash] = MARK.exec(open.body) ?? [];
    const isUnedited =
      oldHash === hashText(open.title, String(open.body).replace(MARK, ''));

    if (isUnedited && (oldChange !== change || oldHash !== hash))
      await pacer.write(() => host.edit(open.number, text));

    return { ...(await retarget(host, pacer, open, base)), url: open.url };
  }

  const closed = all.find(({ body }) => MARK.exec(body)?.[1] === change);

  if (closed)
    return {
      note: 'A pull request with this very change was closed, so no new one was opened.',
      url: closed.url,
    };

  const output = await pacer.write(() => host.create(branch, base, text));

  return { url: output.match(/https?:\/\/\S+/g)?.at(-1) };
}
