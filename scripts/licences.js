import fs from 'node:fs';
import { join } from 'node:path';

import { writeOutput } from './manifest.js';

const PACKAGE_FOLDER = /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function describeLicence(folder) {
  const { license, name, version } = JSON.parse(
    fs.readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const file = fs
    .readdirSync(folder)
    .find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? fs.readFileSync(join(folder, file), 'utf8') : '';

  return `${name} ${version} (${license})\n\n${text.trim()}\n`;
}

/** Writes LICENSES.txt for the libraries that the files of `outputFolder` were made from. */
export function writeLicences(outputFolder, sourceFiles) {
  const folders = sourceFiles.flatMap(
    (path) => PACKAGE_FOLDER.exec(path)?.[0] ?? [],
  );
  const licences = [...new Set(folders)].map(describeLicence).sort();

  writeOutput(
    join(outputFolder, 'LICENSES.txt'),
    licences.join(`\n${'-'.repeat(72)}\n\n`),
  );
}
