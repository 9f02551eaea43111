import { BINARY_PATCH_START } from '../project/binary-patch.js';
import { formatTask } from '../project/run-tasks.js';
import type { Report } from '../project/types.js';
import { type Colour, count, paint } from './terminal.js';

const kindColours = {
  create: 'green',
  update: 'yellow',
  delete: 'red',
} as const;
const diffColours: Readonly<Record<string, Colour>> = {
  '+': 'green',
  '-': 'red',
  '@': 'cyan',
};

/** For example `41 files created, 1 updated`. */
export function countChanges({ changes }: Report): string {
  return Object.keys(kindColours)
    .map(
      (kind) =>
        [
          changes.filter((change) => change.kind === kind).length,
          kind,
        ] as const,
    )
    .filter(([amount]) => amount > 0)
    .map(
      ([amount, kind], index) =>
        `${index === 0 ? count(amount, 'file') : amount} ${kind}d`,
    )
    .join(', ');
}

export function formatChanges(changes: Report['changes']): string[] {
  return changes.map(
    ({ kind, path }) => `  ${paint(kindColours[kind], kind)} ${path}`,
  );
}

export function formatDiff(diff: string): string[] {
  // A binary patch is for `git apply`, and tells a reader nothing.
  const [readable = ''] = diff.split(`\n${BINARY_PATCH_START}`);

  return (process.stdout.isTTY ? readable : diff)
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => {
      const colour = diffColours[line.charAt(0)];

      return colour ? paint(colour, line) : line;
    });
}

export function formatPreview({ changes, tasks }: Report): string[] {
  return [
    ...formatChanges(changes),
    ...changes.flatMap(({ diff }) => (diff ? ['', ...formatDiff(diff)] : [])),
    ...tasks.flatMap((task) => [
      '',
      `After the files are written, and beyond the reach of undo, this runs: ${formatTask(task)}`,
    ]),
  ];
}

export function formatDryRun(report: Report): string[] {
  return [
    ...formatPreview(report),
    ...(report.changes.length > 0
      ? [
          '',
          `Dry run, nothing was written. It would be: ${countChanges(report)}.`,
        ]
      : []),
  ];
}
