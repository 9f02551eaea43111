// Reads ignore files without starting git: for steps, for files that are only staged, and outside a repository.
import fs from 'node:fs';
import { join, posix, resolve } from 'node:path';

import type { Ignore } from 'ignore';

import { decodeText, isText } from '../encoding.js';
import * as libraries from '../libraries.js';
import {
  childOf,
  holds,
  leavesRoot,
  listFoldersUpwards,
  relativeTo,
} from './paths.js';
import type { Project } from './types.js';

/** One ignore file. `start` is the length of its folder's prefix. */
type Layer = { readonly patterns: Ignore; readonly start: number };

/** Where a folder lies in its repository, and the settings that bear on ignore files. */
export type IgnoreSettings = {
  /** Absolute paths of the files that hold for the whole repository, weakest first. */
  readonly excludeFiles: readonly string[];
  readonly ignoresCase: boolean;
  /** The folder's path from the top, with a final slash. Empty at the top. */
  readonly prefix: string;
};

/** All that decides about the entries of one folder. */
export type IgnoreRules = Omit<IgnoreSettings, 'excludeFiles'> & {
  /** Whether these are the rules that git would apply: none is staged or waived. */
  readonly areOnDisk: boolean;
  /** Outermost first. */
  readonly layers: readonly Layer[];
};

/** The nearest folder with a `.git`, from this one upwards. */
export function findCheckout(folder: string): string | undefined {
  return listFoldersUpwards(folder).find((own) => holds(own, '.git'));
}

/** Like git, this passes over a file that cannot be read. */
function readIfPossible(location: string): Uint8Array | undefined {
  try {
    return fs.readFileSync(location);
  } catch {
    return undefined;
  }
}

/** The settings as far as the repository's own files tell them, without git's config. */
export function readIgnoreSettings(folder: string): IgnoreSettings {
  const top = findCheckout(folder);

  if (!top) return { excludeFiles: [], ignoresCase: false, prefix: '' };

  const readLine = (...parts: string[]) =>
    String(readIfPossible(join(...parts)) ?? '').trim();
  // In a linked worktree or a submodule, `.git` is a file that names the folder.
  const own = resolve(
    top,
    readLine(top, '.git').replace(/^gitdir: /, '') || '.git',
  );

  return {
    excludeFiles: [resolve(own, readLine(own, 'commondir'), 'info/exclude')],
    ignoresCase: false,
    prefix: top === folder ? '' : `${relativeTo(top, folder)}/`,
  };
}

function withLayer(
  rules: IgnoreRules,
  bytes: Uint8Array | undefined,
): IgnoreRules {
  if (!bytes || !isText(bytes)) return rules;

  const patterns = createPatterns(rules).add(decodeText(bytes, '.gitignore'));

  return {
    ...rules,
    layers: [...rules.layers, { patterns, start: rules.prefix.length }],
  };
}

function createPatterns({ ignoresCase }: IgnoreRules): Ignore {
  // Without `allowRelativePaths`, a name such as `...` throws.
  return libraries.ignore()({
    allowRelativePaths: true,
    ignorecase: ignoresCase,
  });
}

function withIgnoreFileOf(
  project: Project,
  folder: string,
  rules: IgnoreRules,
): IgnoreRules {
  const path = childOf(folder, '.gitignore');
  const areOnDisk = rules.areOnDisk && project.diskPath(path) !== undefined;
  const bytes =
    project.kindOf(path) === 'file' ? project.read(path) : undefined;

  return withLayer({ ...rules, areOnDisk }, bytes);
}

/** The innermost file with a say decides. A folder's name ends in a slash. */
export function isIgnored(
  { layers, prefix }: IgnoreRules,
  name: string,
): boolean {
  for (const { patterns, start } of layers.toReversed()) {
    const { ignored, unignored } = patterns.test((prefix + name).slice(start));

    if (ignored || unignored) return ignored;
  }

  return false;
}

/**
 * The rules within a subfolder. Where it is ignored, the user has asked for it
 * all the same, so the ignore files that hide it are waived.
 */
export function enterFolder(
  project: Project,
  outer: IgnoreRules,
  folder: string,
  name = posix.basename(folder),
): IgnoreRules {
  const prefix = `${outer.prefix}${name}/`;
  const isWaived = isIgnored(outer, `${name}/`);
  const layers = outer.layers.flatMap((layer) => {
    const { patterns, start } = layer;
    const path = prefix.slice(start);

    if (!patterns.ignores(path)) return [layer];
    if (isWaived) return [];

    // An inner file has brought the folder back, which this one cannot know.
    const negation = `!/${path.replace(/[*?[\\]/g, '\\$&')}`;

    return [
      { patterns: createPatterns(outer).add(patterns).add(negation), start },
    ];
  });
  const areOnDisk = outer.areOnDisk && !isWaived;

  return withIgnoreFileOf(project, folder, {
    ...outer,
    areOnDisk,
    layers,
    prefix,
  });
}

/** The rules within a folder that the user has asked for, from the top of its repository down. */
export function readIgnoreRules(
  project: Project,
  folder: string,
  { excludeFiles, ignoresCase, prefix }: IgnoreSettings,
): IgnoreRules {
  const names = prefix.split('/').slice(0, -1);
  const above = (levels: number) =>
    posix.join(folder, ...Array<string>(levels).fill('..'));
  let rules: IgnoreRules = {
    areOnDisk: true,
    ignoresCase,
    layers: [],
    prefix: '',
  };

  for (const file of excludeFiles) {
    const path = relativeTo(project.root, file);
    const isStaged = !leavesRoot(path) && project.diskPath(path) === undefined;

    rules = withLayer(
      rules,
      isStaged ? project.read(path) : readIfPossible(file),
    );
  }

  rules = withIgnoreFileOf(project, above(names.length), rules);
  for (const [index, name] of names.entries())
    rules = enterFolder(project, rules, above(names.length - index - 1), name);

  return rules;
}

/** Gives a test of whether the ignore files name a file or a folder, which need not exist. */
export function createIgnoreTest(
  project: Project,
  settings = readIgnoreSettings(project.root),
): (path: string, isFolder?: boolean) => boolean {
  /** `undefined` for a folder that is ignored whole. */
  const folders = new Map<string, IgnoreRules | undefined>();

  function readRules(folder: string): IgnoreRules | undefined {
    if (folder === '.') return readIgnoreRules(project, '.', settings);

    const outer = rulesIn(posix.dirname(folder));

    return outer && !isIgnored(outer, `${posix.basename(folder)}/`)
      ? enterFolder(project, outer, folder)
      : undefined;
  }

  function rulesIn(folder: string): IgnoreRules | undefined {
    if (!folders.has(folder)) folders.set(folder, readRules(folder));

    return folders.get(folder);
  }

  return (path, isFolder) => {
    const rules = rulesIn(posix.dirname(path));

    return (
      !rules || isIgnored(rules, posix.basename(path) + (isFolder ? '/' : ''))
    );
  };
}
