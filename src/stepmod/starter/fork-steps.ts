import type { RenderedFile } from '../../toolkit/blueprint/render-blueprint.js';
import { decodeText } from '../../toolkit/encoding.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { type Clone, formatPaths } from './inspect-clone.js';

export type ForkOptions = {
  readonly clone: Clone;
  readonly starter: readonly RenderedFile[];
};

/**
 * What a codemod has no use for, besides the files that the starter replaces.
 * package-lock.json stays, so that `npm install` keeps the tested versions.
 */
const PROJECT_PATHS = [
  '.c8rc.json',
  '.ci',
  'CONTRIBUTING.md',
  'benchmarks',
  'bin',
  'docs',
  'scripts',
  'src',
  'tests',
];

const GITIGNORE = '.gitignore';

function isProjectPath(path: string): boolean {
  return PROJECT_PATHS.some((own) => `${path}/`.startsWith(`${own}/`));
}

function noteIfAny(paths: readonly string[], message: string): Change[] {
  return paths.length > 0
    ? [{ kind: 'note', message: message + formatPaths(paths) }]
    : [];
}

/** The starter's files, less those where the clone has its own. */
function listFilesToWrite({ clone, starter }: ForkOptions): RenderedFile[] {
  return starter.filter(
    ({ path }) => path !== GITIGNORE && !clone.own.added.includes(path),
  );
}

/** The tracked files that are deleted or written anew. */
function listReplaced(options: ForkOptions): string[] {
  const { own, tracked } = options.clone;
  const written = new Set(listFilesToWrite(options).map(({ path }) => path));

  return tracked.filter(
    (path) =>
      written.has(path) || (isProjectPath(path) && !own.added.includes(path)),
  );
}

function deleteProject(_project: Project, options: ForkOptions): Change[] {
  return listReplaced(options).map((path) => ({ kind: 'delete', path }));
}

function addStarter(project: Project, options: ForkOptions): Change[] {
  const files = listFilesToWrite(options);
  const taken = files
    .map(({ path }) => path)
    .filter((path) => project.kindOf(path));

  if (taken.length > 0)
    throw new CodemodError(
      `The codemod needs these paths, where the clone has something that git could not bring back. Move that away, and run again.${formatPaths(taken)}`,
    );

  return files.map((file) => ({ ...file, kind: 'create' }));
}

/** The old rules stay, so that the next commit takes in nothing that was ignored. */
function extendGitignore(project: Project, { starter }: ForkOptions): Change[] {
  const linesOf = (text = '') => (text ? text.trimEnd().split(/\r?\n/) : []);
  const wanted = starter.find(({ path }) => path === GITIGNORE)?.content;
  const lines = linesOf(project.readText(GITIGNORE));
  const missing = linesOf(wanted && decodeText(wanted, GITIGNORE)).filter(
    (line) => !lines.includes(line),
  );
  const content = `${[...lines, ...missing].join('\n')}\n`;

  return [{ kind: 'write', path: GITIGNORE, content }];
}

function reportOwnWork(_project: Project, options: ForkOptions): Change[] {
  const { head, ignored, own } = options.clone;
  const replaced = listReplaced(options);
  const isInTheWay = (path: string) =>
    isProjectPath(path) || options.starter.some((file) => file.path === path);

  return [
    ...noteIfAny(
      [...own.added, ...ignored].filter(isInTheWay),
      'These files are yours, and stay. Adapt or delete those that relied on the old source:',
    ),
    ...noteIfAny(
      own.edited.filter((path) => replaced.includes(path)),
      `Your commits edited these files, which the fork deletes or replaces. \`git show ${head}:PATH\` prints your version:`,
    ),
  ];
}

/** They delete and overwrite only what the last commit holds. */
export const forkSteps = [
  deleteProject,
  addStarter,
  extendGitignore,
  reportOwnWork,
];
