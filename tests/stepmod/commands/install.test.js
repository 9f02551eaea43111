import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { create } from 'tar';

import { parseSource } from '#src/toolkit/packages/fetch-package.js';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readText } from '../../helpers/files.js';
import { readFiles, stepmodJson } from '../../helpers/recipes.js';
import { commitAll } from '../../helpers/shell.js';

const app = {
  'docs/a.md': 'a\r\n',
  'docs/b.md': 'b\r\n',
  'package.json': '{\n\t"dependencies": {\n\t\t"zod": "3"\n\t}\n}\n',
  'pages/_app.js': 'run()\n',
};

function writeRecipe(steps, files = {}) {
  return createFolder({
    'package.json': { main: 'src/recipe.ts', name: 'recipe', version: '1.0.0' },
    'src/recipe.ts': `import { addImport, paths, RecipeBuilder } from '@blitzjs/installer';
      import j from 'jscodeshift';
      import { join } from 'path';
      export default RecipeBuilder().setName('Add a Thing').setOwner('The team')${steps}.build();`,
    ...files,
  });
}

const append = (search) =>
  `.addTransformFilesStep({ stepName: 'Append', singleFileSearch: ${search}, transformPlain: (text: string) => text + 'more\\n' })`;
const install = (root, source, ...flags) =>
  stepmodJson(root, ['install', source, '--yes', '--no-install', ...flags]);

describe('stepmod install', function () {
  it('runs each kind of step, and undo takes it back', function () {
    const root = createFolder(app);
    const recipe = writeRecipe(
      `.addAddDependenciesStep({ packages: [{ name: 'sass', version: '1' }, { name: 'zod', version: 'latest', isDevDep: true }] })
      .addNewFilesStep({ targetDirectory: './lib', templatePath: join(__dirname, 'templates'), templateValues: (flags) => ({ ...flags, name: '$&x' }) })
      .addTransformFilesStep({ singleFileSearch: paths.app(), transform: (program) => addImport(program, j.importDeclaration([], j.literal('a.css'))) })
      ${append('"docs/a.*"')}
      .addRunCommandStep({ command: 'node -e "process.exit(process.argv[1] === \\'a b\\' ? 0 : 1)" "a b"' })
      .printMessage({ message: 'Done', successIcon: '*' })`,
      {
        'src/templates/__name__.tsx':
          'if (process.env.dark) {\n  dark();\n} else {\n  light(__other__);\n}\nconst n: number = process.env.dark ? 1 : process.env.PORT ? 2 : 3;\n<p>\n  <if condition="dark">\n    <b />\n    <else>\n      <i>__name__</i>\n    </else>\n  </if>\n</p>;\n',
      },
    );
    const report = install(root, recipe, '--dark=false');

    assert.deepEqual(
      [report.errors, report.notes, report.tasks.length],
      [[], ['* Done'], 1],
    );
    assert.deepEqual(readFiles(root), {
      ...app,
      'docs/a.md': 'a\r\nmore\r\n',
      'lib/$&x.js':
        'light(__other__);\nconst n = process.env.PORT ? 2 : 3;\n<p>\n  <i>$&x</i>\n</p>;\n',
      'package.json':
        '{\n\t"dependencies": {\n\t\t"sass": "1",\n\t\t"zod": "3"\n\t}\n}\n',
      'pages/_app.js': 'import "a.css"\nrun()\n',
    });

    runStepmod(['undo', '--root', root]);
    assert.deepEqual(readFiles(root), app);
  });

  it('shows the steps, the diff and the install, and does nothing without consent', function () {
    const root = createFolder({ ...app, 'yarn.lock': '' });
    const recipe = writeRecipe(
      `.addAddDependenciesStep({ stepName: 'Get Sass', explanation: 'For styles', packages: [{ name: 'sass' }] })`,
    );
    const { status, stderr, stdout } = runStepmod([
      'install',
      recipe,
      '--root',
      root,
    ]);

    assert.match(
      stdout,
      /Add a Thing.*The team.*1\. Get Sass\s+For styles.*\+\s+"sass": "latest".*undo, this runs: yarn install/s,
    );
    assert.match(stderr, /--yes/);
    assert.equal(status, 2);
    assert.equal(readText(root, 'package.json'), app['package.json']);
  });

  for (const [title, step, cause] of [
    [
      'a file is missing',
      append('paths.prismaSchema()'),
      /step 2 \(Append\): The project has no db\/schema.prisma/,
    ],
    [
      'a glob matches several files',
      append('"docs/*.md"'),
      /docs\/a.md, docs\/b.md/,
    ],
    [
      'a transform throws',
      `.addTransformFilesStep({ singleFileSearch: paths.app(), transform() { throw new Error('No luck'); } })`,
      /No luck.*recipe.ts:\d/,
    ],
    [
      'a template would replace a file',
      `.addNewFilesStep({ targetDirectory: '.', templatePath: join(__dirname, '..') })`,
      /package.json exists.*--force/,
    ],
    [
      'a template leaves the root',
      `.addNewFilesStep({ targetDirectory: '../out', templatePath: __dirname })`,
      /outside the root/,
    ],
  ]) {
    it(`names the cause and writes nothing where ${title}`, function () {
      const root = createFolder(app);
      const { errors, status } = install(
        root,
        writeRecipe(append('"docs/a.md"') + step),
      );

      assert.match(errors[0].message, cause);
      assert.deepEqual([status, readFiles(root)], [1, app]);
    });
  }

  const fetchers = {
    'a git URL': (folder) => (
      commitAll(folder),
      `git+${pathToFileURL(folder)}`
    ),
    'a tarball'(cwd) {
      const file = join(createFolder(), 'recipe.tgz');

      create({ cwd, file, gzip: true, prefix: 'package', sync: true }, [
        'package.json',
        'src',
      ]);

      return file;
    },
  };

  for (const [name, publish] of Object.entries(fetchers)) {
    it(`installs from ${name}, and loads nothing before consent`, function () {
      const root = createFolder(app);
      const source = publish(
        writeRecipe(
          `.setDescription(String(console.error('loaded')))${append('"docs/a.md"')}`,
        ),
      );
      const refused = stepmodJson(root, ['install', source, '--dry-run']);

      assert.deepEqual([refused.status, refused.stderr], [2, '']);
      assert.match(install(root, source).stderr, /loaded/);
      assert.equal(readText(root, 'docs/a.md'), 'a\r\nmore\r\n');
    });
  }

  it('tells the kinds of source apart', function () {
    assert.deepEqual(parseSource('team/repo/recipes/a#v2'), {
      kind: 'git',
      ref: 'v2',
      subfolder: 'recipes/a',
      url: 'https://github.com/team/repo.git',
    });
    assert.deepEqual(
      [
        '@team/recipe@^1',
        'git@example.com:a/b.git',
        './gone',
        'gone.ts',
        '--flag',
      ].map((typed) => parseSource(typed)?.kind),
      ['npm', 'git', undefined, undefined, undefined],
    );
  });
});
