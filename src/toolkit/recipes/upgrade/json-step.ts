import { join } from 'node:path';

import type { Value } from '../../config/key-path.js';
import { readJson } from '../../config/parse-json.js';
import { writeJson } from '../../config/write-json.js';
import { CodemodError } from '../../errors.js';
import { loadModule } from '../../runner/load-module.js';
import { toModule } from '../../runner/to-module.js';
import { inFolder } from '../load-recipe.js';
import type { OptionValues, RecipeChange, StepFunction } from '../types.js';
import { JsonApi } from './json-api.js';

type JsonTransform = (
  file: { path: string; json: Value },
  params: { cwd: string; json: (value: unknown) => JsonApi },
) => unknown;

const LOCK_FILE = /(^|\/)(package-lock|npm-shrinkwrap)\.json$/;

/** Takes each JSON file through the codemod in a module, and writes back only what differs. */
export function createJsonStep(module: string): StepFunction<OptionValues> {
  return (project, _options, context) =>
    inFolder(project.root, async () => {
      const transform = toModule(await loadModule(module, 'codemod'), module)
        .default as unknown as JsonTransform;
      const changes: RecipeChange[] = [];

      for (const path of context
        .files()
        .filter((file) => file.endsWith('.json') && !LOCK_FILE.test(file))) {
        let source, json;

        try {
          source = { path, text: project.readText(path) ?? '' };
          json = readJson(source);
        } catch (error) {
          if (!(error instanceof CodemodError)) throw error;
          changes.push({
            kind: 'todo',
            path,
            line: Number(/:(\d+):/.exec(error.message)?.[1] ?? 1),
            message: 'This is not valid JSON, so no codemod has seen it.',
          });
          continue;
        }

        if (typeof json !== 'object' || !json) continue;

        const result = await transform(
          { json, path: join(project.root, path) },
          { cwd: project.root, json: (value) => new JsonApi(value) },
        );

        if (typeof result !== 'object' || !result || result instanceof JsonApi)
          throw new CodemodError(
            `The codemod must return the JSON of ${path}, such as file.json or json(…).root().`,
          );

        const text = writeJson(source, result as Value);

        if (text !== source.text) changes.push({ kind: 'edit', path, text });
      }

      return changes;
    });
}
