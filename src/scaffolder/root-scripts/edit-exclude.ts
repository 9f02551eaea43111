import type { Source } from '../../toolkit/code-frame.js';
import {
  endOf,
  findNode,
  parseJsonTree,
  toValue,
} from '../../toolkit/config/parse-json.js';
import {
  detectJsonStyle,
  isSpread,
  linesAt,
  printJson,
} from '../../toolkit/config/print-json.js';
import { removeJsonValue } from '../../toolkit/config/remove-json-value.js';
import { writeJson } from '../../toolkit/config/write-json.js';
import { applySplices, lineEnd, lineStart } from '../../toolkit/lines.js';
import type { Project } from '../../toolkit/project/types.js';
import { listOwnRootScripts } from '../workspace/find-tools.js';

const WIDTH = /(?:printWidth|max_line_length)["']?\s*[:=]\s*(\d+)/;

/** Gives a tsconfig.json this `exclude`, or none for an empty list. */
export function writeExclude(
  project: Project,
  source: Source,
  exclude: readonly string[],
): string {
  if (exclude.length === 0) return removeJsonValue(source, ['exclude']);

  const { path } = source;
  const config = toValue(parseJsonTree(source)) as object;
  const text = writeJson(source, { ...config, exclude: [...exclude] });
  const width = findPrettierWidth(project);

  return width ? fitList({ path, text }, width) : text;
}

/** Only where a root script runs Prettier, which would reject a list that is laid out otherwise. */
function findPrettierWidth(project: Project): number | undefined {
  const commands = [...listOwnRootScripts(project).values()];

  if (!commands.some((command) => command.includes('prettier')))
    return undefined;

  const configs = project
    .list('.')
    .filter(({ kind }) => kind === 'file')
    .map(({ name }) => name)
    .filter((name) => /^(\.prettierrc|prettier\.config\.)/.test(name));
  const texts = ['package.json', ...configs, '.editorconfig'].map((path) =>
    project.readText(path),
  );

  return Number(WIDTH.exec(texts.join('\n'))?.[1] ?? 80);
}

/** As Prettier has it: on one line if that fits, or else one line for each item. */
function fitList(source: Source, width: number): string {
  const { path, text } = source;
  const root = parseJsonTree(source);
  const list = findNode(root, ['exclude'])!;
  const style = detectJsonStyle(text, root);
  const [start, end] = [list.offset, endOf(list)];
  const lines = linesAt(text, start);
  const hasComments = /\/[/*]/.test(
    text.slice(start, end).replace(/"(\\.|[^"\\])*"/g, ''),
  );

  if (hasComments) return text;

  const oneLine = printJson(toValue(list), style, undefined);
  const length =
    start - lineStart(text, start) + oneLine.length + lineEnd(text, end) - end;
  const replaceList = (printed: string) =>
    applySplices(text, [{ end, start, text: printed }]);

  if (length + lines.indent.replaceAll(' ', '').length <= width)
    return replaceList(oneLine);
  if (isSpread(text, root))
    return replaceList(printJson(toValue(list), style, lines));

  // The whole config stood on one line, which is now too long.
  const entries = root.children!.map(
    (entry) => `${lines.eol}  ${text.slice(entry.offset, endOf(entry))}`,
  );
  const spread = `{${entries.join(',')}${lines.eol}}${lines.eol}`;

  return fitList({ path, text: spread }, width);
}
