// The paths in files that are not modules: those of moved files, and those within them.
import { posix } from 'node:path';

import type { Node as JsonNode } from 'jsonc-parser';

import { SOURCE_EXTENSIONS } from '../../ast/parse/embedded-scripts.js';
import type { Span } from '../../ast/syntax/node.js';
import type { Source } from '../../code-frame.js';
import { parseJsonTree } from '../../config/parse-json.js';
import { CodemodError } from '../../errors.js';
import { applySplices, lineNumberAt } from '../../lines.js';
import { tryParseModule } from '../../modules/read-module.js';
import {
  isRelative,
  relativeSpecifier,
  withoutExtension,
} from '../../modules/specifier.js';
import { hasExtension } from '../../runner/transform.js';
import type { Moves } from './plan-move.js';
import type { Refactoring } from './refactoring.js';

/** In these, a string that is a file's path means that file. */
const MANIFEST = /(^|\/)(package|[jt]sconfig(\.[\w.-]+)?)\.json$/;

/** These may name a file, in ways of their own. */
const OTHER_CONFIG =
  /\.(json[c5]?|ya?ml|toml|html?|css|s[ac]ss|less|vue|svelte|astro|sh)$|(^|[./])(config|\w+rc|ember-cli-build)\.[cm]?[jt]s$/;

const PATH = /[\p{L}\p{N}_@$.[\]+/-]+/gu;

/** A string of a JSON file, without its quotes. */
type JsonString = Span & { readonly isKey: boolean; readonly value: string };

/** The file that a path in a config means, and the way to it after the move. `undefined` where that stays. */
type Relocate = (path: string) => { old: string; way: string } | undefined;

function listJsonStrings(node: JsonNode): JsonString[] {
  if (node.type !== 'string')
    return (node.children ?? []).flatMap(listJsonStrings);

  const { length, offset, parent } = node;
  const isKey = parent?.type === 'property' && parent.children?.[0] === node;

  return [
    {
      start: offset + 1,
      end: offset + length - 1,
      isKey,
      value: node.value as string,
    },
  ];
}

/** None for another file. The paths in one that does not parse are only reported. */
function listManifestStrings(source: Source): JsonString[] {
  try {
    return MANIFEST.test(source.path)
      ? listJsonStrings(parseJsonTree(source))
      : [];
  } catch (error) {
    if (error instanceof CodemodError) return [];
    throw error;
  }
}

/** The specifiers in a config or a component, which are mended with all others. */
function listSpecifiers(source: Source): readonly Span[] {
  const isModule = hasExtension(source.path, SOURCE_EXTENSIONS);

  return (isModule ? tryParseModule(source)?.references : undefined) ?? [];
}

/** @param byStem The moves without extensions. */
function createRelocate(
  { project }: Refactoring,
  config: string,
  moves: Moves,
  byStem: Moves,
): Relocate {
  const newFolder = posix.dirname(moves.get(config) ?? config);

  return (path) => {
    const old = posix.join(posix.dirname(config), path);
    const isLeftBehind =
      moves.has(config) && isRelative(path) && project.kindOf(old) === 'file';
    const target =
      moves.get(old) ??
      (path.includes('/') ? byStem.get(old) : undefined) ??
      (isLeftBehind ? old : undefined);

    return target && posix.join(newFolder, path) !== target
      ? { old, way: relativeSpecifier(newFolder, target) }
      : undefined;
  };
}

function updateConfig(
  refactoring: Refactoring,
  source: Source,
  relocate: Relocate,
): string {
  const { path, text } = source;
  const strings = listManifestStrings(source).filter(({ value }) =>
    relocate(value),
  );
  const settled = [...strings, ...listSpecifiers(source)];

  for (const { 0: word, index } of text.matchAll(PATH)) {
    const found = relocate(word);

    if (
      found &&
      !settled.some(({ end, start }) => start <= index && index < end)
    )
      refactoring.todo(
        path,
        lineNumberAt(text, index),
        `If this path names ${found.old}, it must now be ${found.way}.`,
      );
  }

  // A key is a public name, such as one in `exports`.
  const splices = strings
    .filter(({ isKey }) => !isKey)
    .map(({ end, start, value }) => {
      const { way } = relocate(value)!;
      const written = value.startsWith('.') ? way : posix.normalize(way);

      return { start, end, text: JSON.stringify(written).slice(1, -1) };
    });

  return applySplices(text, splices);
}

/** Changes the paths in a manifest. In another file, it reports them. Gives the new texts. */
export function updateConfigs(
  refactoring: Refactoring,
  moves: Moves,
): Map<string, string> {
  const texts = new Map<string, string>();
  const byStem = new Map(
    [...moves].map(([from, to]) => [
      withoutExtension(from),
      withoutExtension(to),
    ]),
  );
  const stems = [
    ...new Set([...byStem.keys()].map((path) => posix.basename(path))),
  ];
  const configs = refactoring.files.filter(
    (path) => OTHER_CONFIG.test(path) && !/lock\b/.test(path),
  );

  for (const path of configs) {
    const text = refactoring.project.readText(path) ?? '';

    if (!moves.has(path) && !stems.some((stem) => text.includes(stem)))
      continue;

    const relocate = createRelocate(refactoring, path, moves, byStem);
    const updated = updateConfig(refactoring, { path, text }, relocate);

    if (updated !== text) texts.set(path, updated);
  }

  return texts;
}
