import {
  readWorkspaceRecord,
  writeWorkspaceRecord,
} from '../record/workspace-record.js';
import { chooseBlueprint } from '../rendering/choose-blueprint.js';
import { renderRoot } from '../rendering/render-part.js';
import { toBase } from '../toolkit/blueprint/baseline.js';
import { CodemodError } from '../toolkit/errors.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { describeWorkspace } from '../workspace/describe-workspace.js';
import { hasEquivalent } from '../workspace/has-equivalent.js';

const ROOT_NAME = 'workspace-root';

/** Creates the root's files where they are missing, and records them. */
export function createWorkspace(project: Project, options: Options): Change[] {
  const other = ['package.json5', 'package.yaml'].find((path) =>
    project.kindOf(path),
  );

  if (other && !project.kindOf('package.json')) {
    throw new CodemodError(
      `A new package.json would hide ${other}. Convert it to package.json first.`,
      {
        path: other,
      },
    );
  }

  const record = readWorkspaceRecord(project);
  const known = describeWorkspace(project, options.packageManager);
  const rootName = project.kindOf('package.json')
    ? known.rootName
    : nameRoot(options);
  const baseline = record?.readBaseline();
  const bases = new Map(baseline?.bases);
  const changes: Change[] = [];

  for (const file of renderRoot(chooseBlueprint(project), {
    ...known,
    rootName,
  })) {
    const { content, path } = file;

    if (hasEquivalent(project, path)) {
      // The root's scripts go into the user's package.json, and are kept up to date there.
      if (!record)
        bases.set(path, path === 'package.json' ? toBase(content) : null);
    } else if (!bases.has(path) || isNeeded(path)) {
      changes.push({ kind: 'create', ...file });
      bases.set(path, toBase(content));
    }
  }

  if (record && changes.length === 0) return [];

  return [
    ...changes,
    writeWorkspaceRecord(project, {
      packageManager: known.manager,
      readBaseline: () => ({ bases, marked: baseline?.marked ?? [] }),
      rootName,
    }),
  ];
}

function nameRoot({ addon, testApp }: Options): string {
  return [addon.name, testApp.name].includes(ROOT_NAME)
    ? `${addon.name}-${testApp.name}`
    : ROOT_NAME;
}

/** Other files that the user has deleted stay deleted. */
function isNeeded(path: string): boolean {
  return path === 'package.json' || path.startsWith('scripts/');
}
