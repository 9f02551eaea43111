// Compiles users' files against the packed package, with every declaration checked.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { checkout, installTool, run } from '../helpers/shell.js';
import { copyCheckout } from './copy-checkout.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

const ENTRY_POINT_FILES = [
  'ast.ts',
  'scaffolder.ts',
  'testing.ts',
  'toolkit.ts',
];

describe('the types of the installed package', function () {
  let folder, user;

  before(function () {
    folder = fs.mkdtempSync(join(tmpdir(), 'types-'));
    user = join(folder, 'user');

    const copy = join(folder, 'copy');

    copyCheckout(copy);
    fs.symlinkSync(
      join(checkout, 'node_modules'),
      join(copy, 'node_modules'),
      'junction',
    );
    run(['npm', 'pack', '--pack-destination', folder], { cwd: copy });

    const tarball = fs
      .readdirSync(folder)
      .find((name) => name.endsWith('.tgz'));

    // A real install shows a declaration that imports a package which users do not get.
    fs.cpSync(join(import.meta.dirname, 'user-types'), user, {
      recursive: true,
    });
    fs.writeFileSync(join(user, 'package.json'), '{ "type": "module" }');
    run(['npm', 'install', join(folder, tarball)], { cwd: user });
  });

  after(function () {
    fs.rmSync(folder, { force: true, recursive: true });
  });

  function compile(files, options) {
    const compilerOptions = {
      lib: ['es2022'],
      module: 'nodenext',
      noEmit: true,
      skipLibCheck: false,
      strict: true,
      target: 'es2022',
      types: [],
      ...options,
    };

    fs.writeFileSync(
      join(user, 'tsconfig.json'),
      JSON.stringify({ compilerOptions, files }),
    );
    run([process.execPath, tsc], { cwd: user });
  }

  it('compile for all four entry points, with no @types package', function () {
    compile(ENTRY_POINT_FILES);
  });

  it('compile for a bundler, with the checks that go beyond strict', function () {
    compile(ENTRY_POINT_FILES, {
      exactOptionalPropertyTypes: true,
      module: 'preserve',
      noUncheckedIndexedAccess: true,
    });
  });

  it('take a transform that is typed with @types/jscodeshift', function () {
    const types = join(
      installTool('@types/jscodeshift@17'),
      '@types/jscodeshift',
    );

    compile([...ENTRY_POINT_FILES, 'jscodeshift.ts'], {
      paths: { jscodeshift: [join(types, 'index.d.ts')] },
    });
  });
});
