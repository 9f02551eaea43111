import { isRecord } from '../toolkit/config/key-path.js';
import { setJsonValue } from '../toolkit/config/set-json-value.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { readManifest, wrongShape } from '../toolkit/packages/manifest.js';
import { detectPackageManager } from '../toolkit/packages/package-manager.js';
import { createRootScripts } from '../workspace/scripts.js';

/** Adds the root scripts that are missing. The user's own stay as they are. */
export function addRootScripts(project: Project, options: Options): Change[] {
  const path = 'package.json';
  const manifest = readManifest(project);
  const present = manifest?.value.scripts ?? {};

  if (!isRecord(present)) throw wrongShape(path, '"scripts"', 'an object');

  const scripts = createRootScripts(
    detectPackageManager(project, options.packageManager),
  );
  const kept: string[] = [];
  let text = manifest?.text ?? '';

  for (const [name, command] of Object.entries(scripts)) {
    if (present[name] === undefined)
      text = setJsonValue({ path, text }, ['scripts', name], command);
    else if (present[name] !== command) kept.push(name);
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
