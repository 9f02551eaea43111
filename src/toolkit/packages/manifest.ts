import { posix } from 'node:path';

import type { PackageJson } from '@codemod-utils/json';

import type { Source } from '../code-frame.js';
import { isRecord } from '../config/key-path.js';
import { parseStrictJson } from '../config/parse-json.js';
import { parseYaml } from '../config/parse-yaml.js';
import { CodemodError } from '../errors.js';
import type { Project } from '../project/types.js';

export type Config<Value> = Source & { readonly value: Value };

/** The package.json in a folder, where there is one. */
export function readManifest(
  project: Project,
  folder = '.',
): Config<PackageJson> | undefined {
  const path = posix.join(folder, 'package.json');
  const text = project.readText(path);

  if (text === undefined) return undefined;

  const value = parseStrictJson({ path, text });

  if (!isRecord(value)) throw wrongShape(path, 'the file', 'an object');

  return { path, text, value: value as PackageJson };
}

export function readYamlConfig(
  project: Project,
  path: string,
): Config<Record<string, unknown>> | undefined {
  const text = project.readText(path);

  if (text === undefined) return undefined;

  const value = parseYaml({ path, text }).value ?? {};

  if (!isRecord(value)) throw wrongShape(path, 'the file', 'a map of settings');

  return { path, text, value };
}

export function wrongShape(
  path: string,
  subject: string,
  shape: string,
): CodemodError {
  return new CodemodError(
    `${path}: ${subject} must be ${shape}. Mend it and run again.`,
    { path },
  );
}
