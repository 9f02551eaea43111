// Visibility: npm packs nothing that it left out. What it no longer packs or exports is reported.
import { posix } from 'node:path';

import { setJsonValue } from '../config/set-json-value.js';
import { findJsonLine } from '../config/parse-json.js';
import { CodemodError } from '../errors.js';
import { listByPackage } from '../modules/choose-specifier.js';
import { type LocalPackage, LocalPackages } from '../modules/local-packages.js';
import type { Resolver } from '../modules/resolver.js';
import { withoutExtension } from '../modules/specifier.js';
import { createPackTest } from '../packages/packed-files.js';
import { ancestorsOf, childOf } from '../project/paths.js';
import type { Project } from '../project/types.js';
import type { Comparison } from './comparison.js';
import { appendRules, ruleFor } from './ignore-rules.js';

type Move = readonly [from: string, to: string];

/** npm refuses a package without these. */
function isPublished({ manifest }: LocalPackage): boolean {
  return Boolean(
    manifest['name'] && manifest['version'] && !manifest['private'],
  );
}

function testFor(project: Project, { folder, manifest }: LocalPackage) {
  return createPackTest(project, folder, manifest);
}

function report(
  comparison: Comparison,
  owner: LocalPackage,
  key: string,
  message: string,
): void {
  const path = childOf(owner.folder, 'package.json');
  const text = comparison.after.readText(path) ?? '';

  comparison.todo(path, findJsonLine({ path, text }, [key]), message);
}

function andMore({ length }: readonly unknown[]): string {
  return length > 1 ? `, and ${length - 1} more` : '';
}

/** The files, with a new folder in place of those that fill it. */
function collapse(
  { before, moves }: Comparison,
  paths: readonly string[],
): string[] {
  const others = [...moves.values()].filter((path) => !paths.includes(path));
  const isFilled = (folder: string) =>
    !before.kindOf(folder) &&
    !others.some((path) => path.startsWith(`${folder}/`));

  return [
    ...new Set(
      paths.map(
        (path) =>
          (paths.length > 1 && ancestorsOf(path).findLast(isFilled)) || path,
      ),
    ),
  ];
}

function leaveOut(
  comparison: Comparison,
  owner: LocalPackage,
  leaks: readonly string[],
): void {
  const { after } = comparison;
  const { folder, manifest } = owner;
  const { files } = manifest;
  const paths = collapse(comparison, leaks);
  const file = childOf(
    folder,
    Array.isArray(files) ? 'package.json' : '.npmignore',
  );
  const rules = paths.map((path) => ruleFor(folder, path, false));
  const added = Array.isArray(files)
    ? rules.map((rule) => `!${rule.slice(1)}`)
    : rules;
  let text = after.readText(file);

  // A new .npmignore would replace all that .gitignore keeps out.
  if (text === undefined)
    throw new CodemodError(
      `npm would pack ${leaks[0]}, which it left out before. Nothing was changed. Give ${childOf(folder, 'package.json')} a "files" list, or an .npmignore that names it.`,
      { path: leaks[0] },
    );

  if (Array.isArray(files)) {
    for (const [index, entry] of added.entries())
      text = setJsonValue(
        { path: file, text },
        ['files', files.length + index],
        entry,
      );
    comparison.apply({ kind: 'edit', path: file, text });
  } else {
    appendRules(comparison, file, added);
  }

  const isPacked = testFor(after, new LocalPackages(after).holding(leaks[0]!)!);
  const left = leaks.find(isPacked);

  if (left)
    throw new CodemodError(
      `npm always packs a file such as ${left}, and it left out ${comparison.oldPathOf(left)}. Nothing was changed. Choose another name.`,
      { path: left },
    );

  comparison.note(
    `${file} gains ${added.join(', ')}, so that npm packs nothing that it left out before. To publish that, take it out again.`,
  );
}

/** The requests, such as `.` and `./a`, by which other projects reach a file. */
function listEntries(resolver: Resolver, path: string): string[] {
  const owner = resolver.packages.holding(path)!;
  const { manifest, name = '' } = owner;
  const stem = withoutExtension(path);

  // A classic addon's `main` is for its build, and nobody imports a test.
  if (
    !manifest['exports'] &&
    String(manifest['keywords']).includes('ember-addon')
  )
    return [];
  if (/\.(spec|stories|test)\.|__\w+__/.test(path)) return [];

  // Without `exports`, any path can be imported, and none is promised.
  return (
    manifest['exports']
      ? [stem.replace(/\/index$/, ''), `${stem}.js`, path].flatMap((own) =>
          listByPackage(resolver, path, own),
        )
      : [name]
  )
    .map((specifier) => `.${specifier.slice(name.length)}`)
    .filter((request) => resolver.resolveEntry(owner, request) === path);
}

function checkPackage(
  comparison: Comparison,
  owner: LocalPackage,
  moves: readonly Move[],
  hidden: ReadonlySet<string>,
): void {
  const { packages } = comparison.graphBefore.resolver;
  const isOwn = ([from]: Move) => packages.holding(from)?.name === owner.name;
  const own = moves.filter(isOwn);
  const isPacked = testFor(comparison.after, owner);
  const old = (own[0] && packages.holding(own[0][0])) ?? owner;
  const wasPacked = testFor(comparison.before, old);
  const [oldList, list] = [old, owner].map(({ manifest: { files } }) =>
    Array.isArray(files) ? files : undefined,
  );

  // A step that adds a file to the list by name, or writes the list anew, means what it says.
  const isAdded = ([, to]: Move) =>
    oldList &&
    list?.includes(posix.relative(owner.folder, to)) &&
    list.length > oldList.length;
  const hasNewList = oldList?.length !== list?.length;

  // A file that comes from another package is meant for this one, unless git hides it.
  const leaks = moves.filter(
    (move) =>
      isPacked(move[1]) &&
      (isOwn(move)
        ? !wasPacked(move[0]) && !isAdded(move)
        : hidden.has(move[1])),
  );
  const dropped = own.filter(
    ([from, to]) => !hasNewList && wasPacked(from) && !isPacked(to),
  );
  const lost = own.flatMap(([from, to]) =>
    listEntries(comparison.graphBefore.resolver, from)
      .filter(
        (request) =>
          comparison.graphAfter.resolver.resolveEntry(owner, request) !== to,
      )
      .slice(0, 1)
      .map((request) => owner.name + request.slice(1)),
  );

  const opened = JSON.stringify(old.manifest['exports'] ?? '').includes(':null')
    ? own.filter(
        ([from, to]) =>
          listEntries(comparison.graphBefore.resolver, from).length === 0 &&
          listEntries(comparison.graphAfter.resolver, to).length > 0,
      )
    : [];

  if (leaks.length > 0)
    leaveOut(
      comparison,
      owner,
      leaks.map(([, to]) => to),
    );
  if (dropped[0])
    report(
      comparison,
      owner,
      'files',
      `npm packed ${dropped[0][0]}, and leaves out ${dropped[0][1]}${andMore(dropped)}.`,
    );
  if (opened[0])
    report(
      comparison,
      owner,
      'exports',
      `"exports" blocked ${opened[0][0]}, and offers ${opened[0][1]}${andMore(opened)}.`,
    );
  if (lost[0])
    report(
      comparison,
      owner,
      owner.manifest['exports'] ? 'exports' : 'main',
      `The package's users can no longer import "${lost[0]}"${andMore(lost)}.`,
    );
}

/** @param hidden The moved files that git ignores. */
export function keepNpmVisibility(
  comparison: Comparison,
  hidden: ReadonlySet<string>,
): void {
  const packages = new LocalPackages(comparison.after);
  const byFolder = new Map<string, Move[]>();

  const starts = comparison.goneFiles
    .filter(
      (path) =>
        /(^|\/)\.(git|npm)ignore$/.test(path) &&
        !comparison.goneFolders.has(posix.dirname(path)),
    )
    .map((path) => path.replace(/[^/]*$/, ''));

  // The files that stay where an ignore file has gone may change sides too.
  const orphans = comparison.files.filter(
    (path) =>
      starts.some((start) => path.startsWith(start)) &&
      comparison.before.kindOf(path),
  );

  for (const move of [
    ...comparison.moves,
    ...orphans.map((path): Move => [path, path]),
  ]) {
    const owner = packages.holding(move[1]);

    if (
      !owner ||
      !isPublished(owner) ||
      posix.basename(move[1]) === 'package.json'
    )
      continue;
    if (!byFolder.has(owner.folder)) byFolder.set(owner.folder, []);
    byFolder.get(owner.folder)!.push(move);
  }

  for (const moves of byFolder.values())
    checkPackage(comparison, packages.holding(moves[0]![1])!, moves, hidden);
}
