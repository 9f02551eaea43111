import fs from 'node:fs';
import { join } from 'node:path';

import { runCli } from '../helpers/cli.js';
import { createFolder } from '../helpers/files.js';
import {
  fixturesFolder,
  listCases,
  removeOmitted,
} from './helpers/fixtures.js';

const env = { XDG_STATE_HOME: createFolder() };

for (const fixture of listCases()) {
  const { args, name } = fixture;
  const output = join(fixturesFolder, name, 'output');

  fs.rmSync(output, { force: true, recursive: true });
  fs.cpSync(join(fixturesFolder, name, 'input'), output, { recursive: true });

  const { status, stderr } = runCli([...args, '--root', output], { env });

  if (status !== fixture.status) throw new Error(`${name} failed:\n${stderr}`);
  removeOmitted(fixture, output);
  console.log(`Updated ${name}`);
}
