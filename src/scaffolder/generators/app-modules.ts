import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Member } from '../workspace/members.js';
import { findScript } from './edit-script.js';
import { appModules } from './listing.js';
import { readScript } from './read-script.js';

/** A test helper that defines an app of its own does not run the other one, so it comes first. */
const STEMS = ['tests/test-helper', 'app/app', 'demo-app/app', 'src/app'];

/** The file in which the app under test lists its `modules`, where it has such a list. */
export function findModuleList(
  project: Project,
  { location }: Member,
): string | undefined {
  return STEMS.flatMap(
    (stem) => findScript(project, childOf(location, stem)) ?? [],
  ).find((path) => {
    const root = readScript(project, path);

    return root && appModules.find(root);
  });
}
