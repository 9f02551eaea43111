import { posix } from 'node:path';

import { Draft } from '../../scaffolder/root-scripts/draft.js';
import { removeArguments } from '../../scaffolder/root-scripts/edit-arguments.js';
import { writeExclude } from '../../scaffolder/root-scripts/edit-exclude.js';
import { removeIgnoreLines } from '../../scaffolder/root-scripts/ignore-file.js';
import {
  describeLinter,
  type Linter,
  TEMPLATE_LINT_DEFAULTS,
} from '../../scaffolder/root-scripts/linters.js';
import { groupFiles } from '../../scaffolder/root-scripts/newcomers.js';
import { readCalls } from '../../scaffolder/root-scripts/read-calls.js';
import {
  COMPILERS,
  readTsconfigs,
  type Tsconfig,
} from '../../scaffolder/root-scripts/read-tsconfigs.js';
import { listDeleted } from '../../scaffolder/workspace/compare-with-disk.js';
import { listOwnRootScripts } from '../../scaffolder/workspace/find-tools.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** Takes the deleted packages out of the ignore files, flags and configs of the root's tools. */
export function dropExclusions(project: Project): Change[] {
  const scripts = listOwnRootScripts(project);
  const draft = new Draft(project);
  const gone = groupFiles(listDeleted(project))
    .map(({ path }) => path)
    .filter((path) => !project.kindOf(path));

  for (const [name, script] of scripts) {
    let edited = script;

    for (const call of readCalls(script, [...scripts.keys()])) {
      const linter = describeLinter(project, call);
      const file = linter?.ignoreFile;

      if (file) draft.write(file, removeIgnoreLines(draft.read(file), gone));
      if (linter) edited = dropArguments(edited, linter, gone);
      if (COMPILERS.includes(call.program))
        for (const config of readTsconfigs(project, call))
          dropFromConfig(project, draft, config, gone);
    }

    if (edited !== script) draft.writeScript(name, edited);
  }

  return draft.listChanges();
}

function dropArguments(
  script: string,
  { ignoreArgs }: Linter,
  gone: readonly string[],
): string {
  const edited = gone.map(ignoreArgs).reduce(removeArguments, script);
  const endsWithDefaults = readCalls(edited).some(
    ({ args }) => args.at(-1) === TEMPLATE_LINT_DEFAULTS.at(-1),
  );

  return endsWithDefaults
    ? removeArguments(edited, TEMPLATE_LINT_DEFAULTS)
    : edited;
}

function dropFromConfig(
  project: Project,
  draft: Draft,
  { exclude, path }: Tsconfig,
  gone: readonly string[],
): void {
  const rest = exclude.filter(
    (entry) => !gone.includes(posix.join(posix.dirname(path), entry, '/')),
  );
  const source = { path, text: project.readText(path)! };

  if (rest.length < exclude.length)
    draft.write(path, writeExclude(project, source, rest));
}
