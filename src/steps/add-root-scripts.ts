import { renderRootManifest } from '../scaffolder/rendering/render-part.js';
import { findCaller } from '../scaffolder/root-scripts/find-caller.js';
import { isRecord } from '../toolkit/config/key-path.js';
import { setJsonValue } from '../toolkit/config/set-json-value.js';
import { readManifest, wrongShape } from '../toolkit/packages/manifest.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import type { WithRepository } from '../scaffolder/workspace/describe-repository.js';
import {
  describeWorkspace,
  type Workspace,
} from '../scaffolder/workspace/describe-workspace.js';
import {
  isGeneratedRootScript,
  runScript,
} from '../scaffolder/workspace/scripts.js';

const WORKFLOW = '.github/workflows/ci.yml';

/** Adds the root scripts that are missing, unless one of the user's would begin to run them. */
export function addRootScripts(
  project: Project,
  options: WithRepository<Options>,
): Change[] {
  if (options.layout === 'single') return [];

  const path = 'package.json';
  const manifest = readManifest(project);
  const present = manifest?.value.scripts ?? {};

  if (!isRecord(present)) throw wrongShape(path, '"scripts"', 'an object');

  const { disk } = options.repository;
  const workspace = describeWorkspace(project, options.repository);
  const added = disk.kindOf(path) ? [] : Object.keys(present);
  const kept: string[] = [];
  const leftOut = new Map<string, string>();
  const notes: string[] = [];
  let text = manifest?.text ?? '';

  for (const [name, command] of renderScripts(workspace)) {
    if (present[name] !== undefined) {
      if (present[name] !== command && !isGeneratedRootScript(present[name]))
        kept.push(name);
      continue;
    }

    const caller = findCaller(project, name);

    if (caller) {
      leftOut.set(name, command);
      notes.push(
        `Left out the root script ${name}, because your script ${caller} would run it. Its command is: ${command}`,
      );
    } else {
      added.push(name);
      text = setJsonValue({ path, text }, ['scripts', name], command);
    }
  }

  if (kept.length > 0)
    notes.push(
      `Kept your root scripts: ${kept.join(', ')}. Check that they reach the new packages.`,
    );
  if (added.length > 0) notes.push(`Added root scripts: ${added.join(', ')}.`);

  return [
    { kind: 'edit', path, text },
    ...(leftOut.size > 0 && !disk.kindOf(WORKFLOW)
      ? spellOutInWorkflow(project, workspace, leftOut)
      : []),
    ...notes.map((message): Change => ({ kind: 'note', message })),
  ];
}

/** The scripts that every workspace gets, new or not. */
function renderScripts(
  workspace: Workspace,
): [name: string, command: string][] {
  const { scripts = {} } = renderRootManifest(workspace.repository.blueprint, {
    ...workspace,
    rootName: null,
  });

  return Object.entries(scripts as Record<string, string>);
}

/** The new workflow runs the commands of the scripts that were left out. */
function spellOutInWorkflow(
  project: Project,
  { manager }: Workspace,
  scripts: ReadonlyMap<string, string>,
): Change[] {
  let text = project.readText(WORKFLOW);

  if (text === undefined) return [];

  for (const [name, command] of scripts) {
    for (const end of [' ', '\r', '\n'])
      text = text.replaceAll(
        `run: ${runScript(manager, name)}${end}`,
        `run: ${command}${end}`,
      );
  }

  return [{ kind: 'edit', path: WORKFLOW, text }];
}
