// A run compares the project before with the project after. It knows nothing of the steps.
import { lazyRequire } from '../lazy-require.js';
import type { Stage } from '../project/stage.js';
import type { Change } from '../project/types.js';
import type * as CheckLosses from './check-losses.js';
import { findLosses } from './find-losses.js';

const checks = lazyRequire<typeof CheckLosses>(
  './check-losses.js',
  import.meta.url,
);

/**
 * The changes by which references and ignore rules follow what was moved, and a
 * todo for each place that cannot. Throws where git or npm would see other content.
 */
export function checkResult(
  stage: Stage,
  options: CheckLosses.CheckOptions,
): Change[] {
  const losses = findLosses(stage);

  return losses ? checks().checkLosses(stage, losses, options) : [];
}
