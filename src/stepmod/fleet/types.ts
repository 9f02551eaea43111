import type { Problem } from '../../toolkit/errors.js';
import type { ReportedChange, Task } from '../../toolkit/project/types.js';
import type { RecipeReport } from '../../toolkit/recipes/report.js';

export const STATUSES = [
  'changed',
  'unchanged',
  'ineligible',
  'failed',
  'pending',
] as const;

/** `pending` is never stored: it stands for a repository that its run has not reached. */
export type Status = (typeof STATUSES)[number];

/** What a codemod found, beside its changes. */
export type Findings = Pick<RecipeReport, 'notes' | 'tables' | 'todos'> & {
  readonly effortMinutes: number;
};

/** What the process that applies the codemod answers. */
export type Applied = Findings & {
  readonly errors: readonly Problem[];
  readonly hasChanges: boolean;
  /** Why the repository is not eligible. */
  readonly obstacle?: string | undefined;
  readonly tasks: readonly Task[];
};

export type RepositoryResult = Findings & {
  readonly id: string;
  readonly name: string;
  readonly branch: string;
  readonly status: Status;
  /** Why it failed, or is not eligible. */
  readonly reason?: string | undefined;
  readonly defaultBranch?: string | undefined;
  /** The default branch's commit that the codemod ran on. */
  readonly base?: string | undefined;
  readonly commit?: string | undefined;
  readonly isPushed: boolean;
  readonly pullRequest?: string | undefined;
  readonly changes: readonly ReportedChange[];
  readonly finishedAt?: string | undefined;
  /** The id of the run that it belongs to. */
  readonly run: string;
};

/** All that decides what a run does to a repository. */
export type Campaign = {
  readonly branch: string;
  /** The process that applies the codemod: Node's arguments, and a job for its input. */
  readonly codemod: { readonly args: readonly string[]; readonly job: object };
  readonly dryRun: boolean;
  readonly fix: string | undefined;
  readonly message: string;
  readonly pr: boolean;
  readonly prTool: 'gh' | 'glab' | undefined;
  readonly push: boolean;
  readonly verify: string | undefined;
};
