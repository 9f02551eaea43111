// Passes the blueprint's executable bit on to a file that exists.
import fs from 'node:fs';

import type { Change, Project } from '../project/types.js';
import { isExecutable } from './baseline.js';
import type { RenderedFile } from './render-blueprint.js';

/** It goes before a change of the content, which keeps the staged mode. */
export function updateMode(project: Project, file: RenderedFile): Change[] {
  const { path } = file;
  const location = project.kindOf(path) === 'file' && project.diskPath(path);

  if (!location) return [];

  const mode = fs.statSync(location).mode & 0o7777;

  if (isExecutable(mode) === isExecutable(file.mode)) return [];

  // Whoever may read the file may run it, as after a checkout by git.
  const next = isExecutable(file.mode)
    ? mode | ((mode & 0o444) >> 2)
    : mode & ~0o111;

  return [
    {
      kind: 'write',
      path,
      content: project.read(path) as Uint8Array,
      mode: next,
    },
  ];
}
