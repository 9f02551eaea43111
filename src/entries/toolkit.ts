// create-v2-addon-repo/toolkit. All of it is documented in docs/steps.md, docs/recipes.md and docs/helpers.md.
import {
  type BlueprintContext,
  openBlueprint,
  renderBlueprint as render,
  type RenderedFile,
} from '../toolkit/blueprint/render-blueprint.js';
import libraries from '../toolkit/runner/libraries.cjs';
import type { transformProject } from '../toolkit/runner/transform-project.js';

export { projectFlags, runProgram } from '../toolkit/cli/parser.js';
export { printRun } from '../toolkit/cli/print-run.js';
export { readEnv, removeEnvValue, setEnvValue } from '../toolkit/config/env.js';
export type { Value } from '../toolkit/config/key-path.js';
export { findJsonLine, readJson } from '../toolkit/config/parse-json.js';
export { readYaml } from '../toolkit/config/parse-yaml.js';
export {
  addPrismaEnum,
  addPrismaField,
  addPrismaGenerator,
  addPrismaIndex,
  addPrismaModel,
  addPrismaModelAttribute,
  setPrismaDataSource,
} from '../toolkit/config/prisma.js';
export { produceSchema } from '../toolkit/config/produce-schema.js';
export { removeJsonValue } from '../toolkit/config/remove-json-value.js';
export { removeYamlValue } from '../toolkit/config/remove-yaml-value.js';
export { setJsonValue } from '../toolkit/config/set-json-value.js';
export { setYamlValue } from '../toolkit/config/set-yaml-value.js';
export { writeJson } from '../toolkit/config/write-json.js';
export { CodemodError, UsageError } from '../toolkit/errors.js';
export {
  addDependencies,
  install,
} from '../toolkit/packages/add-dependencies.js';
export { runSteps } from '../toolkit/project/run-steps.js';
export type {
  Change,
  Project,
  Report,
  Step,
} from '../toolkit/project/types.js';
export { undo } from '../toolkit/project/undo.js';
export { dependsOn, hasFile } from '../toolkit/recipes/applicability.js';
export { checkExamples } from '../toolkit/recipes/check-examples.js';
export { defineRecipe } from '../toolkit/recipes/define-recipe.js';
export type { RecipeReport } from '../toolkit/recipes/results.js';
export { runRecipe } from '../toolkit/recipes/run-recipe.js';
export type { Recipe, RecipeChange } from '../toolkit/recipes/types.js';

export function renderBlueprint(
  folder: string,
  context: BlueprintContext,
): RenderedFile[] {
  return render(openBlueprint(folder), context);
}

/** The engine loads on first use. */
export const transformFiles: typeof transformProject = (...args) =>
  (libraries.transformProject() as typeof transformProject)(...args);
