// The usual other names for a package's jobs, which a root or a CI may call in every package.
import type { RenderedFile } from '../../toolkit/blueprint/render-blueprint.js';
import { parseStrictJson } from '../../toolkit/config/parse-json.js';
import { setJsonValue } from '../../toolkit/config/set-json-value.js';
import {
  decodeText,
  detectEncoding,
  encodeText,
} from '../../toolkit/encoding.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Workspace } from './describe-workspace.js';
import { runScript } from './scripts.js';

const ESLINT_SCRIPTS = ['lint:eslint', 'lint:hbs', 'lint:js', 'lint:ts'];

const PRETTIER_SCRIPTS = ['lint:format', 'lint:prettier'];

/** For a script of the blueprints, the names that mean the same. The first script that a package has serves. */
const ALIASES: readonly (readonly [string, readonly string[]])[] = [
  ['build', ['build:production', 'compile']],
  ['lint:package', ['lint:publish', 'lint:published-types', 'publint']],
  [
    'lint:types',
    ['check-types', 'check:types', 'type-check', 'typecheck', 'types:check'],
  ],
  ['start', ['dev']],
  ['build:watch', ['dev', 'start', 'watch']],
  ['test', ['test:ci', 'test:ember']],
];

const NO_JOB = 'echo Nothing to do in this package.';

/** Gives a package those of the called scripts that it can serve, and those that it must have. */
export function addCalledScripts(
  file: RenderedFile,
  { manager, repository }: Workspace,
): RenderedFile {
  const { content, path } = file;
  let text = decodeText(content, path);
  const { scripts } = parseStrictJson({ path, text }) as {
    scripts?: Record<string, string>;
  };

  if (!scripts) return file;

  const changed = new Map<string, string>();

  function add(name: string, command: string): void {
    if (!Object.hasOwn(scripts!, name) && !changed.has(name))
      changed.set(name, command);
  }

  for (const [command, aliases] of listCommands(scripts, manager)) {
    for (const name of aliases) {
      if (repository.calledScripts.has(name)) add(name, command);
    }
  }

  for (const name of repository.requiredScripts) add(name, NO_JOB);

  for (const [name, command] of changed)
    text = setJsonValue({ path, text }, ['scripts', name], command, {
      sorted: true,
    });

  return { ...file, content: encodeText(text, detectEncoding(content)) };
}

function listCommands(
  scripts: Readonly<Record<string, string>>,
  manager: PackageManager,
): (readonly [command: string, names: readonly string[]])[] {
  const fixing = (names: string[]) => names.map((name) => `${name}:fix`);

  // ESLint's rules with types read the declarations of other workspace packages.
  const eslint =
    scripts['lint:types'] && scripts['build:dependencies']
      ? `${runScript(manager, 'build:dependencies')} && eslint`
      : 'eslint';

  return [
    [`${eslint} .`, ESLINT_SCRIPTS],
    [`${eslint} --fix .`, fixing(ESLINT_SCRIPTS)],
    [
      'prettier --check .',
      [...PRETTIER_SCRIPTS, 'format:check', 'prettier:check'],
    ],
    [
      'prettier --write .',
      [...fixing(PRETTIER_SCRIPTS), 'format', 'format:fix', 'prettier:fix'],
    ],
    ...ALIASES.filter(([script]) => scripts[script]).map(
      ([script, names]) => [runScript(manager, script), names] as const,
    ),
  ];
}
