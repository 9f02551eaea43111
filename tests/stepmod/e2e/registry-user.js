import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';

import { toolVersions } from '#src/scaffolder/rendering/versions.js';

import { stepmod } from '../../helpers/cli.js';
import { createFolder } from '../../helpers/files.js';
import { installTool } from '../../helpers/shell.js';

export const TOKEN = 'sesame';

const tools = {
  'npm 10': ['npm@10'],
  'npm 11': ['npm@11'],
  'npm 12': ['npm@12', 'node@24'],
  'pnpm 10': ['pnpm@10'],
  'pnpm 12': ['pnpm@12'],
  'Yarn 1': [`yarn@${toolVersions['yarn@1']}`],
  'Yarn 4': [`@yarnpkg/cli-dist@${toolVersions['yarn@4']}`],
};

/** The codemods write the word that the registry's own copy of their dependency exports. */
export function listReleases(word) {
  const kit = (version, fields) => ({
    codemods: 'codemods',
    dependencies: { '@corp/word': '^1.0.0' },
    files: {
      'codemods/2.0.0/a.code.cjs': `module.exports = ({ source }) => source.replace('old', '${word}_' + require('@corp/word'));`,
    },
    name: '@corp/kit',
    version,
    ...fields,
  });

  return [
    {
      files: { 'index.js': `module.exports = '${word}';` },
      name: '@corp/word',
      version: '1.0.0',
    },
    kit('1.0.0'),
    kit('2.0.0'),
    kit('2.1.0', { deprecated: 'Broken' }),
    kit('2.2.0', { deprecated: 'Broken' }),
    kit('3.0.0'),
    {
      // The first is supplied by stepmod, and neither registry has it.
      dependencies: { 'create-v2-addon-repo': '*', '@corp/word': '^1.0.0' },
      files: {
        'index.js': `const { defineRecipe } = require('create-v2-addon-repo/toolkit');
          module.exports = defineRecipe({ name: 'r', steps: [() => [{ kind: 'note', message: '${word}_' + require('@corp/word') }]] });`,
      },
      name: '@corp/recipe',
      scripts: { postinstall: 'exit 1', prepack: 'exit 1' },
      version: '1.0.0',
    },
  ];
}

/** A machine whose package managers default to the mock, and reach no other host. */
export function createUserOf(fallback, tool, files = {}) {
  const home = createFolder({
    ...files,
    '.npmrc': `registry=${fallback.url}\nupdate-notifier=false\naudit=false\n${files['.npmrc'] ?? ''}`,
    '.yarnrc': `registry "${fallback.url}"\ndisable-self-update-check true\n`,
    '.yarnrc.yml': `npmRegistryServer: ${fallback.url}\nenableTelemetry: false\nunsafeHttpWhitelist: [127.0.0.1]\nnetworkSettings:\n  '*.{com,io,org}':\n    enableNetwork: false\n`,
  });
  const bins = [...(tools[tool] ?? []), 'npm@11'].map((spec) =>
    join(installTool(spec), '.bin'),
  );
  const node = createFolder();

  // Node's own folder may hold other package managers.
  fs.symlinkSync(process.execPath, join(node, 'node'));

  const env = {
    CORP_TOKEN: TOKEN,
    HOME: home,
    HTTPS_PROXY: fallback.url,
    NO_PROXY: '127.0.0.1',
    PATH: [...bins, node, ...(tool ? ['/usr/bin', '/bin'] : [])].join(
      delimiter,
    ),
  };
  const run = (cwd, command, ...args) =>
    new Promise((resolve) => {
      execFile(command, args, { cwd, env }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stderr, stdout }),
      );
    });

  return {
    run,
    async stepmod(cwd, ...args) {
      const { stdout, ...result } = await run(
        cwd,
        process.execPath,
        ...[stepmod, ...args, '--json'],
      );

      return { ...JSON.parse(stdout), ...result };
    },
  };
}
