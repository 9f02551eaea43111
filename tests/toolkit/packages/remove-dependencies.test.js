import assert from 'node:assert/strict';

import { removeDependencies, runSteps } from 'create-v2-addon-repo/toolkit';

import { createFolder, readText } from '../../helpers/files.js';

function remove(files, names = ['kit']) {
  const projectRoot = createFolder(files);
  const report = runSteps([(project) => removeDependencies(project, names)], {
    projectRoot,
  });

  return { ...report, read: () => readText(projectRoot, 'package.json') };
}

describe('removeDependencies', function () {
  it('leaves every other byte', function () {
    const { read } = remove({
      'package.json':
        '{\r\n\t"dependencies": {\r\n\t\t"z": "1",\r\n\t\t"a": "1",\r\n\t\t"kit": "1"\r\n\t}\r\n}',
    });

    assert.equal(
      read(),
      '{\r\n\t"dependencies": {\r\n\t\t"z": "1",\r\n\t\t"a": "1"\r\n\t}\r\n}',
    );
  });

  it('reports a patch of the package', function () {
    const { notes } = remove({
      'package.json': { dependencies: { kit: '1' } },
      'pnpm-workspace.yaml':
        'patchedDependencies:\n  kit@1.0.0: a.patch\n  kit2: b.patch\n',
    });

    assert.equal(notes.length, 1);
    assert.match(notes[0], /^pnpm-workspace.yaml:1: .*"kit@1.0.0"/);
  });

  it('refuses a name with a version', function () {
    assert.throws(() => remove({}, ['kit@1']), /takes a list of names/);
  });

  it('takes the names out of every field, and drops the fields that this empties', function () {
    const { read } = remove(
      {
        'package.json': {
          bundleDependencies: ['a', 'kit'],
          dependencies: { a: '1', kit: '1' },
          devDependencies: { '@b/c': '1', kit: 'catalog:' },
          optionalDependencies: {},
          overrides: { kit: '1' },
          peerDependencies: { kit: '*' },
          peerDependenciesMeta: { kit: { optional: true } },
        },
      },
      ['kit', '@b/c'],
    );

    assert.deepEqual(JSON.parse(read()), {
      bundleDependencies: ['a'],
      dependencies: { a: '1' },
      optionalDependencies: {},
      overrides: { kit: '1' },
    });
  });

  it('reports an override that refers to the dependency', function () {
    const { notes } = remove({
      'package.json': { dependencies: { kit: '1' }, overrides: { a: '$kit' } },
    });

    assert.deepEqual(notes, [
      'package.json:3: "overrides.a" is "$kit", which is no longer a dependency. Give it a range, or remove it.',
    ]);
  });

  it('changes nothing where the dependency or package.json is missing', function () {
    const manifest = { bundleDependencies: true, dependencies: { a: '1' } };

    assert.deepEqual(remove({ 'package.json': manifest }).changes, []);
    assert.deepEqual(remove({}).changes, []);
  });

  it('refuses anything but a list of names', function () {
    for (const names of ['kit', [{ name: 'kit' }]])
      assert.throws(() => remove({}, names), /takes a list of names/);
  });
});
