import fs from 'node:fs';
import { dirname, join, posix } from 'node:path';

import ignore, { type Ignore } from 'ignore';

import { decodeText } from '../encoding.js';
import { childOf, relativeTo, unlessMissing } from './paths.js';
import type { Project } from './types.js';

/** The rules of one ignore file, and how to turn a path from the root into one from its folder. */
export type Layer = {
  readonly rules: Ignore;
  readonly localize: (path: string) => string;
};

/** The layers that hold inside a folder, given those that hold for the folder itself. */
export function withLayerOf(
  project: Project,
  folder: string,
  layers: readonly Layer[],
): readonly Layer[] {
  const path = childOf(folder, '.gitignore');
  const text = project.kindOf(path) === 'file' && project.readText(path);
  const localize = (inner: string) =>
    folder === '.' ? inner : inner.slice(folder.length + 1);

  return text
    ? [...layers, { localize, rules: ignore({ ignorecase: false }).add(text) }]
    : layers;
}

/** The innermost file with a say decides. A folder's path ends in a slash. */
export function isIgnored(layers: readonly Layer[], path: string): boolean {
  for (const { localize, rules } of layers.toReversed()) {
    const { ignored, unignored } = rules.test(localize(path));

    if (ignored || unignored) return ignored;
  }

  return false;
}

/** Whether a layer from above the root ignores the root itself, which the user has asked for all the same. */
export function hidesRoot({ localize, rules }: Layer): boolean {
  return localize('') !== '' && rules.ignores(localize(''));
}

/** Gives a test of whether git ignores a file, which need not exist. */
export function createIgnoreTest(project: Project): (path: string) => boolean {
  /** `null` for a folder that is ignored whole. */
  const folders = new Map<string, readonly Layer[] | null>();

  function layersIn(folder: string): readonly Layer[] | null {
    if (!folders.has(folder)) {
      const outer =
        folder === '.'
          ? readOuterLayers(project.root).filter((layer) => !hidesRoot(layer))
          : layersIn(posix.dirname(folder));
      const isOpen =
        outer && (folder === '.' || !isIgnored(outer, `${folder}/`));

      folders.set(folder, isOpen ? withLayerOf(project, folder, outer) : null);
    }

    return folders.get(folder) ?? null;
  }

  return (path) => {
    const layers = layersIn(posix.dirname(path));

    return !layers || isIgnored(layers, path);
  };
}

/** The ignore files between the root and the top of its repository. */
export function readOuterLayers(root: string): Layer[] {
  const layers: Layer[] = [];

  function read(folder: string, name: string): void {
    const bytes = unlessMissing(() => fs.readFileSync(join(folder, name)));
    const prefix = folder === root ? '' : `${relativeTo(folder, root)}/`;

    if (bytes)
      layers.unshift({
        localize: (path) => prefix + path,
        rules: ignore({ ignorecase: false }).add(decodeText(bytes, name)),
      });
  }

  for (let folder = root; ; folder = dirname(folder)) {
    const isTop = fs.existsSync(join(folder, '.git'));

    if (folder !== root) read(folder, '.gitignore');
    if (isTop) read(folder, '.git/info/exclude');
    if (isTop) return layers;
    if (folder === dirname(folder)) return [];
  }
}
