// Finds the scripts within Vue, Svelte, Astro and Markdown files.
import type { Span } from '../syntax/node.js';

export type Script = Span & {
  /** Whether the browser gets it as it is, and not as a module. */
  readonly isClassic?: boolean | undefined;
  /** The file's path, with an extension that tells the script's language. */
  readonly path: string;
  readonly source: string;
};

type Block = Pick<Script, 'end' | 'isClassic' | 'start'> & {
  readonly language: string;
};

export const SCRIPT_EXTENSIONS = [
  'cjs',
  'cts',
  'es',
  'es6',
  'gjs',
  'gts',
  'js',
  'jsx',
  'mjs',
  'mts',
  'ts',
  'tsx',
];

/** Files whose markup can use what their scripts declare. */
export const COMPONENT_EXTENSIONS = ['astro', 'mdx', 'svelte', 'vue'];

/** Every kind of file that can import a module. */
export const SOURCE_EXTENSIONS = [
  ...SCRIPT_EXTENSIONS,
  ...COMPONENT_EXTENSIONS,
];

/** In bytes. A syntax tree takes about two hundred times the memory of its text. */
export const MAX_SOURCE_SIZE = 16 * 1024 * 1024;

const CONTAINER = /\.(astro|markdown|mdx?|svelte|vue)$/i;

const SOURCE_FILE = new RegExp(`\\.(${SOURCE_EXTENSIONS.join('|')})$`, 'i');

/** The words that `lang` and a fence have for a language, beside its extension. */
const LANGUAGE_NAMES: Readonly<Record<string, string>> = {
  babel: 'jsx',
  'glimmer-js': 'gjs',
  'glimmer-ts': 'gts',
  handlebars: 'hbs',
  hbs: 'hbs',
  javascript: 'js',
  module: 'js',
  typescript: 'ts',
};

/** What may hold the text `<script`, and then an element of that name with its attributes. */
const SCRIPT_ELEMENT =
  /<!--[^]*?-->|<style\b[^]*?<\/style|<svelte:head\b[^]*?<\/svelte:head|^<template\b[^>]*>\s*$[^]*?^<\/template|(?<=^[ \t]*|>[ \t]*)(<script((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?)(?<!\/)>)([^]*?)<\/script\s*>/gm;

const FRONTMATTER = /^(\s*---[ \t]*\r?\n)([^]*?)(?<=\n)---/;

/** As CommonMark has it: a fence ends at one at least as long, or with the file. */
const FENCE =
  /^([ \t]*(?:(?:[-*+]|\d+[.)])[ \t]+)?((`|~)\3{2,})(?!\3)[ \t]*([\w-]*)[^`\r\n]*\r?\n)([^]*?)(?:^[ \t]*\2\3*[ \t]*$|(?![^]))/gm;

/** In MDX, a paragraph that starts like this is code. */
const MDX_PARAGRAPH =
  /(?<=^|\n[ \t]*\r?\n|\n---\r?\n)(?:import|export)\s(?:[^](?![ \t]*\r?\n[ \t]*\r?\n))*[^]?/g;

export function isSourceFile(path: string): boolean {
  return SOURCE_FILE.test(path);
}

export function isContainer(path: string): boolean {
  return CONTAINER.test(path);
}

/** In Markdown, each script is an example by itself. */
export function isDocument(path: string): boolean {
  return /\.(markdown|md)$/i.test(path);
}

function toBlocks(start: number, content: string, name: string): Block[] {
  const word = name.toLowerCase();
  const language = SCRIPT_EXTENSIONS.includes(word)
    ? word
    : LANGUAGE_NAMES[word];

  return language ? [{ start, end: start + content.length, language }] : [];
}

/** @param isAstro Astro bundles only a script without attributes, and reads that as TypeScript. */
function findScriptElements(text: string, isAstro = false): Block[] {
  return [...text.matchAll(SCRIPT_ELEMENT)].flatMap((match) => {
    const [, tag, attributes = '', content = ''] = match;
    const read = (name: string) =>
      new RegExp(`\\s${name}\\s*=\\s*["']?(?:\\w+/)?([\\w+-]+)`).exec(
        attributes,
      )?.[1];
    const language = read('lang') ?? read('type') ?? (isAstro ? 'ts' : 'js');
    const isClassic =
      isAstro && attributes.trim() !== '' && read('type') !== 'module';

    // The line break after the tag stays outside, so that new code goes below it.
    const gap = /^[ \t]*\r?\n/.exec(content)?.[0].length ?? 0;

    return tag
      ? toBlocks(
          match.index + tag.length + gap,
          content.slice(gap),
          language,
        ).map((block) => ({ ...block, isClassic }))
      : [];
  });
}

function findFences(text: string): Block[] {
  return [...text.matchAll(FENCE)].flatMap(
    ({ 1: opening = '', 4: language = '', 5: content = '', index }) =>
      toBlocks(index + opening.length, content, language),
  );
}

function blankOut(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

function findBlocks(path: string, text: string): Block[] {
  if (isDocument(path)) return findFences(text);

  if (/\.mdx$/i.test(path))
    return [...text.replace(FENCE, blankOut).matchAll(MDX_PARAGRAPH)].flatMap(
      ({ 0: content, index }) => toBlocks(index, content, 'jsx'),
    );

  if (!/\.astro$/i.test(path)) return findScriptElements(text);

  const [, opening, content = ''] = FRONTMATTER.exec(text) ?? [];

  return [
    ...(opening ? toBlocks(opening.length, content, 'ts') : []),
    ...findScriptElements(text.replace(FRONTMATTER, blankOut), true),
  ];
}

/** A file's scripts, in order. Any other file is one script. */
export function listScripts(path: string, text: string): Script[] {
  if (!isContainer(path))
    return [{ start: 0, end: text.length, path, source: text }];

  return findBlocks(path, text).map(({ end, isClassic, language, start }) => ({
    start,
    end,
    ...(isClassic && { isClassic }),
    path: `${path}.${language}`,
    source: text.slice(start, end),
  }));
}

function toKebabCase(name: string): string {
  return name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
}

/**
 * A test of whether the rest of a file may use a name that one script declares.
 * It goes by words, so it errs towards yes. Vue reads `<my-card>` as `MyCard` and
 * `v-focus` as `vFocus`, and Svelte reads `$count` as `count`.
 */
export function createMarkupTest(
  text: string,
  { end, start }: Span,
): (name: string) => boolean {
  // A word after a dot is a property, and one after `from` is a module's name.
  const markup = `${text.slice(0, start)}\n${text.slice(end)}`
    .replace(/<!--[^]*?-->|\bfrom\s*(["']).*?\1/g, ' ')
    .replace(/(?<=[\w)\]?])\.[\w$]+/g, ' ');
  const words = new Set([
    ...(markup.match(/[\p{ID_Continue}$]+/gu) ?? []),
    ...(markup.match(/\w+(-\w+)+/g) ?? []),
    // No scope knows that a script's own `$count` reads `count`.
    ...(text.slice(start, end).match(/(?<![\w$.])\$\w+/g) ?? [])
      .filter((word) => !/^\$(derived|effect|props|state)$/.test(word))
      .map((word) => word.slice(1)),
  ]);

  return (name) =>
    words.has(name) ||
    words.has(`$${name}`) ||
    (/.[A-Z]/.test(name) && words.has(toKebabCase(name)));
}
