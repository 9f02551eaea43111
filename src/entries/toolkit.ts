// create-v2-addon-repo/toolkit. All of it is documented in docs/recipes.md and docs/helpers.md.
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
export { CodemodError } from '../toolkit/errors.js';
export {
  addDependencies,
  install,
} from '../toolkit/packages/add-dependencies.js';
export type { Project } from '../toolkit/project/types.js';
export { dependsOn, hasFile } from '../toolkit/recipes/applicability.js';
export { checkExamples } from '../toolkit/recipes/check-examples.js';
export { defineRecipe } from '../toolkit/recipes/define-recipe.js';
export type { RecipeReport } from '../toolkit/recipes/results.js';
export { runRecipe } from '../toolkit/recipes/run-recipe.js';
export type { Recipe, RecipeChange } from '../toolkit/recipes/types.js';
