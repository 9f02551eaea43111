import { posix } from 'node:path';

import * as libraries from '../../toolkit/libraries.js';
import { leavesRoot } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { listCreated } from '../workspace/compare-with-disk.js';
import type { Repository } from '../workspace/describe-repository.js';
import { Draft } from './draft.js';
import { appendArguments } from './edit-arguments.js';
import { writeExclude } from './edit-exclude.js';
import { addIgnoreLines } from './ignore-file.js';
import { describeLinter, type Linter } from './linters.js';
import { maySweep } from './may-sweep.js';
import {
  createReach,
  groupFiles,
  listReached,
  type Newcomer,
} from './newcomers.js';
import {
  listTestGlobs,
  NODE_TEST_FILE,
  NODE_VALUE_FLAGS,
} from './node-tests.js';
import {
  type Call,
  listOperands,
  listValues,
  readCalls,
} from './read-calls.js';
import {
  COMPILERS,
  listOutputOfHeirs,
  readTsconfigs,
  type Tsconfig,
} from './read-tsconfigs.js';

/** One call of one root script. */
type Site = {
  /** Adds arguments to the call, if it finds a place for them. */
  readonly append: (args: readonly string[], areQuoted?: boolean) => boolean;
  readonly call: Call;
  /** Whether something that runs before the call may write files, as a build does. */
  readonly followsBuild: () => boolean;
  readonly name: string;
};

type Scene = {
  readonly disk: Project;
  readonly draft: Draft;
  /** The configs that have had their turn. */
  readonly edited: Set<string>;
  readonly newcomers: readonly Newcomer[];
  readonly project: Project;
  readonly repository: Repository;
};

/** Tells the tools that the scripts run to skip what the earlier steps created, with a note for each edit. */
export function addExclusions(
  project: Project,
  repository: Repository,
  scripts: ReadonlyMap<string, string>,
  isChosen: (path: string) => boolean,
): Change[] {
  const { disk } = repository;
  const created = listCreated(project, disk);
  const draft = new Draft(project);
  const newcomers = groupFiles(created.filter(isChosen));
  const scene = {
    disk,
    draft,
    edited: new Set<string>(),
    newcomers,
    project,
    repository,
  };
  const names = [...scripts.keys()];
  const notes = new Set<string>();

  if (newcomers.length === 0) return [];

  for (const [name, original] of scripts) {
    let script = original;
    const calls = readCalls(original, names);

    for (const [index, call] of calls.entries()) {
      const followsBuild = () =>
        scripts.has(`pre${name}`) ||
        /\bbuild\b/.test(original) ||
        calls.slice(0, index).some((own) => !describeLinter(disk, own));
      const append: Site['append'] = (args, areQuoted) => {
        const edited = appendArguments(script, names, index, args, areQuoted);

        if (edited === undefined) return false;
        script = edited;
        draft.writeScript(name, script);

        return true;
      };

      for (const note of protect(scene, { append, call, followsBuild, name }))
        notes.add(note);
    }
  }

  return [
    ...draft.listChanges(),
    ...[...notes].map((message): Change => ({ kind: 'note', message })),
  ];
}

/** Gives the notes. */
function protect(scene: Scene, site: Site): string[] {
  const { disk, newcomers } = scene;
  const { args, program } = site.call;
  const linter = describeLinter(disk, site.call);

  if (linter) return protectLinter(scene, site, linter);

  if (COMPILERS.includes(program))
    return readTsconfigs(disk, site.call).flatMap((config) =>
      protectCompiler(scene, site, config),
    );

  if (['node', 'tsx'].includes(program) && args.includes('--test'))
    return protectNodeTests(scene, site);

  return maySweep(disk, site.call, newcomers) ? warn(site) : [];
}

function protectLinter(scene: Scene, site: Site, linter: Linter): string[] {
  const { disk, draft, newcomers } = scene;
  const { append, call, name } = site;
  const { defaultTargets = [], extraArgs = [], ignoreFile } = linter;
  const operands = listOperands(call.args, linter.valueFlags);
  const isNegated = (word: string) => /^[!#]/.test(word);
  const named = operands.filter((word) => !isNegated(word));
  const targets = named.length > 0 ? named : defaultTargets;

  // Its config may name the files.
  if (targets.length === 0)
    return maySweep(disk, call, newcomers) ? warn(site) : [];

  const reads = createReach(call.folder, targets, linter.inFolders);
  const skips = createReach(call.folder, [
    ...operands.filter(isNegated).map((word) => word.slice(1)),
    ...listValues(call.args, '--ignore', '--ignore-pattern'),
  ]);
  const listOpen = (rules: string | undefined) => {
    const ignored = libraries
      .ignore()()
      .add(rules ?? '');

    return listReached(
      newcomers,
      (file) => reads(file) && !skips(file) && !ignored.ignores(file),
    );
  };

  if (listOpen(ignoreFile && disk.readText(ignoreFile)).length === 0) return [];
  if (call.folder !== '.' || call.args.includes('--')) return warn(site);

  const paths = listOpen(ignoreFile && draft.read(ignoreFile));
  const args = [
    ...extraArgs.filter((arg) => !call.args.includes(arg)),
    ...(ignoreFile ? [] : paths.flatMap(linter.ignoreArgs)),
  ];

  if (args.length > 0 && !append(args)) return warn(site);

  const notes =
    args.length > 0
      ? [
          ignoreFile
            ? `Added ${args.join(' ')} to the root script ${name}, since its glob also matches what ${ignoreFile} now lists.`
            : `The root script ${name} now tells ${call.program} to skip ${paths.join(', ')}.`,
        ]
      : [];

  if (!ignoreFile || paths.length === 0) return notes;

  draft.write(ignoreFile, addIgnoreLines(draft.read(ignoreFile), paths));

  return [describeEdit(ignoreFile, paths, name), ...notes];
}

function protectCompiler(
  { disk, draft, edited, newcomers, repository }: Scene,
  site: Site,
  { allowsJs, exclude, include, path }: Tsconfig,
): string[] {
  const folder = posix.dirname(path);
  const sources =
    allowsJs || site.call.args.some((arg) => /^--(allow|check)Js$/.test(arg))
      ? /\.[cgm]?[jt]s$/
      : /\.[cgm]?ts$/;
  const reads = createReach(folder, include);
  const skips = createReach(folder, exclude);
  const paths = listReached(
    newcomers,
    (file) => sources.test(file) && reads(file) && !skips(file),
  );

  if (paths.length === 0 || edited.has(path)) return [];
  if (leavesRoot(disk.realPath(path))) return warn(site);

  const output = listOutputOfHeirs(disk, path, repository.packageFolders);
  const entries = [...output, ...paths].map((own) =>
    posix.relative(`/${folder}`, `/${own}`),
  );
  const source = { path, text: draft.read(path) };

  edited.add(path);
  draft.write(path, writeExclude(disk, source, [...exclude, ...entries]));

  return [describeEdit(`"exclude" in ${path}`, entries, site.name)];
}

function protectNodeTests({ disk, newcomers }: Scene, site: Site): string[] {
  const { append, call, name } = site;
  const named = listOperands(call.args, NODE_VALUE_FLAGS);
  const targets = named.length > 0 ? named : ['.'];
  const reads = createReach(call.folder, targets, NODE_TEST_FILE);
  const files = newcomers.flatMap((newcomer) => newcomer.files);

  if (!files.some(reads)) return [];

  // The tests that a build writes may not be there yet, and a list would drop them.
  const globs =
    named.length === 0 && call.folder === '.' && !site.followsBuild()
      ? listTestGlobs(disk, files)
      : [];

  if (globs.length === 0 || !append(globs, false)) return warn(site);

  return [
    `The root script ${name} now names your tests (${globs.join(' ')}), since Node would take some of the new files for tests. Add to that list when you put tests elsewhere.`,
  ];
}

function describeEdit(
  place: string,
  paths: readonly string[],
  name: string,
): string {
  return `Added ${paths.join(', ')} to ${place}, so that the root script ${name} checks the same files as before.`;
}

function warn({ call, name }: Site): string[] {
  return [
    `The root script ${name} runs ${call.program}, which may now meet the new packages and files. If it fails, make it skip them.`,
  ];
}
