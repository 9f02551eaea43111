import fs from 'node:fs';

import { unlessMissing } from '../../toolkit/project/paths.js';
import type { Row } from '../../toolkit/runner/transform.js';
import { type RepositoryResult, type Status, STATUSES } from './types.js';
import type { RunEntry, WorkFolder } from './work-folder.js';

export type Entry = {
  readonly folder: WorkFolder;
  readonly result: RepositoryResult;
};

export type Totals = Readonly<
  Record<Status | 'effortMinutes' | 'files' | 'repositories', number>
>;

export type FleetReport = {
  readonly version: 1;
  readonly totals: Totals;
  /** Shards that none of the work folders holds. */
  readonly missingShards: readonly string[];
  readonly repositories: readonly (Omit<RepositoryResult, 'run' | 'tables'> & {
    readonly diff: string;
    readonly log: string;
  })[];
  readonly tables: Readonly<Record<string, readonly Row[]>>;
};

const MAX_DIFF = 200_000;
const MAX_LOG = 20_000;

export function readEntries(folder: WorkFolder, run: RunEntry): Entry[] {
  return run.repositories.map((repository) => ({
    folder,
    result: folder.readResult(repository, run),
  }));
}

/** Each repository once for each branch, with its latest result, by name. */
export function mergeFolders(folders: readonly WorkFolder[]): Entry[] {
  const all = folders
    .flatMap((folder) =>
      folder.readRuns().flatMap((run) => readEntries(folder, run)),
    )
    .sort((a, b) =>
      (a.result.finishedAt ?? '').localeCompare(b.result.finishedAt ?? ''),
    );

  return [
    ...new Map(
      all.map((entry) => [`${entry.result.id} ${entry.result.branch}`, entry]),
    ).values(),
  ].sort((a, b) =>
    a.result.name.localeCompare(b.result.name, 'en', { numeric: true }),
  );
}

export function findMissingShards(folders: readonly WorkFolder[]): string[] {
  const present = new Set(
    folders.flatMap((folder) => folder.readRuns().map(({ shard }) => shard)),
  );
  const totals = new Set(
    [...present].map((shard) => Number(shard.split('/')[1])),
  );

  return [...totals]
    .flatMap((length) =>
      Array.from({ length }, (_, at) => `${at + 1}/${length}`),
    )
    .filter((shard) => !present.has(shard));
}

export function sumUp(results: readonly RepositoryResult[]): Totals {
  const having = (wanted: Status) =>
    results.filter(({ status }) => status === wanted);
  const sum = (read: (result: RepositoryResult) => number) =>
    having('changed').reduce((total, result) => total + read(result), 0);

  return {
    repositories: results.length,
    ...(Object.fromEntries(
      STATUSES.map((status) => [status, having(status).length]),
    ) as Record<Status, number>),
    files: sum(({ changes }) => changes.length),
    effortMinutes: sum(({ effortMinutes }) => effortMinutes),
  };
}

/** A result as users see it. */
export function withoutInternals<Result extends RepositoryResult>(
  result: Result,
): Omit<Result, 'run' | 'tables'> {
  return { ...result, run: undefined, tables: undefined };
}

function readText({ folder, result }: Entry, kind: 'diff' | 'log'): string {
  const path = folder.fileOf(result.id, kind);
  const text =
    result.status === 'pending'
      ? ''
      : (unlessMissing(() => fs.readFileSync(path, 'utf8')) ?? '');
  const gap = `[The whole text is in results/${result.id}.${kind} of the work folder.]\n`;

  if (text.length <= (kind === 'diff' ? MAX_DIFF : MAX_LOG)) return text;

  // Copied, or the piece would keep the whole text in memory.
  return structuredClone(
    kind === 'diff'
      ? `${text.slice(0, MAX_DIFF)}\n${gap}`
      : gap + text.slice(-MAX_LOG),
  );
}

export function createReport(folders: readonly WorkFolder[]): FleetReport {
  const entries = mergeFolders(folders);
  const tables = new Map<string, Row[]>();

  for (const { result } of entries) {
    for (const [name, rows] of Object.entries(result.tables)) {
      if (!tables.has(name)) tables.set(name, []);
      for (const row of rows)
        tables.get(name)?.push({ repository: result.name, ...row });
    }
  }

  return {
    version: 1,
    totals: sumUp(entries.map(({ result }) => result)),
    missingShards: findMissingShards(folders),
    repositories: entries.map((entry) => ({
      ...withoutInternals(entry.result),
      diff: readText(entry, 'diff'),
      log: readText(entry, 'log'),
    })),
    tables: Object.fromEntries(tables),
  };
}
