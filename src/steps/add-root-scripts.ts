import { chooseBlueprint } from '../scaffolder/rendering/choose-blueprint.js';
import { renderRootManifest } from '../scaffolder/rendering/render-part.js';
import { isRecord } from '../toolkit/config/key-path.js';
import { setJsonValue } from '../toolkit/config/set-json-value.js';
import { readManifest, wrongShape } from '../toolkit/packages/manifest.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { describeWorkspace } from '../scaffolder/workspace/describe-workspace.js';
import { isGeneratedRootScript } from '../scaffolder/workspace/scripts.js';

/** Adds the root scripts that are missing. The user's own stay as they are. */
export function addRootScripts(project: Project, options: Options): Change[] {
  if (options.layout === 'single') return [];

  const path = 'package.json';
  const manifest = readManifest(project);
  const present = manifest?.value.scripts ?? {};

  if (!isRecord(present)) throw wrongShape(path, '"scripts"', 'an object');

  const scripts = renderScripts(project, options);
  const kept: string[] = [];
  let text = manifest?.text ?? '';

  for (const [name, command] of Object.entries(scripts)) {
    if (present[name] === undefined)
      text = setJsonValue({ path, text }, ['scripts', name], command);
    else if (present[name] !== command && !isGeneratedRootScript(present[name]))
      kept.push(name);
  }

  const changes: Change[] = [{ kind: 'edit', path, text }];

  if (kept.length > 0) {
    changes.push({
      kind: 'note',
      message: `Kept your root scripts: ${kept.join(', ')}. Check that they reach the new packages.`,
    });
  }

  return changes;
}

/** The scripts that every workspace gets, new or not. */
function renderScripts(
  project: Project,
  options: Options,
): Record<string, string> {
  const workspace = describeWorkspace(project, options.packageManager);
  const { scripts = {} } = renderRootManifest(chooseBlueprint(project), {
    ...workspace,
    rootName: null,
  });

  return scripts as Record<string, string>;
}
