// What kind of text a file holds, which decides how much an old path or name in it matters.
import { posix } from 'node:path';

import { isSourceFile } from '../ast/parse/embedded-scripts.js';
import { lineStart } from '../lines.js';
import type { Leftover } from '../project/types.js';

/** A changelog is right to keep old names. The others are written by tools. */
const NOT_SEARCHED =
  /(^|\/)(change(log|s)|history|release-notes)(\.[^/]*)?$|(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|[^/]*\.(lock|map|tsbuildinfo|min\.\w+))$|(^|\/)\.yarn\/|(^|\/)\.addon-repo\//i;

const JUDGED_BY_VISIBILITY = /(^|\/)\.(git|npm)ignore$/;

const DOCUMENT =
  /\.(adoc|markdown|mdc|mdx?|rst|txt)$|(^|\/)(README|LICENSE|AUTHORS)$/i;

const CONFIG =
  /\.(conf|env|json[c5]?|mk|nix|ps1|(ba|z)?sh|toml|ya?ml)$|\.(config|conf)\.[\w.]+$|^(\.|[A-Za-z]+file(\.|$)|CODEOWNERS$|(ember-cli-build|gulpfile|gruntfile|testem)\.)/;

/** What opens a comment, before a place on the same line. */
const COMMENT =
  /^\s*(\*|#(?!!))|(^|\s)(\/\/|\/\*|<!--|\{\{!|\{\/\*)(?!.*(\*\/|-->|\}\}))/;

const TEST_TITLE =
  /\b(?:describe|it|module|test)(?:\.\w+)?\(\s*(["'`])(?:(?!\1).)*$/;

/** By kind of file, what stands before a path that starts at that file. */
const LINKS: readonly (readonly [file: RegExp, lead: RegExp])[] = [
  [/\.(markdown|mdx?)$/i, /(\]\(<?|^\s*\[[^\]]+\]:\s*<?|\s(src|href)=["']?)$/],
  [/\.(astro|html?|svelte|vue)$/i, /\s(src|srcset|href|poster)=["']?$/],
  [
    /\.(astro|css|less|s[ac]ss|svelte|vue)$/i,
    /(\burl\(\s*["']?|@(import|use|forward|config|plugin|reference)\s+(["'][^"']*["'],\s*)*["']|\bload-css\(["']|\bcomposes:.*\bfrom\s+["'])$/,
  ],
  [/\.ts$/i, /\b(templateUrl|styleUrls?):\s*(\[(["'][^"']*["'],\s*)*)?["']$/],
];

/** Whether a path after that text starts at the file that holds it. */
export function isLink(path: string, lead: string): boolean {
  return LINKS.some(([file, before]) => file.test(path) && before.test(lead));
}

export function isSearched(path: string): boolean {
  return !NOT_SEARCHED.test(path) && !JUDGED_BY_VISIBILITY.test(path);
}

export function isProse(path: string): boolean {
  return DOCUMENT.test(path);
}

/** A file that tells a tool where things are, such as a workflow, a Dockerfile or vite.config.ts. */
export function isToolConfig(path: string): boolean {
  const name = posix.basename(path);

  return (
    !isProse(path) &&
    CONFIG.test(name) &&
    (!isSourceFile(path) ||
      /^\.|conf|file\.|^(ember-cli-build|testem)\./.test(name))
  );
}

export function leftoverAt(
  path: string,
  text: string,
  offset: number,
): Leftover {
  const before = text.slice(
    Math.max(lineStart(text, offset), offset - 200),
    offset,
  );

  return isProse(path) || COMMENT.test(before) || TEST_TITLE.test(before)
    ? 'prose'
    : 'code';
}
