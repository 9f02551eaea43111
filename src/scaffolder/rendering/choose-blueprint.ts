import { join, resolve } from 'node:path';

import { packageRoot } from '../../toolkit/own-package.js';
import { readBlueprintSetting, SETTINGS } from '../record/workspace-record.js';
import {
  type Blueprint,
  openBlueprint,
} from '../../toolkit/blueprint/render-blueprint.js';
import { CodemodError } from '../../toolkit/errors.js';
import { leavesRoot, relativeTo } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';

const blueprintFolder = join(packageRoot, 'src/blueprints');

const ESSENTIALS = [
  'package.json',
  '__addonLocation__/package.json',
  '__testAppLocation__/package.json',
];

let builtIn: Blueprint | undefined;

export function openBuiltInBlueprint(): Blueprint {
  return (builtIn ??= openBlueprint(blueprintFolder));
}

export function chooseBlueprint(project: Project, given?: string): Blueprint {
  if (given !== undefined) return openOwn(project, given);

  const setting = readBlueprintSetting(project);

  if (setting === undefined) return openBuiltInBlueprint();

  if (project.kindOf(setting) !== 'directory')
    throw new CodemodError(
      `${SETTINGS} names the blueprints in ${setting}, which is not a folder. Bring it back, or delete that file to use the built-in blueprints.`,
      { path: SETTINGS },
    );

  return openOwn(project, setting);
}

function openOwn(project: Project, folder: string): Blueprint {
  const location = resolve(project.root, folder);
  const path = relativeTo(project.root, location);
  const shownAs = leavesRoot(path) ? location : path;
  const blueprint = openBlueprint(location, shownAs);
  const missing = ESSENTIALS.find((name) => !blueprint.paths.includes(name));

  // An update from the wrong folder would take all generated files for obsolete.
  if (missing)
    throw new CodemodError(
      `${shownAs} is not a folder of blueprints: it has no ${missing}. The eject command writes one.`,
      { path },
    );

  return blueprint;
}
