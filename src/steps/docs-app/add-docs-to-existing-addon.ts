import type { Step } from '../../toolkit/project/types.js';
import type { Options } from '../../types/index.js';
import { installDependencies } from '../install-dependencies.js';
import { settleVersions } from '../settle-versions.js';
import { isAddonThere } from '../stop-if-addon-exists.js';
import { addDocsPages } from './add-docs-pages.js';
import { createDocsApp } from './create-docs-app.js';

/** The steps that `--docs-app` still needs where the scaffold will stop, because its addon is already there. */
export const addDocsToExistingAddon = [
  createDocsApp,
  addDocsPages,
  ...settleVersions,
  installDependencies,
].map(
  (step): Step<Options> =>
    (project, options) =>
      options.docsApp && isAddonThere(project, options)
        ? step(project, options)
        : [],
);
