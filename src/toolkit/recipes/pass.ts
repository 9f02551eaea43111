import { basename, posix } from 'node:path';

import type { Change, Project } from '../project/types.js';
import { estimateWork } from '../runner/estimate-work.js';
import { findFiles, type FoundFile } from '../runner/find-files.js';
import { Pool } from '../runner/pool.js';
import type { Executor, Outcome } from '../runner/protocol.js';
import type { RunSettings } from '../runner/transform.js';
import { transformFiles } from '../runner/transform-files.js';
import type { TransformAddress } from './bind-transform.js';
import type { Environment } from './environment.js';
import { lineageOf, type Plan } from './plan.js';
import type { Results } from './results.js';
import { liftChange, viewPackage } from './scope.js';
import type { ScanStep, TransformStep } from './types.js';

export type Member = {
  readonly index: number;
  readonly plan: Plan;
  readonly scans: Record<string, Record<string, unknown>>;
  readonly step: ScanStep | TransformStep;
};

export function selectFiles(
  project: Project,
  { selection }: Environment,
  isWhole = false,
): FoundFile[] {
  return findFiles(
    project,
    isWhole ? { ...selection, paths: ['.'] } : selection,
  );
}

function addressOf(
  { index, plan, scans, step }: Member,
  isLocal: boolean,
): TransformAddress {
  const levels = lineageOf(plan);

  if (isLocal || !plan.address)
    return {
      files: levels.map(({ recipe }) => recipe.files ?? []),
      options: levels.map(({ options }) => options),
      scans,
      step,
    };

  const trail = [...plan.address.trail, index];

  return {
    home: plan.address.home,
    options: levels.slice(-trail.length).map(({ options }) => options),
    scans,
    trail,
  };
}

async function createLocal(
  members: readonly Member[],
  settings: RunSettings,
  { onFile }: Environment,
): Promise<Executor> {
  const { loadTransform } = await import('./bind-transform.js');
  const { createLocalExecutor } = await import('../runner/process-file.js');
  const modules = [];

  for (const member of members)
    modules.push(await loadTransform(addressOf(member, true), settings));

  return createLocalExecutor(modules, settings, onFile);
}

/** Up to here, parsing takes less time than workers would save. */
const LOCAL_BYTES = 3_000_000;

/** Other people's code always runs in workers. A pattern cannot hang or exit, so a small job does without. */
async function needsWorkers(
  members: readonly Member[],
  project: Project,
  listFiles: () => readonly FoundFile[],
): Promise<boolean> {
  let bytes = 0;

  for (const { step } of members) {
    if (!('rewrite' in step && step.rewrite)) return true;

    const { createRewrite } = await import('../runner/rewrite.js');

    bytes += estimateWork(project, listFiles(), createRewrite(step.rewrite));
  }

  return bytes > LOCAL_BYTES;
}

/** Transforms that follow each other share one pass, in which each file is read once. */
export class Passes {
  readonly #environment: Environment;
  /** They hold the outputs, so they stay until the commit. */
  readonly #pools: Pool[] = [];
  readonly #results: Results;
  #members: Member[] = [];

  constructor(environment: Environment, results: Results) {
    this.#environment = environment;
    this.#results = results;
  }

  fits({ plan, step }: Member): boolean {
    return this.#members.every(
      (other) =>
        other.plan.scope === plan.scope &&
        !other.step.wholeProject === !step.wholeProject,
    );
  }

  add(member: Member): void {
    this.#members.push(member);
  }

  /** Runs the transforms that wait. */
  async *flush(outer: Project): AsyncGenerator<Change> {
    const members = this.#members.splice(0);
    const [first] = members;

    if (!first) return;
    await this.#pools.at(-1)?.stop();

    const { onFailure, onResult, workers } = this.#environment;
    const { scope } = first.plan;
    const project = viewPackage(outer, scope);
    const settings = { ...this.#environment.settings, root: project.root };
    const transforms = members.map((member) => addressOf(member, false));
    const isReachable = members.every(
      ({ plan, step }) =>
        plan.address ??
        ('transform' in step && typeof step.transform === 'string'),
    );
    let found: FoundFile[] | undefined;
    const listFiles = () =>
      (found ??= selectFiles(
        project,
        this.#environment,
        first.step.wholeProject,
      ));
    const pool =
      workers &&
      isReachable &&
      (await needsWorkers(members, project, listFiles))
        ? new Pool(
            { kind: 'setup', settings, transforms },
            { ...workers, cwd: project.root },
          )
        : undefined;

    if (pool) this.#pools.push(pool);

    const files = listFiles();
    const scanned: [string, unknown][] = [];
    let hasOutputs = false;

    pool?.expect(files.length);

    for await (const change of transformFiles(project, {
      bail: onFailure === 'stop',
      executor:
        pool ?? (await createLocal(members, settings, this.#environment)),
      extensions: settings.extensions,
      files,
      onResult: (own, outcome, total) => {
        const path = scope ? posix.join(scope.folder, own) : own;

        hasOutputs ||= outcome.status === 'changed';
        this.#record(path, outcome, members, (data) =>
          scanned.push([own, data]),
        );
        onResult?.(path, outcome, total);
      },
    }))
      yield liftChange(change, scope);

    // A scan ends its pass.
    const { scans, step } = members.at(-1) as Member;

    if ('scan' in step) scans[step.name] = Object.fromEntries(scanned);
    if (hasOutputs) void pool?.stop();
    else if (pool) await this.#pools.pop()?.close();
  }

  async close(): Promise<void> {
    await Promise.all(this.#pools.map((pool) => pool.close()));
  }

  #record(
    path: string,
    outcome: Outcome,
    members: readonly Member[],
    onScan: (data: unknown) => void,
  ): void {
    const results = this.#results;

    results.setStatus(path, outcome.status);

    for (const [index, finding] of outcome.findings) {
      const { plan, step } = members[index] as Member;
      const recipe =
        'isPlain' in step ? basename(String(step.transform)) : plan.recipe.name;

      if (finding.kind === 'log') results.log(path, finding.message);
      else if (finding.kind === 'stat')
        results.count(finding.name, finding.quantity);
      else if (finding.kind === 'row')
        results.addRow(plan, finding.table, { path, ...finding.row });
      else if (finding.kind === 'scan') onScan(finding.data);
      else if (finding.kind === 'todos')
        for (const [line, message] of finding.todos)
          results.addTodo({ line, message, path, recipe }, finding.source);
      else if (finding.kind === outcome.status)
        results.credit(path, plan, finding.kind, recipe);
    }
  }
}
