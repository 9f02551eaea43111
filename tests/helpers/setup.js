import fc from 'fast-check';
// The peer is loaded first. Once a test has loaded a transform, `require('recast')` gives our stand-in.
import 'jscodeshift';

import { createFolder } from './files.js';

// Tests never touch the undo data of whoever runs them.
process.env.XDG_STATE_HOME = createFolder();

// To search further: SEED=7 RUNS=20000 npx mocha
fc.configureGlobal({
  numRuns: Number(process.env.RUNS ?? 300),
  seed: Number(process.env.SEED ?? 1),
});

// Mocha gives a worker one second to end, which is too short to write its coverage.
process.on('SIGTERM', () => process.exit(1));

export const mochaHooks = {
  // Tests start some 500 processes, and each of these slows a start. Those
  // processes run bundles, which coverage leaves out, and they use no TLS.
  beforeAll() {
    delete process.env.NODE_EXTRA_CA_CERTS;
    delete process.env.NODE_V8_COVERAGE;
  },
};
