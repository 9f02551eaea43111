// As much of GitHub's API as `gh pr list`, `create` and `edit` ask for, on a Unix socket.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

export async function startGitHub(socket) {
  const github = { pulls: [], refusals: {}, writes: [] };

  function edit(pull, { base, baseRefName = base, body, title }) {
    github.writes.push(`edit ${pull.number}`);

    return Object.assign(pull, {
      baseRefName: baseRefName ?? pull.baseRefName,
      body: body ?? pull.body,
      title: title ?? pull.title,
    });
  }

  const operations = {
    PullRequestCreate({ input }) {
      const number = github.pulls.length + 1;
      const pullRequest = {
        ...input,
        id: `PR_${number}`,
        isCrossRepository: false,
        number,
        state: 'OPEN',
        url: `https://github.com/${input.repositoryId}/pull/${number}`,
      };

      github.pulls.push(pullRequest);
      github.writes.push(`create ${number}`);

      return { createPullRequest: { pullRequest } };
    },
    PullRequestUpdate({ input }) {
      edit(
        github.pulls.find(({ id }) => id === input.pullRequestId),
        input,
      );

      return { updatePullRequest: {} };
    },
    PullRequestByNumber: ({ pr_number }) => ({
      repository: { pullRequest: github.pulls[pr_number - 1] },
    }),
    PullRequestForBranch: (variables) =>
      operations.PullRequestList({
        ...variables,
        headBranch: variables.headRefName,
      }),
    PullRequestList: ({ headBranch, owner, repo }) => ({
      repository: {
        pullRequests: {
          nodes: github.pulls.filter(
            ({ headRefName, repositoryId }) =>
              repositoryId === `${owner}/${repo}` && headRefName === headBranch,
          ),
        },
      },
    }),
    PullRequestProjectItems: () => ({}),
    RepositoryInfo: ({ name, owner }) => ({
      repository: {
        defaultBranchRef: { name: 'main' },
        id: `${owner}/${name}`,
        name,
        owner: { login: owner },
        viewerPermission: 'WRITE',
      },
    }),
  };

  function answer({ method, url }, body) {
    if (method === 'PATCH')
      return { body: edit(github.pulls[url.split('/').at(-1) - 1], body) };

    const name = /(?:query|mutation) (\w+)/.exec(body.query)?.[1];

    return (
      github.refusals[name]?.shift() ?? {
        body: operations[name]
          ? { data: operations[name](body.variables) }
          : { errors: [{ message: `The mock lacks ${name ?? url}` }] },
      }
    );
  }

  const server = createServer(async (request, response) => {
    const {
      body,
      headers,
      status = 200,
    } = answer(request, JSON.parse((await text(request)) || '{}'));

    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(JSON.stringify(body));
  });

  await once(server.listen(socket).unref(), 'listening');

  return github;
}
