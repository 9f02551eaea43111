// create-v2-addon-repo/toolkit. All of it is documented in docs/writing-codemods/steps.md, docs/writing-codemods/recipes.md and docs/writing-codemods/helpers.md.
import {
  type BlueprintContext,
  openBlueprint,
  renderBlueprint as render,
  type RenderedFile,
} from './blueprint/render-blueprint.js';
import { lazyRequire } from './lazy-require.js';
import type * as Graph from './modules/graph.js';
import { addDependencies as add } from './packages/add-dependencies.js';
import { removeDependencies as remove } from './packages/remove-dependencies.js';
import { startingFromProject } from './steps/check-repeated-edits.js';
import type * as MoveModule from './recipes/refactorings/move-module.js';
import type * as RenameExport from './recipes/refactorings/rename-export.js';
import type * as TransformFiles from './recipes/transform-files.js';
import type * as MatchFiles from './runner/match-files.js';

export { SOURCE_EXTENSIONS } from './ast/parse/embedded-scripts.js';
export { projectFlags, runProgram } from './cli/parser.js';
export { printRun } from './cli/print-run.js';
export { readEnv, removeEnvValue, setEnvValue } from './config/env.js';
export type { Value } from './config/key-path.js';
export { findJsonLine, readJson } from './config/parse-json.js';
export { readYaml, readYamlDocuments } from './config/parse-yaml.js';
export {
  addPrismaEnum,
  addPrismaField,
  addPrismaGenerator,
  addPrismaIndex,
  addPrismaModel,
  addPrismaModelAttribute,
  setPrismaDataSource,
} from './config/prisma.js';
export { produceSchema } from './config/produce-schema.js';
export { removeJsonValue } from './config/remove-json-value.js';
export { removeYamlValue } from './config/remove-yaml-value.js';
export { setJsonValue } from './config/set-json-value.js';
export { setYamlValue } from './config/set-yaml-value.js';
export { writeJson } from './config/write-json.js';
export { CodemodError, UsageError } from './errors.js';
export type { ModuleGraph } from './modules/graph.js';
export { packageOf } from './modules/specifier.js';
export { install } from './packages/add-dependencies.js';
export { runSteps } from './steps/run-steps.js';
export type { Change, Project, Report, Step } from './project/types.js';
export { undo } from './project/undo.js';
export { dependsOn, hasFile } from './recipes/applicability.js';
export { checkExamples } from './recipes/check-examples.js';
export { defineRecipe } from './recipes/define-recipe.js';
export type { RecipeReport } from './recipes/report.js';
export { runRecipe } from './recipes/run-recipe.js';
export type { Recipe, RecipeChange } from './recipes/types.js';

export function renderBlueprint(
  folder: string,
  context: BlueprintContext,
): RenderedFile[] {
  return render(openBlueprint(folder), context);
}

export const addDependencies: typeof add = startingFromProject(add);

export const removeDependencies: typeof remove = startingFromProject(remove);

const files = lazyRequire<typeof MatchFiles>(
  './runner/match-files.js',
  import.meta.url,
);

/** The sorted paths of the files that match a glob, less what git ignores. */
export const findFiles: typeof MatchFiles.matchFiles = (...args) =>
  files().matchFiles(...args);

const engine = lazyRequire<typeof TransformFiles>(
  './recipes/transform-files.js',
  import.meta.url,
);

/** The engine loads on first use. */
export const transformFiles: typeof TransformFiles.transformFiles =
  startingFromProject((...args) => engine().transformFiles(...args));

const graph = lazyRequire<typeof Graph>('./modules/graph.js', import.meta.url);
const move = lazyRequire<typeof MoveModule>(
  './recipes/refactorings/move-module.js',
  import.meta.url,
);
const rename = lazyRequire<typeof RenameExport>(
  './recipes/refactorings/rename-export.js',
  import.meta.url,
);

export const createModuleGraph: typeof Graph.createModuleGraph = (project) =>
  graph().createModuleGraph(project);

export const moveModule: typeof MoveModule.moveModule = startingFromProject(
  (...args) => move().moveModule(...args),
);

export const renameExport: typeof RenameExport.renameExport =
  startingFromProject((...args) => rename().renameExport(...args));
