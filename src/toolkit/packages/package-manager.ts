import { isRecord } from '../config/key-path.js';
import { CodemodError } from '../errors.js';
import type { Project, Task } from '../project/types.js';
import { readManifest } from './manifest.js';

/** `yarn` follows the workspace, and means Yarn 1 where nothing there names a version. */
export type PackageManagerChoice =
  'npm' | 'pnpm' | 'yarn' | 'yarn@1' | 'yarn@4';

/** `yarn@4` stands for Yarn 2 and later. */
export type PackageManager = Exclude<PackageManagerChoice, 'yarn'>;

export const packageManagerChoices: readonly PackageManagerChoice[] = [
  'pnpm',
  'npm',
  'yarn',
  'yarn@1',
  'yarn@4',
];

/** A sign of a package manager, which may be one that is not supported. */
type Clue = {
  readonly choice: string;
  readonly path: string;
  readonly source: string;
};

const lockFiles = {
  'pnpm-lock.yaml': 'pnpm',
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
};

const configFiles = { 'pnpm-workspace.yaml': 'pnpm', '.yarnrc.yml': 'yarn@4' };

export function commandOf(choice: string): string {
  return choice.replace(/@.*/, '');
}

export function installTask(manager: PackageManager): Task {
  // In CI these two refuse by default to update the lock file, which must change.
  const flags = {
    npm: [],
    pnpm: ['--no-frozen-lockfile'],
    'yarn@1': [],
    'yarn@4': ['--no-immutable'],
  };

  return { command: commandOf(manager), args: ['install', ...flags[manager]] };
}

export function isInstallTask({ args, command }: Task): boolean {
  return (
    /^(npm|pnpm|yarn)$/.test(command) &&
    args[0] === 'install' &&
    args.slice(1).every((argument) => argument.startsWith('-'))
  );
}

/**
 * The strongest kind of sign decides: the field in package.json, then lock
 * files, then configs. The user's choice settles what that leaves open.
 */
export function detectPackageManager(
  project: Project,
  requested: PackageManagerChoice | undefined,
  fallback?: PackageManager,
): PackageManager {
  const choice = detectChoice(project, requested, fallback);

  return choice === 'yarn' ? 'yarn@1' : choice;
}

/** Like `detectPackageManager`, but gives `yarn` where no sign tells its version. */
export function detectChoice(
  project: Project,
  requested: PackageManagerChoice | undefined,
  fallback: PackageManager = 'pnpm',
): PackageManagerChoice {
  const manifest = readManifest(project)?.value ?? {};
  const clues = findClues(project, manifest);
  const [clue] = requested
    ? clues.filter(({ choice }) => agree(choice, requested))
    : clues;

  if (!clue) {
    if (clues[0]) throw contradiction(clues[0], requested);
    if (requested) return requested;
    if (project.kindOf('.yarnrc') || isRecord(manifest.workspaces))
      return 'yarn@1';

    return manifest.workspaces ? 'npm' : fallback;
  }

  const rival = requested
    ? undefined
    : clues.find(({ choice }) => !agree(choice, clue.choice));

  if (rival) {
    throw new CodemodError(
      `${clue.source} and ${rival.source} belong to different package managers. Choose one with --package-manager, or delete the stale file.`,
      { path: clue.path },
    );
  }

  if (clue.choice === 'yarn') {
    if (requested && requested !== 'yarn') return requested;

    return project.kindOf('.yarnrc.yml') ? 'yarn@4' : 'yarn';
  }

  const supported = packageManagerChoices.find(
    (choice) => choice === clue.choice,
  );

  if (supported) return supported;

  throw new CodemodError(
    `${clue.source} says that this workspace uses ${clue.choice}. Only pnpm, npm and Yarn are supported.`,
    { path: clue.path },
  );
}

/** The package managers that the strongest kind of sign names, supported or not. */
export function listChoices(project: Project): string[] {
  const manifest = readManifest(project)?.value ?? {};
  const choices = findClues(project, manifest).map(({ choice }) => choice);

  return choices.length === 0 && project.kindOf('.yarnrc')
    ? ['yarn@1']
    : choices;
}

function findClues(
  project: Project,
  manifest: Record<string, unknown>,
): Clue[] {
  const tiers = [
    readField(manifest),
    findFiles(project, lockFiles),
    findFiles(project, configFiles),
  ];

  return tiers.find((tier) => tier.length > 0) ?? [];
}

function agree(a: string, b: string): boolean {
  return a === b || a === commandOf(b) || b === commandOf(a);
}

function contradiction(
  { choice, path, source }: Clue,
  requested: string | undefined,
): CodemodError {
  return new CodemodError(
    `--package-manager ${requested} contradicts ${source}, which says that this workspace uses ${choice}. Leave the flag out, or move the workspace to ${requested} first.`,
    { path },
  );
}

function readField(manifest: Record<string, unknown>): Clue[] {
  const { devEngines, packageManager } = manifest;

  if (typeof packageManager === 'string' && packageManager !== '') {
    const [name = '', version] = packageManager.replace(/^\^/, '').split('@');

    return [fieldClue('packageManager', name, version)];
  }

  // Of a list of package managers, only a lone one tells which is in use.
  const engines = isRecord(devEngines)
    ? [devEngines['packageManager']].flat()
    : [];
  const engine: unknown = engines.length === 1 ? engines[0] : undefined;

  return isRecord(engine) && typeof engine['name'] === 'string'
    ? [fieldClue('devEngines', engine['name'], engine['version'])]
    : [];
}

function fieldClue(field: string, name: string, version: unknown): Clue {
  const major =
    typeof version === 'string' ? /^\W*(\d+)/.exec(version)?.[1] : undefined;
  const choice =
    name === 'yarn' && major ? (Number(major) < 2 ? 'yarn@1' : 'yarn@4') : name;

  return { choice, path: 'package.json', source: `"${field}" in package.json` };
}

function findFiles(project: Project, files: Record<string, string>): Clue[] {
  return Object.entries(files)
    .filter(([path]) => project.kindOf(path) === 'file')
    .map(([path, choice]) => ({
      choice: path === 'yarn.lock' ? readYarnLock(project) : choice,
      path,
      source: path,
    }));
}

function readYarnLock(project: Project): string {
  const text = project.readText('yarn.lock') ?? '';

  if (/^__metadata:/m.test(text)) return 'yarn@4';

  return /^# yarn lockfile v1/m.test(text) ? 'yarn@1' : 'yarn';
}
