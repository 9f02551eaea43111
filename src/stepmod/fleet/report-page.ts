import ejs from 'ejs';

import { count } from '../../toolkit/cli/terminal.js';
import { cellText, columnsOf } from '../../toolkit/recipes/tables.js';
import type { Row } from '../../toolkit/runner/transform.js';
import {
  describeResult,
  formatEffort,
  formatMissing,
} from './format-results.js';
import type { FleetReport } from './report.js';
import { style } from './report-style.js';
import { type Status, STATUSES } from './types.js';

type Repository = FleetReport['repositories'][number];

const MAX_ROWS = 2000;

/** The order of the list: what needs a person comes first. */
const ORDER: Status[] = [
  'failed',
  'pending',
  'changed',
  'unchanged',
  'ineligible',
];

class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Content =
  Markup | number | string | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');

  return content === false ? '' : ejs.escapeXML(String(content ?? ''));
}

/** Everything that is not an element is escaped. */
function element(
  tag: string,
  attributes: Record<string, string | false>,
  ...children: Content[]
): Markup {
  const list = Object.entries(attributes).map(([name, value]) =>
    value === false ? '' : ` ${name}="${render(value)}"`,
  );
  const end = ['input', 'meta'].includes(tag) ? '' : `</${tag}>`;

  return new Markup(`<${tag}${list.join('')}>${render(children)}${end}`);
}

function showDiff(diff: string): Markup {
  let isHeader = false;

  return element(
    'pre',
    {},
    diff.split(/(?<=\n)/).map((line) => {
      isHeader = line.startsWith('diff ') || (isHeader && line[0] !== '@');

      const tag = isHeader
        ? 'b'
        : { '+': 'ins', '-': 'del', '@': 'i' }[line.charAt(0)];

      return tag ? element(tag, {}, line) : line;
    }),
  );
}

function showRepository(repository: Repository): Markup {
  const {
    base,
    branch,
    commit,
    defaultBranch = 'HEAD',
    diff,
    log,
  } = repository;
  const { name, notes, pullRequest = '', status, todos } = repository;
  const items = [
    ...notes,
    ...todos.map((todo) => `To do: ${todo.path}:${todo.line}: ${todo.message}`),
  ];

  return element(
    'details',
    { class: `repository ${status}` },
    element(
      'summary',
      {},
      element('span', { class: 'status' }, status),
      element('b', { class: 'name' }, name),
      ' ',
      element('span', { class: 'details' }, describeResult(repository)),
    ),
    element(
      'div',
      {},
      element(
        'p',
        { class: 'facts' },
        base && `From ${defaultBranch} at ${base.slice(0, 10)}`,
        commit && ` to ${branch} at ${commit.slice(0, 10)}`,
        /^https?:\/\//.test(pullRequest) && [
          ' · ',
          element('a', { href: pullRequest }, 'Pull request'),
        ],
      ),
      items.length > 0 &&
        element(
          'ul',
          {},
          items.map((item) => element('li', {}, item)),
        ),
      diff && showDiff(diff),
      log &&
        element(
          'details',
          { open: status === 'failed' && '' },
          element('summary', {}, 'Log'),
          element('pre', {}, log),
        ),
    ),
  );
}

function showTable([name, rows]: [string, readonly Row[]]): Content {
  const columns = columnsOf(rows);
  const showRow = (tag: string, cells: string[]) =>
    element(
      'tr',
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );

  return [
    element('h2', {}, `${name} (${count(rows.length, 'row')})`),
    element(
      'div',
      { class: 'table' },
      element(
        'table',
        {},
        showRow('th', columns),
        rows.slice(0, MAX_ROWS).map((row) =>
          showRow(
            'td',
            columns.map((key) => cellText(row[key])),
          ),
        ),
      ),
    ),
    rows.length > MAX_ROWS &&
      element('p', {}, `The first ${MAX_ROWS} rows. The JSON report has all.`),
  ];
}

function showTotals({ totals }: FleetReport): Markup {
  const names = STATUSES.filter(
    (status) => status !== 'pending' || totals.pending,
  );

  return element(
    'div',
    { 'aria-label': 'Show', class: 'totals', role: 'radiogroup' },
    (['repositories', ...names] as const).map((id, index) =>
      element(
        'label',
        { class: id },
        element('input', {
          checked: index === 0 && '',
          id,
          name: 'show',
          type: 'radio',
        }),
        element('b', {}, totals[id]),
        index === 0 ? 'in all' : id,
      ),
    ),
  );
}

/** One page that loads nothing and runs nothing. */
export function renderReport(report: FleetReport): string {
  const { missingShards, repositories, tables, totals } = report;
  const branches = [...new Set(repositories.map(({ branch }) => branch))];
  const title = `Campaign ${branches.join(', ')}`;
  const page = element(
    'html',
    { lang: 'en' },
    element(
      'head',
      {},
      element('meta', { charset: 'utf-8' }),
      element('meta', {
        'http-equiv': 'Content-Security-Policy',
        content: "default-src 'none'; style-src 'unsafe-inline'",
      }),
      element('meta', { name: 'viewport', content: 'width=device-width' }),
      element('title', {}, title),
      element('style', {}, new Markup(style)),
    ),
    element(
      'body',
      {},
      element(
        'header',
        {},
        element('h1', {}, title),
        element(
          'p',
          {},
          `${count(totals.files, 'file')} changed.`,
          totals.effortMinutes >= 1 &&
            ` Estimated effort saved: ${formatEffort(totals.effortMinutes)}.`,
        ),
        formatMissing(missingShards).map((line) =>
          element('p', { class: 'warning' }, line),
        ),
      ),
      showTotals(report),
      element('h2', {}, 'Repositories'),
      repositories
        .toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status))
        .map(showRepository),
      Object.entries(tables).map(showTable),
    ),
  );

  return `<!doctype html>\n${page.text}\n`;
}
