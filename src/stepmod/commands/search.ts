import type { Rule } from '../../toolkit/ast/edit/pattern/rule.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { count, paint } from '../../toolkit/cli/terminal.js';
import { Stage } from '../../toolkit/project/stage.js';
import { formatTodo } from '../../toolkit/recipes/report.js';
import {
  MATCHES_TABLE,
  type SearchMatch,
} from '../../toolkit/runner/rewrite.js';
import { findRoot } from './find-codemod.js';
import { rewriteCommand } from './rewrite.js';
import type { RunCommandOptions } from './run-options.js';

const MAX_EXCERPT_LINES = 8;

/** Of minified code, only this many characters on each side of a match are shown. */
const MAX_CONTEXT = 160;

function byPosition(a: SearchMatch, b: SearchMatch): number {
  if (a.path !== b.path) return a.path < b.path ? -1 : 1;

  return a.line - b.line || a.column - b.column;
}

/** A file's own escape sequences must not reach the terminal. */
function toPrintable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, '\ufffd');
}

/** One line, as editors and grep's users expect it. */
function formatLine({ column, line, path, text }: SearchMatch): string {
  return `${path}:${line}:${column}: ${toPrintable(text.replace(/\s*[\r\n]\s*/g, ' '))}`;
}

function formatExcerpt(match: SearchMatch, lines: readonly string[]): string[] {
  const { column, endColumn, endLine, line, path } = match;
  const shown = lines.slice(line - 1, endLine).slice(0, MAX_EXCERPT_LINES);
  const width = String(endLine).length;
  const excerpt = shown.map((original, index) => {
    const text = toPrintable(original);
    const start = index === 0 ? column - 1 : text.search(/\S|$/);
    const end = line + index === endLine ? endColumn - 1 : text.length;

    return (
      paint('dim', `  ${String(line + index).padStart(width)} │ `) +
      text.slice(Math.max(0, start - MAX_CONTEXT), start) +
      paint('red', text.slice(start, end)) +
      text.slice(end, end + MAX_CONTEXT)
    );
  });
  const hidden = endLine - line + 1 - shown.length;

  return [
    paint('cyan', `${path}:${line}:${column}`),
    ...excerpt,
    ...(hidden > 0
      ? [paint('dim', `  … and ${count(hidden, 'line')} more`)]
      : []),
    '',
  ];
}

function formatForTerminal(
  matches: readonly SearchMatch[],
  root: string,
): string[] {
  const project = new Stage(root);
  const paths = [...new Set(matches.map(({ path }) => path))];
  const lines = new Map(
    paths.map((path) => [
      path,
      (project.readText(path) ?? '').split(/\r\n?|[\n\u2028\u2029]/),
    ]),
  );
  const total = `${matches.length} ${matches.length === 1 ? 'match' : 'matches'}`;

  return [
    ...matches.flatMap((match) =>
      formatExcerpt(match, lines.get(match.path) ?? []),
    ),
    matches.length > 0
      ? `${total} in ${count(paths.length, 'file')}.`
      : 'No match.',
  ];
}

export async function searchCommand(
  rule: Rule,
  options: RunCommandOptions,
): Promise<Outcome> {
  const { report } = await rewriteCommand(rule, { ...options, dry: true });
  const { errors, notes, tables, todos } = report;
  const rows = (tables[MATCHES_TABLE] ?? []) as unknown as SearchMatch[];
  const matches = rows.toSorted(byPosition);

  return {
    hasFailed: options.check && matches.length > 0,
    isOutput: true,
    report: Object.assign(
      {
        changes: [],
        dryRun: false,
        errors,
        notes: [...notes, ...todos.map(formatTodo)],
        tasks: [],
      },
      { matches },
    ),
    summary: process.stdout.isTTY
      ? formatForTerminal(matches, findRoot(options.projectRoot))
      : matches.map(formatLine),
  };
}
