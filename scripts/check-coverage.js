// Reads the summary that c8 has just written. `c8 check-coverage` would work
// through all the raw coverage again for each folder.
import fs from 'node:fs';
import { resolve, sep } from 'node:path';

const FOLDERS = ['src/steps', 'src/toolkit/project'];
const MINIMUM_PERCENT = 95;

const summary = JSON.parse(
  fs.readFileSync('coverage/coverage-summary.json', 'utf8'),
);

function percentOfLinesCovered(folder) {
  let covered = 0;
  let total = 0;

  for (const [path, { lines }] of Object.entries(summary)) {
    if (!path.startsWith(resolve(folder) + sep)) continue;
    covered += lines.covered;
    total += lines.total;
  }

  return total === 0 ? 0 : (100 * covered) / total;
}

for (const folder of FOLDERS) {
  const percent = percentOfLinesCovered(folder);

  console.log(`${folder}: ${percent.toFixed(1)}% of lines covered`);

  if (percent < MINIMUM_PERCENT) {
    console.error(`${folder} needs ${MINIMUM_PERCENT}%.`);
    process.exitCode = 1;
  }
}
