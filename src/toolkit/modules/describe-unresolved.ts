import { posix } from 'node:path';

import { readJson } from '../config/parse-json.js';
import type { Project } from '../project/types.js';

/** A tsconfig may have comments, and a package.json may not. */
const PARSERS: Record<string, (path: string, text: string) => unknown> = {
  'package.json': (_path, text) => JSON.parse(text) as unknown,
  'tsconfig.json': (path, text) => readJson({ path, text }),
  'jsconfig.json': (path, text) => readJson({ path, text }),
};

/** A config in a folder or above it that the resolver cannot read. */
function findBrokenConfig(
  project: Project,
  folder: string,
): string | undefined {
  for (const [name, parse] of Object.entries(PARSERS)) {
    const path = posix.join(folder, name);

    try {
      parse(path, project.readText(path) ?? '{}');
    } catch {
      return path;
    }
  }

  const parent = posix.dirname(folder);

  return parent === folder ? undefined : findBrokenConfig(project, parent);
}

/** Says that a specifier leads nowhere, and why where that is known. */
export function describeUnresolved(
  project: Project,
  importer: string,
  specifier: string,
): string {
  const broken = findBrokenConfig(project, posix.dirname(importer));

  return `"${specifier}" cannot be resolved${broken ? `, and ${broken} is not valid JSON` : ''}.`;
}
