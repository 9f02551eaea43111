import { readSource } from '../../scaffolder/migration/files.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Source } from '../../toolkit/code-frame.js';
import { indentAt, lineEndingAt } from '../../toolkit/lines.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

const CONTAINER = [
  '<div id="qunit"></div>',
  '<div id="qunit-fixture">',
  '  <div id="ember-testing-container"><div id="ember-testing"></div></div>',
  '</div>',
];

/** Points both index.html at what Vite builds. All else in them stays. */
export function updatePages(project: Project, migration: Migration): Change[] {
  const { dummyName, hasFastBootTests, testApp } = migration;
  const pages = [
    {
      classic: 'classic/app/index.html',
      name: 'index.html',
      scripts: [
        [
          "import App from './app/app';",
          "import config from './app/config/environment';",
          '',
          'App.create(config.APP);',
        ],
      ],
    },
    {
      classic: 'classic/tests/index.html',
      name: 'tests/index.html',
      scripts: [
        // Vite would put the imports of a glob above this one.
        ["import 'ember-testing';"],
        [
          '// The helper goes first. QUnit begins once this script has run.',
          "import.meta.glob('./test-helper.*', { eager: true });",
          hasFastBootTests
            ? "import.meta.glob(['./**/*{-,_}test.{gjs,gts,js,ts}', '!./fastboot/**'], { eager: true });"
            : "import.meta.glob('./**/*{-,_}test.{gjs,gts,js,ts}', { eager: true });",
          'EmberENV.TESTS_FILE_LOADED = true;',
        ],
      ],
    },
  ];

  return pages.flatMap(({ classic, name, scripts }) => {
    const source = readSource(project, `${testApp.location}/${name}`);

    if (!source) return [];

    const original = source.text.replaceAll(
      `assets/${dummyName}.`,
      `assets/${testApp.name}.`,
    );
    const copy: Change = {
      kind: 'create',
      path: `${testApp.location}/${classic}`,
      content: name === 'index.html' ? original : addContainer(original),
    };

    return [
      ...updatePage(source, dummyName, scripts),
      ...(hasFastBootTests ? [copy] : []),
    ];
  });
}

function updatePage(
  source: Source,
  dummyName: string,
  scripts: readonly (readonly string[])[],
): Change[] {
  const { path } = source;
  const built = String.raw`(?:\{\{rootURL\}\}|/)?assets/`;
  const scriptTag = (name: string) =>
    String.raw`<script\b[^>]*\bsrc=["']${built}${name}\.js["'][^>]*>\s*<\/script>`;
  const lines = scripts.flatMap((script) => [
    '<script type="module">',
    ...script.map((line) => line && `  ${line}`),
    '</script>',
  ]);
  const appScript = new RegExp(scriptTag(dummyName));

  if (!appScript.test(source.text))
    return [
      todo(
        source,
        `This page does not load assets/${dummyName}.js as ember-cli wrote it. Load /@embroider/virtual/vendor.js, and then: ${lines.join(' ').replace(/ +\/\/.*?run\./, '')}`,
      ),
    ];

  const text = (
    path.endsWith('/tests/index.html')
      ? moveStyles(addContainer(source.text))
      : source.text
  )
    .replace(new RegExp(String.raw`\s*${scriptTag('tests')}`), '')
    .replace(appScript, (_tag, offset: number, whole: string) =>
      joinLines(lines, whole, offset),
    )
    .replace(
      new RegExp(
        String.raw`${built}(vendor|test-support|${dummyName})\.(css|js)\b`,
        'g',
      ),
      (_url, name: string, extension: string) =>
        `/@embroider/virtual/${name === dummyName ? 'app' : name}.${extension}`,
    )
    .replace(/(?<=src=["'])(\{\{rootURL\}\})?(?=testem\.js)/, '/')
    // Vite would bundle it, and load it after the app's own styles.
    .replace(/(?<=virtual\/vendor\.css["'])/, ' vite-ignore')
    .replaceAll('{{rootURL}}', '/');

  return [{ kind: 'edit', path, text }];
}

/** Vite puts the test libraries' styles at the end of the head, where they would override the page's own. */
function moveStyles(text: string): string {
  const styles = /[ \t]*<style\b[^]*?<\/style>[ \t]*\r?\n/g;
  const body = /<body\b[^>]*>[ \t]*\r?\n/.exec(text);

  if (!body) return text;

  const head = text.slice(0, body.index);

  return [
    head.replace(styles, ''),
    body[0],
    ...(head.match(styles) ?? []),
    text.slice(body.index + body[0].length),
  ].join('');
}

/** Before version 5, ember-qunit added these elements itself. */
function addContainer(text: string): string {
  return text.includes('ember-testing-container')
    ? text
    : text.replace(
        /(?=<script\b[^>]*(testem|vendor)\.js)/,
        (...match: unknown[]) =>
          joinLines([...CONTAINER, '', ' '], text, match[2] as number).replace(
            / $/,
            '',
          ),
      );
}

/** With the indentation and the line ending at `offset`. */
function joinLines(
  lines: readonly string[],
  text: string,
  offset: number,
): string {
  return lines
    .map((line, index) =>
      line && index > 0 ? indentAt(text, offset) + line : line,
    )
    .join(lineEndingAt(text, offset));
}
