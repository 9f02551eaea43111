import { posix } from 'node:path';

import { compileGlob } from '../../../toolkit/glob.js';
import { splitLines } from '../../../toolkit/lines.js';
import { childOf } from '../../../toolkit/project/paths.js';
import type { Project } from '../../../toolkit/project/types.js';
import { listFoldersAbove } from '../module-paths.js';

/** What the .editorconfig files say of a file, under the names of Prettier's options. */
export function readEditorConfig(
  project: Project,
  path: string,
): Record<string, unknown> {
  let settings: Record<string, string> = {};

  for (const folder of listFoldersAbove(path)) {
    const own = readSettings(
      project.readText(childOf(folder, '.editorconfig')) ?? '',
      posix.relative(`/${folder}`, `/${path}`),
    );

    settings = { ...own, ...settings };
    if (own['root'] === 'true') break;
  }

  const { end_of_line, indent_size, indent_style, max_line_length } = settings;

  return {
    endOfLine: end_of_line,
    printWidth: Number(max_line_length) || undefined,
    tabWidth: Number(indent_size) || Number(settings['tab_width']) || undefined,
    useTabs: indent_style && indent_style === 'tab',
  };
}

function readSettings(text: string, path: string): Record<string, string> {
  const settings: Record<string, string> = {};
  let applies = true;

  for (const line of splitLines(text).map((own) => own.trim())) {
    if (line.startsWith('[')) {
      applies = compileGlob(line.slice(1, -1).replace(/^\//, ''), {
        matchesAtAnyDepth: true,
        matchesDotFiles: true,
      }).matches(path);
    } else if (applies) {
      const [key = '', value] = line.toLowerCase().split('=');

      if (value) settings[key.trim()] = value.trim();
    }
  }

  return settings;
}
