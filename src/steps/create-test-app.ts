import { writePackage } from '../scaffolder/rendering/render-part.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';

export function createTestApp(project: Project, options: Options): Change[] {
  return writePackage(project, options, 'testApp');
}
