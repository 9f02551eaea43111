import { decodeText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import type { Change, Project } from '../project/types.js';
import { noteUnknownOptions } from '../project/unknown-options.js';
import { createApplier } from '../runner/apply-transforms.js';
import { selectionOf } from '../runner/find-files.js';
import { toModule } from '../runner/to-module.js';
import type {
  TransformModule,
  TransformOrModule,
} from '../runner/transform.js';
import { Pass } from './pass.js';
import { formatMessages } from './report.js';
import { resolveRecipe } from './resolve-recipe.js';
import { Results } from './results.js';
import type { TransformStep } from './types.js';
import { wrapTransform } from './wrap-transform.js';

export type TransformOptions = {
  /** What the transform gets as its third argument. */
  readonly options?: object | undefined;
  /** Files, folders or globs. By default the whole root. */
  readonly paths?: readonly string[] | undefined;
};

function createPass(
  project: Project,
  module: TransformModule,
  paths: readonly string[],
  results: Results,
): Pass {
  const resolved = resolveRecipe({ recipe: wrapTransform(module) });
  const step = resolved.steps[0] as TransformStep;

  return new Pass(
    project,
    [{ index: 0, resolved, scans: {}, step }],
    { onFailure: 'stop', selection: selectionOf(paths), settings: {} },
    results,
  );
}

/**
 * The changes that a transform makes, for a step to return. Its todos become
 * notes, and a file that fails throws. A step cannot wait, so the transform
 * runs in this process and must not be async.
 *
 * @example
 * function updateSources(project: Project) {
 *   return transformFiles(project, transform, { paths: ['src'] });
 * }
 */
export function transformFiles(
  project: Project,
  transform: TransformOrModule,
  settings: TransformOptions = {},
): Change[] {
  const unknown = noteUnknownOptions('transformFiles', settings, [
    'options',
    'paths',
  ]);
  const { options, paths = ['.'] } = settings;
  const module = toModule(transform, 'The second argument of transformFiles()');
  const results = new Results();
  const pass = createPass(project, module, [paths].flat(), results);
  const files = pass.listFilesFor([module]);
  const apply = createApplier(
    [{ ...module, options }],
    { root: project.root },
    false,
  );
  const outputs = new Map<string, Uint8Array>();
  const changes: Change[] = [];

  for (const { isNamed, path } of files) {
    const bytes = project.read(path);

    if (!bytes) continue;

    const result = apply(path, bytes, isNamed);

    if (result instanceof Promise)
      throw new CodemodError(
        'A step cannot wait, so its transform must not be async. Put that one in a recipe.',
      );

    const file = { isNamed, path, shownAs: path };
    const change = pass.accept(file, result, files.length);

    if (change?.kind === 'error' && result.status === 'failed')
      throw new CodemodError(change.message, {
        cause: result.failure.stack,
        frame: change.frame,
        path,
      });
    if (result.status === 'changed') outputs.set(path, result.output);
    if (change) changes.push(change);
  }

  results.relocateTodos((path) => {
    const output = outputs.get(path);

    return output && decodeText(output, path);
  });

  const notes = [
    ...results.notes,
    ...formatMessages(results.listMessages()),
  ].map((message): Change => ({ kind: 'note', message }));

  return [...unknown, ...notes, ...changes];
}
