import { readSource } from '../../scaffolder/migration/files.js';
import { EMBER_COMMAND } from '../../scaffolder/migration/scripts.js';
import { todo } from '../../scaffolder/migration/todo.js';
import {
  findCiFiles,
  findReleaseTool,
} from '../../scaffolder/workspace/find-tools.js';
import { runScriptIn } from '../../scaffolder/workspace/scripts.js';
import type { Source } from '../../toolkit/code-frame.js';
import { lineNumberAt } from '../../toolkit/lines.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** A version of Node in a CI file, in .nvmrc or under "volta". */
const NODE_VERSION =
  /(?:\bnode(?:[-_]?(?:version|js))?s?["']?:[\s["'-]*|^v?(?=\d[\d.]*\s*$))(\d+)\b/gim;

/** Says what CI and the release tools must do differently. Changes nothing. */
export function reportAutomation(
  project: Project,
  migration: Migration,
): Change[] {
  const { addon, source } = migration;
  const ciFiles = findCiFiles(project);
  const manifest = readSource(project, 'package.json')!;
  const releaseTool =
    findReleaseTool(project, ciFiles) ??
    ['standard-version'].find((name) => manifest.text.includes(name));
  const volta = manifest.text.indexOf('"volta"');
  const versionFiles = ['.node-version', '.nvmrc'].flatMap(
    (path) => readSource(project, path) ?? [],
  );

  return [
    ...ciFiles.flatMap((path) =>
      reportCi(readSource(project, path)!, migration),
    ),
    ...versionFiles.flatMap((file) => reportNode(file)),
    ...(volta < 0 ? [] : reportNode(manifest, volta)),
    ...(releaseTool && source !== addon.location
      ? [
          todo(
            manifest,
            `The addon's version and changelog are now in ${addon.location}, so let ${releaseTool} work there.`,
            `"${releaseTool}"`,
          ),
        ]
      : []),
  ];
}

/** One todo for a file, at its first old version. */
function reportNode(source: Source, from = 0): Change[] {
  const [first, ...others] = [...source.text.matchAll(NODE_VERSION)]
    .filter(({ 1: major, index }) => index >= from && Number(major) < 20)
    .map(({ index }) => index);
  const lines = others.map((index) => lineNumberAt(source.text, index));
  const also =
    lines.length > 0
      ? `, and on ${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}`
      : '';

  return first === undefined
    ? []
    : [
        todo(
          source,
          `The build needs Node 20.19 or later. Raise the version here${also}.`,
          first,
        ),
      ];
}

function reportCi(
  source: Source,
  { packageManager, testApp }: Migration,
): Change[] {
  const commands = [...source.text.matchAll(EMBER_COMMAND)].map(
    ({ 1: verb = '', index }) =>
      todo(
        source,
        /:|^deploy$/.test(verb)
          ? `Run ember ${verb} in ${testApp.location}, through the package manager.`
          : `Use the test app's scripts in place of ember ${verb}, such as: ${runScriptIn(packageManager, testApp.name, 'test')}`,
        index,
      ),
  );

  return [...reportNode(source), ...commands];
}
