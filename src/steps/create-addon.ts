import {
  renderPart,
  writePackage,
} from '../scaffolder/rendering/render-part.js';
import type { RenderedFile } from '../toolkit/blueprint/render-blueprint.js';
import { decodeText } from '../toolkit/encoding.js';
import { lineEndingAt } from '../toolkit/lines.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { hasEquivalent } from '../scaffolder/workspace/has-equivalent.js';

/** What a host such as GitHub puts into a new repository. */
const STARTER_FILES = ['.gitignore', 'LICENSE.md', 'README.md'];

export function createAddon(project: Project, options: Options): Change[] {
  return options.layout === 'single'
    ? createAtRoot(project, options)
    : writePackage(project, options, 'addon');
}

function createAtRoot(project: Project, options: Options): Change[] {
  const files = renderPart(project, options, 'addon');
  const kept = files.filter(
    ({ path }) => STARTER_FILES.includes(path) && hasEquivalent(project, path),
  );

  return [
    ...writePackage(
      project,
      options,
      'addon',
      files.filter((file) => !kept.includes(file)),
    ),
    ...kept
      .filter(({ path }) => path === '.gitignore')
      .map((file) => addMissingLines(project, file)),
  ];
}

export function addMissingLines(
  project: Project,
  { content, path }: RenderedFile,
): Change {
  const text = project.readText(path) ?? '';
  const lineEnding = lineEndingAt(text, 0);
  const present = new Set(text.split(/\r?\n/));
  const missing = decodeText(content, path)
    .split(/\r?\n/)
    .filter((line) => line !== '' && !present.has(line))
    .map((line) => line + lineEnding);
  const isOpen = missing.length > 0 && /[^\n]$/.test(text);

  return {
    kind: 'edit',
    path,
    text: [text, isOpen ? lineEnding : '', ...missing].join(''),
  };
}
