<%_ if (typescript) { _%>
// Writes the types of each CSS module, so that a misspelt class is an error.
// TypeScript finds them through "rootDirs". It also runs as a script.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { argv } from 'node:process';

import {
  compileModule,
  isModule,
  listStylesheets,
  nameInSource,
} from './css-modules.js';

export async function declareClasses(path) {
  const members = Object.keys((await compileModule(path)).classes).map(
    (name) => `  readonly ${JSON.stringify(name)}: string;\n`,
  );

  return `declare const styles: {\n${members.join('')}};\n\nexport default styles;\n`;
}

async function writeTypes() {
  for (const path of listStylesheets().filter(isModule)) {
    const target = join('.style-types', `${nameInSource(path)}.d.ts`);
    const text = await declareClasses(path);

    // A type check may be reading it.
    if (fs.existsSync(target) && fs.readFileSync(target, 'utf8') === text)
      continue;

    fs.mkdirSync(dirname(target), { recursive: true });
    fs.writeFileSync(target, text);
  }
}

/** A plugin for rollup and Vite. */
export function styleTypes() {
  return {
    name: 'style-types',

    buildStart: { handler: writeTypes, order: 'pre', sequential: true },

    async watchChange(path) {
      if (isModule(path))
        await writeTypes().catch((error) => this.warn(error.message));
    },
  };
}

if (argv[1] === import.meta.filename) await writeTypes();
<%_ } _%>
