// A small run with every kind of change. As a program, it sends itself a signal
// at the given write: node sample-run.js ROOT run|undo|recover WRITE SIGNAL
import { runSteps } from '#src/toolkit/steps/run-steps.js';
import { undo } from '#src/toolkit/project/undo.js';

import { interceptWrites, tear } from './faults.js';

export const sampleFiles = {
  'edited.txt': 'old\n',
  'empty/': '',
  'gone/deep/image.png': Buffer.from([0, 255, 1, 254]),
  'script.sh': { content: 'old', mode: 0o751 },
  'to-file/child.txt': 'child',
  'to-folder': 'file',
  'untouched.txt': 'same',
  ...(process.platform !== 'win32' && { link: { link: 'untouched.txt' } }),
};

const changes = [
  { kind: 'edit', path: 'edited.txt', text: 'new\n' },
  { kind: 'write', path: 'script.sh', content: 'new' },
  { kind: 'create', path: 'new/deep/a.txt', content: 'a' },
  { kind: 'create', path: 'empty/b.txt', content: 'b' },
  { kind: 'delete', path: 'gone/deep/image.png' },
  { kind: 'delete', path: 'link' },
  { kind: 'delete', path: 'to-folder' },
  { kind: 'create', path: 'to-folder/c.txt', content: 'c' },
  { kind: 'delete', path: 'to-file/child.txt' },
  { kind: 'create', path: 'to-file', content: 'd' },
];

export const actions = {
  recover: (projectRoot) => runSteps([], { projectRoot }),
  run: (projectRoot) => runSteps([() => changes], { projectRoot }),
  undo: (projectRoot) => undo({ projectRoot }),
};

if (process.argv[1] === import.meta.filename) {
  const [root, action, fatal, signal] = process.argv.slice(2);

  interceptWrites(
    (count, name, args) => {
      if (count !== Number(fatal)) return;
      if (signal === 'SIGKILL') tear(name, args);
      process.kill(process.pid, signal);
    },
    () => actions[action](root),
  );
}
