import fs from 'node:fs';
import { join } from 'node:path';

import { decodeText, detectEncoding, encodeText, isText } from '../encoding.js';
import { renderTemplate, type TemplateData } from './render-template.js';

/** A folder of templates, laid out as the user will see them. */
export type Blueprint = {
  readonly folder: string;
  readonly paths: readonly string[];
};

export type BlueprintContext = {
  readonly data: TemplateData;
  /** What `__name__` in a path stands for. Unknown names stay, as in `__tests__`. */
  readonly tokens: Readonly<Record<string, string>>;
};

export type RenderedFile = {
  readonly path: string;
  readonly content: Uint8Array;
  readonly mode?: number;
};

export function openBlueprint(folder: string): Blueprint {
  const list = (prefix: string): string[] =>
    fs
      .readdirSync(join(folder, prefix), { withFileTypes: true })
      .flatMap((entry) =>
        entry.isDirectory()
          ? list(`${prefix}${entry.name}/`)
          : prefix + entry.name,
      );

  return { folder, paths: list('').sort() };
}

/**
 * Renders each file. A template that renders to nothing gives no file, which
 * makes a file conditional. Binary files are copied.
 */
export function renderBlueprint(
  { folder, paths }: Blueprint,
  { data, tokens }: BlueprintContext,
): RenderedFile[] {
  // npm leaves files named .gitignore out of a package.
  const names = new Map(Object.entries({ gitignore: '.gitignore', ...tokens }));

  return paths.flatMap((path) => {
    const location = `${folder}/${path}`;
    const bytes = fs.readFileSync(location);
    const content = isText(bytes)
      ? encodeText(
          renderTemplate({ path, text: decodeText(bytes, path) }, data),
          detectEncoding(bytes),
        )
      : bytes;

    if (content.length === 0 && bytes.length > 0) return [];

    return {
      path: path.replace(
        /__([a-zA-Z]+)__/g,
        (token, name: string) => names.get(name) ?? token,
      ),
      content,
      ...(fs.statSync(location).mode & 0o100 ? { mode: 0o755 } : {}),
    };
  });
}
