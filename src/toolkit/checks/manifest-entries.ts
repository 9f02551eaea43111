// The strings of a package.json or a tsconfig.json, and what each one is.
import { posix } from 'node:path';

import type { Node as JsonNode } from 'jsonc-parser';

import type { Span } from '../ast/syntax/node.js';
import type { Source } from '../code-frame.js';
import { keyOf, parseJsonTree } from '../config/parse-json.js';
import { CodemodError } from '../errors.js';

/** The span is the text between the quotes. */
export type ManifestEntry = Span & {
  readonly keys: readonly string[];
  /** A path or a glob; a shell command; a dependency's range; or anything else, which may still be a path. */
  readonly role: 'command' | 'other' | 'path' | 'range';
  readonly value: string;
};

const MANIFEST = /(^|\/)(package|[jt]sconfig([.-][\w.-]+)?)\.json$/;

/** Matched against the keys, joined by spaces. */
const PACKAGE_PATH =
  /^(publishConfig )?(main|module|browser|types|typings|source|style|sass|svelte|unpkg|jsdelivr|react-native|bin|man|files|exports|imports|typesVersions|directories|directory|sideEffects|workspaces)( |$)|^ember-addon (main|paths|configPath)$|^pnpm patchedDependencies /;

const TSCONFIG_PATH =
  /^(files|include|exclude|references path|compilerOptions (baseUrl|rootDirs?|outDir|outFile|declarationDir|tsBuildInfoFile|typeRoots|paths .*))$/;

export function isManifest(path: string): boolean {
  return MANIFEST.test(path);
}

export function isPackageJson(path: string): boolean {
  return posix.basename(path) === 'package.json';
}

function roleOf(path: string, keys: readonly string[]): ManifestEntry['role'] {
  const name = keys.join(' ');

  if (!isPackageJson(path)) return TSCONFIG_PATH.test(name) ? 'path' : 'other';
  if (keys[0] === 'scripts') return 'command';
  if (PACKAGE_PATH.test(name)) return 'path';

  return /^(pnpm )?(\w*[dD]ependencies|overrides|resolutions) /.test(name)
    ? 'range'
    : 'other';
}

/** None for a file that does not parse, whose paths are then only reported. */
export function listManifestEntries(source: Source): ManifestEntry[] {
  function visit(node: JsonNode, keys: readonly string[]): ManifestEntry[] {
    const { children = [], length, offset, type } = node;

    if (type === 'property')
      return visit(children[1]!, [...keys, keyOf(node)!]);
    if (type !== 'string') return children.flatMap((own) => visit(own, keys));

    return [
      {
        start: offset + 1,
        end: offset + length - 1,
        keys,
        role: roleOf(source.path, keys),
        value: node.value as string,
      },
    ];
  }

  try {
    return visit(parseJsonTree(source), []);
  } catch (error) {
    if (error instanceof CodemodError) return [];
    throw error;
  }
}
