import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';

import type { Outcome } from '../toolkit/cli/execute.js';
import { formatChanges } from '../toolkit/cli/format-report.js';
import { createProgress } from '../toolkit/cli/progress.js';
import { count, print } from '../toolkit/cli/terminal.js';
import { parseStrictJson } from '../toolkit/config/parse-json.js';
import { decodeText } from '../toolkit/encoding.js';
import { describeCause, UsageError } from '../toolkit/errors.js';
import { resolveRoot } from '../toolkit/project/paths.js';
import { runStepsAsync } from '../toolkit/project/run-steps.js';
import type { Project } from '../toolkit/project/types.js';
import { findFiles } from '../toolkit/runner/find-files.js';
import { Pool } from '../toolkit/runner/pool.js';
import type { Outcome as FileOutcome } from '../toolkit/runner/protocol.js';
import type { RunSettings } from '../toolkit/runner/transform.js';
import { transformFiles } from '../toolkit/runner/transform-files.js';

export type RunCommandOptions = Omit<RunSettings, 'parserConfig'> & {
  readonly bail?: boolean | undefined;
  readonly check?: boolean | undefined;
  readonly cpus?: number | undefined;
  /** jscodeshift's `--dry`: no writing, and no diffs either. */
  readonly dry?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
  readonly extensions?: string | undefined;
  readonly gitignore: boolean;
  readonly ignoreConfigs: readonly string[];
  readonly ignorePatterns: readonly string[];
  readonly json?: boolean | undefined;
  readonly parserConfig?: string | undefined;
  readonly paths: readonly string[];
  readonly print?: boolean | undefined;
  readonly projectRoot: string;
  readonly seconds: number;
  readonly silent?: boolean | undefined;
  readonly stdin?: boolean | undefined;
  readonly transforms: readonly string[];
  readonly verbosity: number;
};

const MAX_WORKERS = 8;

export async function runCommand(options: RunCommandOptions): Promise<Outcome> {
  const { babelConfig, check, json, parser, silent, verbosity } = options;
  const root = resolveRoot(options.projectRoot);

  if (!fs.existsSync(root))
    throw new UsageError(`The root, ${options.projectRoot}, does not exist.`);

  const transforms = options.transforms.map((path) =>
    findTransform(root, path),
  );
  const parserConfig =
    options.parserConfig &&
    (parseStrictJson({
      path: options.parserConfig,
      text: readText('--parser-config', options.parserConfig),
    }) as object);
  const ignorePatterns = [
    ...options.ignoreConfigs.flatMap((path) =>
      toLines(readText('--ignore-config', path)).filter(
        (line) => !line.startsWith('#'),
      ),
    ),
    ...options.ignorePatterns,
  ];
  const paths = options.stdin
    ? [...options.paths, ...toLines(readText('--stdin', 0))]
    : options.paths.length > 0
      ? options.paths
      : ['.'];

  const files = { changed: 0, unchanged: 0, skipped: 0, failed: 0 };
  const reports: { path: string; message: string }[] = [];
  const stats = new Map<string, number>();
  const progress = createProgress(!silent && !json);
  let done = 0;

  function onResult(path: string, result: FileOutcome, total: number): void {
    const lines = result.reports.map((message) => `${path}: ${message}`);

    files[result.status]++;
    reports.push(...result.reports.map((message) => ({ path, message })));
    for (const [name, quantity] of result.stats)
      stats.set(name, (stats.get(name) ?? 0) + quantity);

    if (verbosity >= (result.status === 'changed' ? 1 : 2))
      lines.push(`${result.status.padEnd(9)} ${path}`);
    if (result.status === 'failed' && verbosity >= 2 && result.failure.stack)
      lines.push(result.failure.stack);
    if (silent) lines.length = 0;
    if (result.status === 'changed' && options.print)
      lines.push(
        decodeText(
          'read' in result.output ? result.output.read() : result.output,
          path,
        ),
      );

    if (lines.length > 0) progress.clear();
    print(lines, json ? 'stderr' : 'stdout');
    progress.update(++done, total);
  }

  const executor = new Pool(
    {
      kind: 'setup',
      settings: {
        babelConfig,
        options: options.options,
        parser,
        parserConfig: parserConfig || undefined,
      },
      transforms,
    },
    {
      cwd: root,
      output: silent ? 'ignore' : json ? 2 : 1,
      seconds: options.seconds,
      size: options.cpus ?? Math.min(availableParallelism(), MAX_WORKERS),
    },
  );

  async function* step(project: Project) {
    const found = findFiles(project, {
      gitignore: options.gitignore,
      ignorePatterns,
      paths,
    });

    executor.expect(found.length);
    yield* transformFiles(project, {
      bail: options.bail,
      executor,
      extensions: options.extensions?.split(',').map((name) => name.trim()),
      files: found,
      onResult,
    });
    executor.stop();
  }

  const dryRun = Boolean(options.dryRun || options.dry || check);
  const report = await runStepsAsync([step], {
    dryRun,
    projectRoot: root,
    withDiffs: Boolean(options.dryRun),
  }).finally(() => {
    progress.clear();

    return executor.close();
  });
  const hasBailed = options.bail && files.failed > 0;
  const counts = Object.entries(files).map(
    ([status, amount]) =>
      `${amount} ${status === 'changed' && (dryRun || hasBailed) ? 'would change' : status}`,
  );

  const summary = [
    ...(check ? formatChanges(report.changes) : []),
    ...[...stats].map(([name, quantity]) => `${name}: ${quantity}`),
    `${count(done, 'file')}: ${counts.join(', ')}.${dryRun || hasBailed ? ' Nothing was written.' : ''}`,
  ];

  return {
    hasFailed: check && report.changes.length > 0,
    isSummaryWhole: !options.dryRun || report.changes.length === 0,
    report: {
      ...report,
      ...{ files, reports, stats: Object.fromEntries(stats) },
    },
    summary: silent ? [] : summary,
  };
}

function findTransform(root: string, typed: string): string {
  const candidates = [process.cwd(), root].flatMap((base) =>
    ['', '.js', '.ts', '/index.js', '/index.ts'].map((suffix) =>
      resolve(base, typed + suffix),
    ),
  );
  const path = candidates.find(
    (candidate) => fs.existsSync(candidate) && fs.statSync(candidate).isFile(),
  );

  if (path) return path;

  const wayOut = /^https?:/.test(typed)
    ? 'Download it, read it, and give its path.'
    : 'Give its path with -t.';

  throw new UsageError(`The transform ${typed} is not a file. ${wayOut}`);
}

function readText(flag: string, source: string | 0): string {
  if (source === 0 && process.stdin.isTTY)
    throw new UsageError('--stdin needs a list of paths on standard input.');

  try {
    return decodeText(fs.readFileSync(source), String(source));
  } catch (cause) {
    throw new UsageError(
      `Cannot read ${flag} ${source || ''}: ${describeCause(cause)}.`,
      { cause },
    );
  }
}

function toLines(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .filter(Boolean);
}
