// Runs each executable on a tiny project, to save the code that V8 compiles for it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const files = {
  'a.ts':
    "// a\nimport { a } from './a';\n\nexport const b = () => {\n  return a(1, { c });\n};\n",
  'pnpm-workspace.yaml': 'packages:\n  - a\n',
  'transform/recipe.ts': `import { defineRecipe, dependsOn } from 'create-v2-addon-repo/toolkit';
    export default defineRecipe({ name: 'a', appliesTo: [dependsOn('a', '^1')], steps: [] });`,
  'transform/rename.ts': `export default ({ source }: any, { z }: any) =>
    z(source).find(z.Identifier, { name: 'a' }).replaceWith(z.identifier('d')).toSource();`,
};

const runs = [
  [
    'create-v2-addon-repo',
    '--addon-name',
    'a',
    '--addon-location',
    'a',
    '--root',
    '.',
  ],
  ['create-v2-addon-repo', 'generate', 'helper', 'b', '--root', '.'],
  [
    'stepmod',
    'run',
    '-t',
    'transform/recipe.ts',
    '-t',
    'transform/rename.ts',
    'a.ts',
  ],
  ['stepmod', 'rewrite', 'd($A, $$$B)', 'e.f($A, $$$B)', 'a.ts'],
];

/** What `fleet run` hands to the process in a clone. */
const fleetJob = {
  codemod: { flags: {}, options: {}, transforms: ['transform/rename.ts'] },
  selection: { gitignore: true, ignorePatterns: ['transform'], paths: ['.'] },
  settings: { parser: 'ts' },
};

export function warmUp(folder, { hasScaffolder }) {
  const cwd = fs.mkdtempSync(join(tmpdir(), 'stepmod-build-'));
  const preload = JSON.stringify(
    join(import.meta.dirname, 'save-code-cache.cjs'),
  );
  const env = {
    ...process.env,
    NODE_OPTIONS: `--require ${preload}`,
    XDG_STATE_HOME: join(cwd, '.state'),
  };

  try {
    fs.mkdirSync(join(cwd, 'transform'));
    for (const [path, text] of Object.entries(files))
      fs.writeFileSync(join(cwd, path), text);

    for (const [name, ...args] of runs) {
      if (name !== 'stepmod' && !hasScaffolder) continue;
      execFileSync(
        process.execPath,
        [resolve(folder, `${name}.cjs`), ...args],
        { cwd, env, stdio: ['ignore', 'ignore', 2] },
      );
    }

    fs.writeFileSync(join(cwd, 'a.ts'), files['a.ts']);
    execFileSync(process.execPath, [resolve(folder, 'fleet-apply.cjs')], {
      cwd,
      env,
      input: JSON.stringify({ job: fleetJob, scratch: env.XDG_STATE_HOME }),
    });
  } finally {
    fs.rmSync(cwd, { force: true, recursive: true });
  }
}
