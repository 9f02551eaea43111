// tests/stepmod/e2e/fleet.e2e.js runs the real gh.
import assert from 'node:assert/strict';
import { delimiter } from 'node:path';

import { chooseTool, createHost } from '#src/stepmod/fleet/hosts.js';

import { createFolder, readText } from '../../helpers/files.js';

(process.platform === 'win32' ? describe.skip : describe)(
  'a GitLab host',
  function () {
    const origin = 'https://gitlab.example.com/group/sub/app.git';
    const repository = {
      hosted: { host: 'gitlab.example.com', path: 'group/sub/app' },
      origin,
    };

    it('lists, opens and updates merge requests with glab', async function () {
      const own = {
        description: null,
        iid: 7,
        state: 'opened',
        target_branch: 'main',
        title: 'A',
        web_url: 'url',
      };
      const cwd = createFolder({
        glab: {
          content: '#!/bin/sh\n(IFS="|"; echo "$*") >> calls\ncat answer\n',
          mode: 0o755,
        },
        answer: [1, 2].map((id) => ({
          ...own,
          source_project_id: id,
          target_project_id: 1,
        })),
      });
      const host = createHost(chooseTool(repository), repository, {
        cwd,
        env: { PATH: cwd + delimiter + process.env.PATH },
        log: { write() {} },
        seconds: 60,
      });

      assert.deepEqual(await host.list('rename'), [
        {
          base: 'main',
          body: '',
          isOpen: true,
          number: 7,
          title: 'A',
          url: 'url',
        },
      ]);
      await host.create('rename', 'main', { body: 'B b', title: 'T' });
      await host.edit(7, { body: 'C', title: 'T' });
      await host.retarget(7, 'next');
      assert.deepEqual(readText(cwd, 'calls').trim().split('\n'), [
        `mr|list|--repo|${origin}|--source-branch|rename|--all|--output|json`,
        `mr|create|--source-branch|rename|--target-branch|main|--yes|--repo|${origin}|--title|T|--description|B b`,
        `mr|update|7|--repo|${origin}|--title|T|--description|C`,
        `mr|update|7|--repo|${origin}|--target-branch|next`,
      ]);
    });
  },
);
