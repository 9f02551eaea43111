import assert from 'node:assert/strict';

import { Stage } from '#src/toolkit/project/stage.js';
import { detectPackageManager } from '#src/toolkit/packages/package-manager.js';

import { createFolder } from '../../helpers/files.js';

const detect = (files, requested) =>
  detectPackageManager(new Stage(createFolder(files)), requested);
const manifest = (value) => ({ 'package.json': value });
const twoLocks = { 'package-lock.json': '', 'yarn.lock': '' };

describe('detectPackageManager', function () {
  for (const [files, requested, expected] of [
    [{}, undefined, 'pnpm'],
    [{}, 'yarn', 'yarn@1'],
    [
      {
        ...manifest({ packageManager: 'yarn@4.1.0+sha512.abc' }),
        'package-lock.json': '',
      },
      undefined,
      'yarn@4',
    ],
    [manifest({ packageManager: 'yarn@1.22.0' }), 'yarn', 'yarn@1'],
    [
      manifest({
        devEngines: { packageManager: { name: 'yarn', version: '^4' } },
      }),
      undefined,
      'yarn@4',
    ],
    [{ 'npm-shrinkwrap.json': '', 'package-lock.json': '' }, undefined, 'npm'],
    [
      { 'pnpm-lock.yaml': '', ...manifest({ workspaces: [] }) },
      undefined,
      'pnpm',
    ],
    [{ 'yarn.lock': '# yarn lockfile v1\n' }, undefined, 'yarn@1'],
    [{ 'yarn.lock': '#\n__metadata:\n' }, undefined, 'yarn@4'],
    [{ '.yarnrc.yml': '', 'yarn.lock': '' }, undefined, 'yarn@4'],
    [{ 'yarn.lock': '' }, 'yarn@4', 'yarn@4'],
    [{ '.yarnrc': '' }, undefined, 'yarn@1'],
    [manifest({ workspaces: [] }), undefined, 'npm'],
    [manifest({ workspaces: [] }), 'yarn', 'yarn@1'],
    [manifest({ workspaces: { packages: [] } }), undefined, 'yarn@1'],
    [twoLocks, 'npm', 'npm'],
  ]) {
    it(`gives ${expected} for ${JSON.stringify(files)}${requested ? ` and ${requested}` : ''}`, function () {
      assert.equal(detect(files, requested), expected);
    });
  }

  for (const [files, requested, message] of [
    [
      { 'pnpm-workspace.yaml': '' },
      'npm',
      /npm contradicts pnpm-workspace\.yaml/,
    ],
    [
      manifest({ packageManager: 'yarn@1.22.0' }),
      'yarn@4',
      /contradicts "packageManager"/,
    ],
    [twoLocks, 'pnpm', /contradicts package-lock\.json/],
    [
      twoLocks,
      undefined,
      /package-lock\.json and yarn\.lock belong to different/,
    ],
    [{ 'bun.lock': '' }, undefined, /uses bun\. Only pnpm, npm and Yarn/],
  ]) {
    it(`refuses ${JSON.stringify(files)}${requested ? ` with ${requested}` : ''}`, function () {
      assert.throws(() => detect(files, requested), { exitCode: 1, message });
    });
  }
});
