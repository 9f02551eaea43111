import fs from 'node:fs';

import { decodeText, detectEncoding, encodeText, isText } from '../encoding.js';
import { CodemodError, describeCause } from '../errors.js';
import {
  compileTemplate,
  type Template,
  type TemplateData,
} from './render-template.js';

type BlueprintFile = {
  readonly bytes: Uint8Array;
  readonly mode: { readonly mode?: number };
  /** Absent for a binary file. */
  readonly render: Template | undefined;
};

/** A folder of templates, laid out as the user will see them. */
export type Blueprint = {
  readonly paths: readonly string[];
  readonly load: (path: string) => BlueprintFile;
};

export type BlueprintContext = {
  readonly data: TemplateData;
  /** What `__name__` in a path stands for. Unknown names stay, as in `__tests__`. */
  readonly tokens?: Readonly<Record<string, string>>;
};

export type RenderedFile = {
  readonly path: string;
  readonly content: Uint8Array;
  readonly mode?: number;
};

/** Templates for `include(name)`, which give no files of their own. */
export const PARTIALS = '__partials__/';

/** npm leaves files of these names out of a package. */
const UNPACKED = {
  gitignore: '.gitignore',
  npmignore: '.npmignore',
  npmrc: '.npmrc',
};

const SKIPPED = new Set(['.DS_Store', '.git', 'Thumbs.db', 'node_modules']);

/**
 * Lists a folder of templates. Each is read once, on first use.
 *
 * @param shownAs What errors call the folder.
 */
export function openBlueprint(folder: string, shownAs = ''): Blueprint {
  const files = new Map<string, BlueprintFile>();
  const show = (path: string) => (shownAs ? `${shownAs}/${path}` : path);

  function attempt<T>(path: string, operation: (location: string) => T): T {
    try {
      return operation(`${folder}/${path}`);
    } catch (cause) {
      throw new CodemodError(
        `Cannot read the blueprint ${show(path) || folder}: ${describeCause(cause)}.`,
        { cause, path: show(path) || '.' },
      );
    }
  }

  const list = (prefix: string): string[] =>
    attempt(prefix, (location) =>
      fs.readdirSync(location, { withFileTypes: true }),
    )
      .filter(({ name }) => !SKIPPED.has(name))
      .flatMap((entry) => {
        const path = prefix + entry.name;
        const target = entry.isSymbolicLink()
          ? attempt(path, (location) => fs.statSync(location))
          : entry;

        return target.isDirectory() ? list(`${path}/`) : path;
      });

  function load(path: string): BlueprintFile {
    const file = files.get(path) ?? read(path);

    files.set(path, file);

    return file;
  }

  function read(path: string): BlueprintFile {
    const [bytes, { mode }] = attempt(
      path,
      (location) => [fs.readFileSync(location), fs.statSync(location)] as const,
    );

    return {
      bytes,
      mode: mode & 0o100 ? { mode: 0o755 } : {},
      render: isText(bytes)
        ? compileOnUse(show(path), decodeText(bytes, path))
        : undefined,
    };
  }

  return { load, paths: list('').sort() };
}

/** In a template with CRLF throughout, the values get it too. */
function compileOnUse(path: string, text: string): Template {
  const isCrlf = text.includes('\r\n') && !/(?<!\r)\n/.test(text);
  let template: Template | undefined;

  return (data) => {
    template ??= compileTemplate({ path, text });

    const output = template(data);

    return isCrlf ? output.replace(/\r?\n/g, '\r\n') : output;
  };
}

/**
 * Renders each file. A template that renders to nothing gives no file, which
 * makes a file conditional. Binary files are copied.
 */
export function renderBlueprint(
  { load, paths }: Blueprint,
  { data, tokens }: BlueprintContext,
): RenderedFile[] {
  const names = new Map(Object.entries({ ...UNPACKED, ...tokens }));
  const keys = [...names.keys()].map((name) => name.replace(/\W/g, '\\$&'));
  const token = new RegExp(`__(${keys.join('|')})__`, 'g');
  const locals: TemplateData = {
    include: (name: string, values?: TemplateData) =>
      load(PARTIALS + name)
        .render?.({ ...locals, ...values })
        .replace(/\r?\n$/, ''),
    ...data,
  };

  return paths
    .filter((path) => !path.startsWith(PARTIALS))
    .flatMap((path) => {
      const { bytes, mode, render } = load(path);
      const content = render
        ? encodeText(render(locals), detectEncoding(bytes))
        : bytes;

      if (content.length === 0 && bytes.length > 0) return [];

      return {
        path: path.replace(token, (_, name: string) => {
          const value = names.get(name);

          if (value == null)
            throw new CodemodError(
              `${path}: the token "${name}" has no value.`,
            );

          return value;
        }),
        content,
        ...mode,
      };
    });
}
