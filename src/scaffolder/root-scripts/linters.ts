// How each linter finds its files, and how it is told to skip some.
import { posix } from 'node:path';

import { readManifest } from '../../toolkit/packages/manifest.js';
import { leavesRoot } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { type Call, listValues } from './read-calls.js';

export type Linter = {
  /** What it checks where the command names nothing. */
  readonly defaultTargets?: readonly string[];
  /** Arguments that go before the first exclusion. */
  readonly extraArgs?: readonly string[];
  /** The arguments that make it skip a path. */
  readonly ignoreArgs: (path: string) => string[];
  /** A file in the format of .gitignore that it reads, or would read if it existed. */
  readonly ignoreFile?: string | undefined;
  /** Which files it picks from a folder. */
  readonly inFolders: RegExp;
  /** The flags whose value is a separate word. */
  readonly valueFlags: readonly string[];
};

/** The first `--ignore-pattern` replaces these defaults of ember-template-lint. */
export const TEMPLATE_LINT_DEFAULTS = [
  '--ignore-pattern',
  '**/{dist,node_modules,tmp}/**',
];

/** The shell hands over the new folders too, in which the tool then finds nothing. */
const ALLOW_EMPTY = '--no-error-on-unmatched-pattern';

const toGlob = (path: string) => path.replace(/\/$/, '/**');

const negate = (path: string) => [`!${toGlob(path)}`];

const flags = (names: string) => names.split(' ');

export function describeLinter(
  project: Project,
  call: Call,
): Linter | undefined {
  const { args, hasShellGlob, program } = call;
  const chooseFile = (usual: string, ...names: string[]) =>
    chooseIgnoreFile(project, listValues(args, ...names), usual);

  switch (program) {
    case 'ember-template-lint':
      return {
        extraArgs: [
          ...(hasShellGlob ? [ALLOW_EMPTY] : []),
          ...(args.some((arg) => /^--(no-)?ignore-pattern/.test(arg))
            ? []
            : TEMPLATE_LINT_DEFAULTS),
        ],
        ignoreArgs: (path) => ['--ignore-pattern', toGlob(path)],
        inFolders: /\.(g?[jt]s|hbs|html)$/,
        valueFlags: flags(
          '--config --config-path --format --ignore-pattern --max-warnings --rule',
        ),
      };
    case 'eslint':
    case 'eslint_d':
      return describeEslint(project, call);
    case 'markdownlint':
      return {
        ignoreArgs: (path) => ['--ignore', toGlob(path)],
        ignoreFile: chooseFile('.markdownlintignore', '--ignore-path', '-p'),
        inFolders: /\.md$/,
        valueFlags: flags(
          '--config --ignore --ignore-path --output --rules -c -i -o -p -r',
        ),
      };
    case 'markdownlint-cli2':
      return {
        ignoreArgs: negate,
        inFolders: /\.md$/,
        valueFlags: ['--config'],
      };
    case 'prettier':
      return {
        ignoreArgs: negate,
        ignoreFile: chooseFile('.prettierignore', '--ignore-path'),
        inFolders: /\.(css|html|json|md|ya?ml|[cgm]?[jt]s)$/,
        valueFlags: flags(
          '--cache-location --config --ignore-path --log-level --plugin',
        ),
      };
    case 'stylelint':
      return {
        ignoreArgs: (path) => ['--ignore-pattern', path],
        ignoreFile: chooseFile('.stylelintignore', '--ignore-path', '-i'),
        inFolders: /./,
        valueFlags: flags(
          '--cache-location --config --config-basedir --ignore-path --ignore-pattern --ip -c -i',
        ),
      };
    default:
      return undefined;
  }
}

function describeEslint(
  project: Project,
  { args, hasShellGlob }: Call,
): Linter {
  const manifest = readManifest(project)?.value;
  const names = project.list('.').map(({ name }) => name);
  const configs = [...listValues(args, '--config', '-c'), ...names];
  const isLegacy =
    !configs.some((name) => name.includes('eslint.config.')) &&
    (configs.some((name) => name.includes('eslintrc')) ||
      manifest?.['eslintConfig'] !== undefined);
  const readsData = Object.keys(manifest?.devDependencies ?? {}).some((name) =>
    /eslint.*(json|markdown|ya?ml)|\/eslint-config$/.test(name),
  );
  // An ignore file would take the place of the list in package.json.
  const takesFile = isLegacy && manifest?.['eslintIgnore'] === undefined;

  return {
    defaultTargets: ['.'],
    extraArgs: hasShellGlob
      ? [ALLOW_EMPTY, ...(isLegacy ? [] : ['--no-warn-ignored'])]
      : [],
    ignoreArgs: (path) => ['--ignore-pattern', path],
    ignoreFile: takesFile
      ? chooseIgnoreFile(
          project,
          listValues(args, '--ignore-path'),
          '.eslintignore',
        )
      : undefined,
    inFolders: readsData ? /\.(json|md|ya?ml|[cgm]?[jt]s)$/ : /\.[cgm]?[jt]s$/,
    valueFlags: flags(
      '--cache-location --cache-strategy --concurrency --config --ext --flag --format --ignore-path --ignore-pattern --max-warnings --output-file --parser --plugin --resolve-plugins-relative-to --rule --rulesdir -c -f -o',
    ),
  };
}

/** Not git's own, since git must see the new files, and none whose patterns start in another folder. */
function chooseIgnoreFile(
  project: Project,
  given: readonly string[],
  usual: string,
): string | undefined {
  return (given.length > 0 ? given : [usual])
    .map((path) => posix.normalize(path))
    .findLast((path) => {
      if (path.includes('/') || path.includes('$')) return false;

      const real = project.realPath(path);

      return !leavesRoot(real) && !/\.(git|npm|docker)ignore$/.test(real);
    });
}
