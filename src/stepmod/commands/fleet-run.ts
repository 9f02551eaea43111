import fs from 'node:fs';
import { parse } from 'node:path';
import { fileURLToPath } from 'node:url';

import { confirm } from '../../toolkit/cli/ask.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { createProgress } from '../../toolkit/cli/progress.js';
import { paint, print, quoteArgument } from '../../toolkit/cli/terminal.js';
import {
  formatResult,
  formatTotals,
  widthOf,
} from '../fleet/format-results.js';
import { readEntries, sumUp, withoutInternals } from '../fleet/report.js';
import { parseShard, readRepositories } from '../fleet/repository-list.js';
import { runCampaign } from '../fleet/run-campaign.js';
import type { Campaign, RepositoryResult } from '../fleet/types.js';
import { WorkFolder } from '../fleet/work-folder.js';
import { hashOf } from '../../toolkit/project/fingerprint.js';
import type { Report } from '../../toolkit/project/types.js';
import { mayBeRecipe } from '../../toolkit/recipes/load-recipe.js';
import { findCodemod, findRoot } from './find-codemod.js';
import type { FleetJob } from './fleet-apply.js';
import { resolveCodemods } from './resolve-codemods.js';
import type { UpgradeRequest } from './load-upgrade.js';
import { readRunSettings } from './read-run-settings.js';
import type { RunCommandOptions } from './run-options.js';

export type FleetRunOptions = Omit<Campaign, 'codemod' | 'message'> & {
  readonly concurrency: number;
  readonly message: string | undefined;
  readonly repos: string;
  readonly resumes: boolean;
  readonly run: RunCommandOptions;
  readonly seconds: number | undefined;
  readonly shard: string;
  readonly upgrade: UpgradeRequest | undefined;
  readonly workdir: string;
};

type Prepared = {
  codemod: FleetJob['codemod'];
  sources: string[];
  title: string;
};

async function prepareUpgrade(given: UpgradeRequest): Promise<Prepared> {
  const { isReleaseType, resolveUpgrade } = await import('./load-upgrade.js');
  const request = resolveUpgrade(given, process.cwd());
  const { codemods, evergreen, name, to } = request;

  if (!codemods)
    await confirm(
      `Run the codemods that ${name} ships? They can do all that you can, also in a dry run.`,
      request,
    );

  return {
    codemod: { ...request, json: undefined, yes: true },
    sources: [...evergreen],
    title: `Upgrade ${name} to ${isReleaseType(to) ? `its next ${to} version` : to}`,
  };
}

async function prepareTransforms({
  flags,
  options,
  transforms,
}: RunCommandOptions): Promise<Prepared> {
  const sources = transforms.map((typed) => findCodemod(process.cwd(), typed));
  const codemod = {
    flags,
    options: { ...options, dry: false },
    transforms: sources,
  };
  const names = sources.map((path) => {
    const { dir, name } = parse(path);

    return name === 'index' ? parse(dir).base : name;
  });

  // Wrong options are wrong for every repository.
  await resolveCodemods(process.cwd(), codemod, mayBeRecipe);

  return { codemod, sources, title: `Apply ${names.join(', ')}` };
}

/** The fields that every command's JSON has. Paths start at the work folder. */
function toReport(
  results: readonly RepositoryResult[],
  dryRun: boolean,
): Report {
  return {
    changes: results
      .filter(({ status }) => status === 'changed')
      .flatMap(({ changes, id }) =>
        changes.map(({ kind, path }) => ({
          path: `clones/${id}/${path}`,
          kind,
        })),
      ),
    dryRun,
    errors: results
      .filter(({ status }) => status === 'failed')
      .map(({ id, name, reason }) => ({
        path: `clones/${id}`,
        message: `${name}: ${reason}`,
      })),
    notes: [],
    tasks: [],
  };
}

export async function fleetRunCommand(
  options: FleetRunOptions,
): Promise<Outcome> {
  const { branch, dryRun, fix, prTool, run, seconds, upgrade, verify } =
    options;
  const start = process.cwd();

  process.chdir(findRoot(run.projectRoot));

  const shard = parseShard(options.shard);
  const repositories = readRepositories(options.repos);
  const folder = new WorkFolder(options.workdir);
  const { codemod, sources, title } = await (upgrade
    ? prepareUpgrade(upgrade)
    : prepareTransforms(run));
  const job = {
    ...readRunSettings(run),
    codemod,
    // An edited codemod starts the run over.
    hashes: sources.map((path) => hashOf(fs.readFileSync(path))),
  };
  const pr = options.pr && !dryRun;
  const push = (options.push || pr) && !dryRun;
  const width = widthOf(repositories);
  const progress = createProgress(!run.json);
  let done = 0;

  const entry = await runCampaign(
    {
      branch,
      codemod: {
        args: [fileURLToPath(new URL('./fleet-apply.js', import.meta.url))],
        job,
      },
      dryRun,
      fix,
      message: options.message ?? title,
      pr,
      prTool,
      push,
      verify,
    },
    {
      concurrency: options.concurrency,
      folder,
      onNote(line) {
        progress.clear();
        print([paint('yellow', line, 'stderr')], 'stderr');
      },
      onResult(result, total) {
        progress.clear();
        if (!run.json) print([formatResult(result, width)]);
        progress.update(++done, total);
      },
      repositories,
      resumes: options.resumes,
      seconds: { command: seconds ?? 1800, file: seconds ?? 60 },
      shard,
    },
  ).finally(() => progress.clear());
  const results = readEntries(folder, entry).map(({ result }) => result);
  const totals = sumUp(results);
  const report = {
    ...toReport(run.json ? results : [], dryRun),
    totals,
    repositories: results.map(withoutInternals),
  };
  const next = dryRun
    ? 'Nothing was committed.'
    : 'Nothing was pushed. Add --push or --pr for that.';

  return {
    hasFailed: totals.failed > 0,
    isSummaryWhole: true,
    report,
    summary: [
      '',
      formatTotals(totals),
      ...(totals.changed > 0 && !push ? [next] : []),
      `For the diffs and logs: stepmod fleet report --workdir ${quoteArgument(start === process.cwd() ? options.workdir : folder.path)}`,
    ],
  };
}
