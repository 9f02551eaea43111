// The tools that a repository uses around its packages.
import { isText } from '../../toolkit/encoding.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Member } from './members.js';
import { isGeneratedRootScript } from './scripts.js';

/** Each YAML file in these folders is a pipeline. */
const CI_FOLDERS = [
  '.buildkite',
  '.circleci',
  '.forgejo/workflows',
  '.gitea/workflows',
  '.github/workflows',
  '.semaphore',
  '.woodpecker',
];

/** Without the extension, which is .yml or .yaml for most. */
const CI_FILES = new Set([
  '.appveyor',
  '.azure-pipelines',
  '.cirrus',
  '.drone',
  '.gitlab-ci',
  '.travis',
  '.woodpecker',
  'Jenkinsfile',
  'appveyor',
  'azure-pipelines',
  'bitbucket-pipelines',
  'buildspec',
  'cloudbuild',
]);

const TASK_RUNNER_FILES = ['nx.json', 'turbo.json', 'turbo.jsonc'];

/** For each tool, how the names of its files and folders in the root start. */
const RELEASE_TOOLS = {
  '@changesets/cli': '.changeset',
  lerna: 'lerna.json',
  'release-it': '.release-it',
  'release-plan': '.release-plan',
  'release-please': 'release-please',
  'semantic-release': '.releaserc',
};

const VERSION_RUNNERS = ['@embroider/try', 'ember-try'];

const YAML_EXTENSION = /\.ya?ml$/;

export function findCiFiles(project: Project): string[] {
  const listFiles = (folder: string) =>
    project
      .list(folder)
      .filter(({ kind }) => kind === 'file')
      .map(({ name }) => childOf(folder, name));

  return [
    ...CI_FOLDERS.flatMap(listFiles).filter((path) =>
      YAML_EXTENSION.test(path),
    ),
    ...listFiles('.').filter((path) =>
      CI_FILES.has(path.replace(YAML_EXTENSION, '')),
    ),
  ];
}

export function findReleaseTool(
  project: Project,
  ciFiles: readonly string[],
): string | undefined {
  const names = project.list('.').map(({ name }) => name);
  const devDependencies = readManifest(project)?.value.devDependencies;
  const [tool] =
    Object.entries(RELEASE_TOOLS).find(
      ([name, start]) =>
        devDependencies?.[name] ?? names.some((own) => own.startsWith(start)),
    ) ?? [];

  if (tool) return tool;

  return listWords(project, ciFiles).has('publish')
    ? 'a publish command'
    : undefined;
}

export function findVersionRunner(
  project: Project,
  packages: readonly Member[],
): string | undefined {
  for (const { location, manifest } of packages) {
    const { dependencies, devDependencies } = manifest.value;
    const declared = VERSION_RUNNERS.find(
      (name) => devDependencies?.[name] ?? dependencies?.[name],
    );

    if (declared) return declared;

    // Workflows often fetch the runner as they go, and then only its config shows.
    const names = project.list(location).map(({ name }) => name);

    if (names.some((name) => /^\.try\.[cm]?js$/.test(name)))
      return '@embroider/try';
    if (
      names.includes('config') &&
      project.kindOf(childOf(location, 'config/ember-try.js'))
    )
      return 'ember-try';
  }

  return undefined;
}

/** It holds other words too, which is harmless: only known script names are looked up. */
export function listCalledScripts(
  project: Project,
  ciFiles: readonly string[],
): Set<string> {
  return listWords(project, [...TASK_RUNNER_FILES, ...ciFiles]);
}

/** Those of the root's commands that a scaffold did not write, and the text of some files. */
export function listCommandTexts(
  project: Project,
  paths: readonly string[],
): string[] {
  return [
    ...listOwnRootScripts(project).values(),
    ...paths.map((path) => {
      const bytes = project.kindOf(path) === 'file' && project.read(path);

      return bytes && isText(bytes) ? (project.readText(path) ?? '') : '';
    }),
  ];
}

/** The root's scripts that a scaffold did not write, by name. */
export function listOwnRootScripts(project: Project): Map<string, string> {
  return new Map(
    Object.entries(readManifest(project)?.value.scripts ?? {}).filter(
      (entry): entry is [string, string] =>
        typeof entry[1] === 'string' && !isGeneratedRootScript(entry[1]),
    ),
  );
}

function listWords(project: Project, paths: readonly string[]): Set<string> {
  const text = listCommandTexts(project, paths).join(' ');

  return new Set(text.match(/[\w-]+(:[\w-]+)*/g));
}
