// `npm run fork`, which scripts/fork.js starts. It is in neither executable.
import { checkName } from '../starter/check-name.js';
import { vendorToolkit } from '../starter/choose-toolkit.js';
import { renderStarter } from '../starter/create-starter.js';
import { forkSteps } from '../starter/fork-steps.js';
import { formatPaths, inspectClone } from '../starter/inspect-clone.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { countChanges } from '../../toolkit/cli/format-report.js';
import { paint } from '../../toolkit/cli/terminal.js';
import { tryGit } from '../../toolkit/git.js';
import { runJob } from '../../toolkit/steps/run-steps.js';
import type { Report } from '../../toolkit/project/types.js';

export type ForkCommandOptions = {
  readonly dryRun?: boolean | undefined;
  readonly name: string;
  readonly projectRoot: string;
};

/** A rule of the user's own, such as `vendor/`, would keep a new file out of the next commit. */
function warnOfIgnored(root: string, { changes, dryRun }: Report): string[] {
  if (dryRun) return [];

  const input = changes
    .filter(({ kind }) => kind === 'create')
    .map(({ path }) => `${path}\0`)
    .join('');
  const ignored = tryGit(root, ['check-ignore', '-z', '--stdin'], { input });

  if (!ignored) return [];

  return [
    `git ignores these files, which the codemod needs. Add them with \`git add --force\`:${formatPaths(ignored.split('\0').filter(Boolean))}`,
  ];
}

export function forkCommand({
  dryRun,
  name,
  projectRoot,
}: ForkCommandOptions): Outcome {
  const command = checkName(name);
  const report = runJob({ dryRun, projectRoot }, ({ root }) => {
    const clone = inspectClone(root);
    // The codemod publishes the toolkit, so of what git ignores only the build goes in.
    const toolkit = vendorToolkit(
      clone.ignored.filter((path) => path.split('/')[0] !== 'dist'),
    );
    const starter = renderStarter({ command, name, toolkit });

    return { options: { clone, starter }, steps: forkSteps };
  });

  return {
    report: {
      ...report,
      notes: [...report.notes, ...warnOfIgnored(projectRoot, report)],
    },
    summary: [
      `${paint('green', 'Forked')} as ${paint('bold', name)}: ${countChanges(report)}.`,
      'Nothing is committed, and the last commit still holds every old file.',
      '',
      'Next:',
      ...['npm install', 'npm test', 'git add --all', 'git commit'].map(
        (line) => `  ${paint('cyan', line)}`,
      ),
    ],
  };
}
