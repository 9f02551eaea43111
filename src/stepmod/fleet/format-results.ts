import { type Colour, count, paint } from '../../toolkit/cli/terminal.js';
import type { Totals } from './report.js';
import { type RepositoryResult, type Status, STATUSES } from './types.js';

const COLOURS: Record<Status, Colour> = {
  changed: 'green',
  failed: 'red',
  ineligible: 'dim',
  pending: 'yellow',
  unchanged: 'dim',
};

type Summary = Omit<RepositoryResult, 'run' | 'tables'>;

/** Names and reasons come from repositories, and must not steer the terminal. */
const toLine = (text: string) => text.replace(/\p{Cc}+/gu, ' ');

export function describeResult(result: Summary): string {
  const { changes, commit, isPushed, pullRequest, reason, todos } = result;
  const stage = isPushed ? 'pushed' : commit ? 'committed' : 'not committed';

  return (
    reason ??
    [
      ...(changes.length > 0
        ? [count(changes.length, 'file'), pullRequest ?? stage]
        : []),
      ...(todos.length > 0 ? [`${todos.length} to do by hand`] : []),
    ].join(', ')
  );
}

/** One row of the table. */
export function formatResult(result: Summary, nameWidth: number): string {
  const { name, notes, status } = result;
  const details = [describeResult(result), ...notes].filter(Boolean).join('. ');

  return `${paint(COLOURS[status], status.padEnd(10))}  ${toLine(name).padEnd(nameWidth)}  ${toLine(details)}`.trimEnd();
}

export function widthOf(repositories: readonly { name: string }[]): number {
  return repositories.reduce(
    (width, { name }) => Math.max(width, name.length),
    'Repository'.length,
  );
}

export function formatEffort(minutes: number): string {
  return minutes < 120
    ? count(Math.round(minutes), 'minute')
    : count(Math.round(minutes / 60), 'hour');
}

export function formatTotals(totals: Totals): string {
  const { effortMinutes, repositories } = totals;
  const parts = STATUSES.filter(
    (status) => status !== 'pending' || totals.pending > 0,
  ).map((status) => `${totals[status]} ${status}`);

  return `${repositories} ${repositories === 1 ? 'repository' : 'repositories'}: ${parts.join(', ')}.${
    effortMinutes >= 1
      ? ` The changes save about ${formatEffort(effortMinutes)} of editing.`
      : ''
  }`;
}

export function formatMissing(shards: readonly string[]): string[] {
  return shards.length > 0
    ? [`Shards that are not included: ${shards.join(', ')}.`]
    : [];
}
