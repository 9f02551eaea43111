import type { Step } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { stopIfAddonExists } from '../stop-if-addon-exists.js';

/** Limits a step to a run with `--docs-app` that will stop because its addon is already there. */
export function forExistingAddon(step: Step<Options>): Step<Options> {
  return (project, options) =>
    options.docsApp &&
    stopIfAddonExists(project, options).some(({ kind }) => kind === 'stop')
      ? step(project, options)
      : [];
}
