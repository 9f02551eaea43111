import fc from 'fast-check';

import { createFolder } from './files.js';

// Tests never touch the undo data of whoever runs them.
process.env.XDG_STATE_HOME = createFolder();

// To search further: SEED=7 RUNS=20000 npx mocha
fc.configureGlobal({
  numRuns: Number(process.env.RUNS ?? 300),
  seed: Number(process.env.SEED ?? 1),
});
