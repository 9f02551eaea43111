import {
  addTestContainer,
  moveStylesToBody,
  redirectAssets,
  removeScript,
  replaceScript,
} from '../../scaffolder/migration/edit-page.js';
import { readSource } from '../../scaffolder/migration/files.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import type { Source } from '../../toolkit/code-frame.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** The lines of a `<script type="module">`. */
type PageScript = {
  readonly comment?: string;
  readonly statements: readonly string[];
};

const APP_SCRIPT: PageScript = {
  statements: [
    "import App from './app/app';",
    "import config from './app/config/environment';",
    '',
    'App.create(config.APP);',
  ],
};

/** Points both index.html at what Vite builds. All else in them stays. */
export function updatePages(project: Project, migration: Migration): Change[] {
  const { dummyName, hasFastBootTests, testApp } = migration;
  const pages = [
    {
      classic: 'classic/app/index.html',
      isForTests: false,
      name: 'index.html',
    },
    {
      classic: 'classic/tests/index.html',
      isForTests: true,
      name: 'tests/index.html',
    },
  ];

  return pages.flatMap(({ classic, isForTests, name }) => {
    const source = readSource(project, `${testApp.location}/${name}`);

    if (!source) return [];

    const original = source.text.replaceAll(
      `assets/${dummyName}.`,
      `assets/${testApp.name}.`,
    );
    const copy: Change = {
      kind: 'create',
      path: `${testApp.location}/${classic}`,
      content: isForTests ? addTestContainer(original) : original,
    };

    return [
      updatePage(source, migration, isForTests),
      ...(hasFastBootTests ? [copy] : []),
    ];
  });
}

function listTestScripts({ hasFastBootTests }: Migration): PageScript[] {
  const tests = "'./**/*{-,_}test.{gjs,gts,js,ts}'";
  const globs = hasFastBootTests ? `[${tests}, '!./fastboot/**']` : tests;

  return [
    // Vite would put the imports of a glob above this one.
    { statements: ["import 'ember-testing';"] },
    {
      comment:
        '// The helper goes first. QUnit begins once this script has run.',
      statements: [
        "import.meta.glob('./test-helper.*', { eager: true });",
        `import.meta.glob(${globs}, { eager: true });`,
        'EmberENV.TESTS_FILE_LOADED = true;',
      ],
    },
  ];
}

function printScript({ comment, statements }: PageScript): string[] {
  const lines = comment ? [comment, ...statements] : statements;

  return [
    '<script type="module">',
    ...lines.map((line) => line && `  ${line}`),
    '</script>',
  ];
}

function updatePage(
  source: Source,
  migration: Migration,
  isForTests: boolean,
): Change {
  const { dummyName } = migration;
  const scripts = isForTests ? listTestScripts(migration) : [APP_SCRIPT];
  const prepared = isForTests
    ? moveStylesToBody(addTestContainer(source.text))
    : source.text;
  const text = replaceScript(
    removeScript(prepared, 'assets/tests.js'),
    `assets/${dummyName}.js`,
    scripts.flatMap(printScript),
  );

  if (text !== undefined)
    return {
      kind: 'edit',
      path: source.path,
      text: redirectAssets(text, dummyName),
    };

  const lines = scripts.flatMap(({ statements }) =>
    printScript({ statements }),
  );

  return todo(
    source,
    `This page does not load assets/${dummyName}.js as ember-cli wrote it. Load /@embroider/virtual/vendor.js, and then: ${lines.join(' ')}`,
  );
}
