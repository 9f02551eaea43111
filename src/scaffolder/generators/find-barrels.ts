// The barrel files through which an item leaves its addon.
import { posix } from 'node:path';

import {
  type Module,
  parseModule,
  readModule,
} from '../../toolkit/modules/read-module.js';
import { leavesRoot } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Kind } from '../../types/index.js';
import type { Member } from '../workspace/members.js';
import {
  type ExportStyle,
  hasExports,
  listReexports,
  type Reexport,
} from './barrel.js';
import type { AddonDescription } from './describe-addon.js';
import { findModule, findScript } from './edit-script.js';
import { findExposure } from './exposure.js';
import { findCommonest } from './find-commonest.js';
import { kinds } from './kinds.js';
import { listFoldersAbove, moduleOf } from './module-paths.js';

export type Barrel = {
  readonly path: string;
  readonly reexports: readonly Reexport[];
  /** Under which apps import it, where they can. */
  readonly specifier: string | undefined;
  readonly style: ExportStyle;
  /** An inner barrel from which it takes the item. */
  readonly through?: Reexport | undefined;
};

type Subject = AddonDescription & {
  readonly addon: Member;
  readonly kind: Kind;
  readonly module: string;
};

/** Innermost first. The last is the one that apps are meant to import. */
export function findBarrels(project: Project, subject: Subject): Barrel[] {
  const { kind, module, sourceFolder } = subject;
  const folder = `${sourceFolder}/${kinds[kind].folder}`;
  const chain: Barrel[] = [];
  const outermost =
    kind === 'test-helper'
      ? findTestSupport(project, subject)
      : findIndex(project, subject);
  const inner = listFoldersAbove(module)
    .slice(0, kind === 'test-helper' ? -2 : -1)
    .flatMap((own) => listFolderBarrels(project, subject, own));
  const candidates = [...inner, ...(outermost ? [outermost] : [])];
  const isPassedOn = ({ path }: Barrel) =>
    candidates.some(({ reexports }) =>
      reexports.some(({ target }) => target === moduleOf(path)),
    );

  for (const barrel of candidates) {
    const values = barrel.reexports.filter(({ isType }) => !isType);
    const modules = chain.map(({ path }) => moduleOf(path));
    const through =
      values.find(({ target }) => modules.includes(target ?? '')) ??
      values.find((own) => passesAllOn(project, own, modules));
    const listsItems = values.some(({ target }) =>
      target?.startsWith(`${folder}/`),
    );
    const isNeeded =
      barrel === outermost
        ? kind === 'test-helper' || !chain.some(({ specifier }) => specifier)
        : chain.length === 0 && (!outermost || isPassedOn(barrel));

    if (through ?? (listsItems || isNeeded)) chain.push({ ...barrel, through });
  }

  return chain;
}

/** Whether a statement leads to one of the modules by `export *` alone, through any other files. */
function passesAllOn(
  project: Project,
  { isType, style, target }: Reexport,
  modules: readonly string[],
  seen: readonly string[] = [],
): boolean {
  if (isType || style !== 'star' || !target || leavesRoot(target)) return false;
  if (modules.includes(target)) return true;
  if (modules.length === 0 || seen.includes(target)) return false;

  const path = findModule(project, target);
  const module = path && readModule(project, path);

  return (module ? listReexports(module) : []).some((own) =>
    passesAllOn(project, own, modules, [...seen, target]),
  );
}

/** The names that a file exports, also with `export *`, apart from those of one module. */
export function listTakenNames(
  project: Project,
  path: string,
  skipped: readonly string[],
): string[] {
  const module = readModule(project, path);

  if (!module) return [];

  const seen = [...skipped, moduleOf(path)];

  return [
    ...module.exports.names.keys(),
    ...listReexports(module).flatMap(({ style, target }) => {
      const file =
        style === 'star' &&
        target &&
        !leavesRoot(target) &&
        !seen.includes(target) &&
        findModule(project, target);

      return file ? listTakenNames(project, file, seen) : [];
    }),
  ];
}

function describeBarrel(subject: Subject, module: Module): Barrel {
  const { path } = module;
  const { addon, kind, sourceFolder } = subject;
  const reexports = listReexports(module);
  const file = posix.relative(`/${sourceFolder}`, `/${path}`);
  const { isEntrypoint, specifier } = findExposure(addon, subject, file);
  const values = reexports.filter(
    ({ isType, target }) => !isType && !target?.endsWith('types'),
  );
  const peers = values.filter(({ target }) =>
    target?.startsWith(`${sourceFolder}/${kinds[kind].folder}/`),
  );
  // `export *` of another barrel says nothing of how an item is exported.
  const examples =
    peers.length > 0 ? peers : values.filter(({ style }) => style !== 'star');

  return {
    path,
    reexports,
    specifier: isEntrypoint ? specifier : undefined,
    style:
      findCommonest(examples.map(({ style }) => style)) ??
      (kind === 'test-helper' ? 'named' : 'default'),
  };
}

function open(project: Project, path: string): Module {
  return parseModule({ path, text: project.readText(path) ?? '' });
}

/** The index file, unless apps cannot import it, or it is an empty placeholder in another language. */
function findIndex(project: Project, subject: Subject): Barrel | undefined {
  const path = findScript(project, `${subject.sourceFolder}/index`);

  if (!path) return undefined;

  const module = open(project, path);
  const barrel = describeBarrel(subject, module);
  const isPlaceholder =
    subject.typescript && path.endsWith('js') && !hasExports(module);

  return barrel.specifier && !isPlaceholder ? barrel : undefined;
}

/** It need not exist yet: generate then creates and publishes it. */
function findTestSupport(project: Project, subject: Subject): Barrel {
  const { addon, sourceFolder, typescript } = subject;
  const stem = `${sourceFolder}/test-support`;
  const path =
    findModule(project, stem) ?? `${stem}.${typescript ? 'ts' : 'js'}`;

  return {
    ...describeBarrel(subject, open(project, path)),
    specifier: `${addon.name}/test-support`,
  };
}

/** `FOLDER/index.ts` and `FOLDER.ts`, unless they hold code or are an item themselves. */
function listFolderBarrels(
  project: Project,
  subject: Subject,
  folder: string,
): Barrel[] {
  const stem = `${subject.sourceFolder}/${folder}`;

  return [`${stem}/index`, stem].flatMap((own) => {
    const path = findScript(project, own);
    const module = path && readModule(project, path);

    if (!module) return [];

    const isBarrel =
      module.links.length === module.statementCount &&
      !module.exports.names.has('default');

    return isBarrel ? describeBarrel(subject, module) : [];
  });
}
