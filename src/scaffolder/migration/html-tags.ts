// The start tags of a page. Glimmer's parser does not serve: it refuses the
// end tags that HTML lets a page leave out, and takes a `<` in a script for a tag.
import type { Span } from '../../toolkit/ast/syntax/node.js';

/** The span is that of the value, without its quotes. */
export type Attribute = Span & {
  readonly name: string;
  readonly value: string;
};

/** The span of a `<script>` or a `<style>` is the whole element. */
export type Tag = Span & {
  readonly attributes: readonly Attribute[];
  /** What stands between the tags of a `<script>` or a `<style>`. */
  readonly content: string;
  /** The offset just past the start tag. */
  readonly contentStart: number;
  readonly name: string;
};

const COMMENT_OR_TAG =
  /<!--[^]*?-->|<(?<name>[a-z][\w-]*)(?<rest>(?:"[^"]*"|'[^']*'|[^"'>])*)>/gi;

const ATTRIBUTE = /([^\s=/]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/dg;

function listAttributes(text: string, offset: number): Attribute[] {
  return Array.from(text.matchAll(ATTRIBUTE), ({ 1: name = '', indices }) => {
    const [start, end] = indices?.slice(2).find(Boolean) ?? [0, 0];

    return {
      start: offset + start,
      end: offset + end,
      name: name.toLowerCase(),
      value: text.slice(start, end),
    };
  });
}

/** The end tag, for an element in which a `<` starts no other. */
function findEndTag(
  text: string,
  name: string,
  from: number,
): Span | undefined {
  if (name !== 'script' && name !== 'style') return undefined;

  const match = new RegExp(`</${name}\\s*>|$`, 'i').exec(text.slice(from))!;
  const start = from + match.index;

  return { start, end: start + match[0].length };
}

/** In order, without those in comments. */
export function listTags(text: string): Tag[] {
  const tags: Tag[] = [];
  const scanner = new RegExp(COMMENT_OR_TAG);

  for (let match = scanner.exec(text); match; match = scanner.exec(text)) {
    const { name: written, rest = '' } = match.groups ?? {};

    if (!written) continue;

    const name = written.toLowerCase();
    const contentStart = scanner.lastIndex;
    const endTag = findEndTag(text, name, contentStart);

    scanner.lastIndex = endTag?.end ?? contentStart;
    tags.push({
      start: match.index,
      end: scanner.lastIndex,
      attributes: listAttributes(rest, match.index + 1 + name.length),
      content: text.slice(contentStart, endTag?.start ?? contentStart),
      contentStart,
      name,
    });
  }

  return tags;
}

export function attributeOf(
  { attributes }: Tag,
  name: string,
): string | undefined {
  return attributes.find((own) => own.name === name)?.value;
}
