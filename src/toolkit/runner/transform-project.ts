import { CodemodError } from '../errors.js';
import type { Change, Project } from '../project/types.js';
import { createApplier } from './apply-transforms.js';
import { findFiles } from './find-files.js';
import { toModule } from './to-module.js';
import {
  hasExtension,
  type Transform,
  type TransformModule,
} from './transform.js';

export type TransformOptions = {
  /** What the transform gets as its third argument. */
  readonly options?: object | undefined;
  /** Files, folders or globs. By default the whole root. */
  readonly paths?: readonly string[] | undefined;
};

/** The changes that a transform makes, for a step to return. A file that fails throws. */
export function transformProject(
  project: Project,
  transform: Transform<any> | TransformModule,
  { options, paths = ['.'] }: TransformOptions = {},
): Change[] {
  const module = toModule(transform, 'The second argument of transformFiles()');
  const apply = createApplier(
    [{ ...module, options }],
    { root: project.root },
    false,
  );

  return findFiles(project, { gitignore: true, ignorePatterns: [], paths })
    .filter(
      ({ isNamed, path }) => isNamed || hasExtension(path, module.extensions),
    )
    .flatMap(({ path }): Change[] => {
      const bytes = project.read(path);
      const result = bytes && apply(path, bytes, true);

      if (!result) return [];
      if (result instanceof Promise)
        throw new CodemodError(
          'A step cannot wait, so its transform must not be async. Put that one in a recipe.',
        );

      if (result.status === 'failed') {
        const { frame, message, stack } = result.failure;

        throw new CodemodError(
          message.startsWith(path) ? message : `${path}: ${message}`,
          { cause: stack, frame, path },
        );
      }

      const messages = result.findings.flatMap(([, finding]) =>
        finding.kind === 'todos'
          ? finding.todos.map(
              ([line, message]) => `${path}:${line}: ${message}`,
            )
          : finding.kind === 'log'
            ? `${path}: ${finding.message}`
            : [],
      );

      return [
        ...messages.map((message): Change => ({ kind: 'note', message })),
        ...(result.status === 'changed'
          ? [{ kind: 'write' as const, path, content: result.output }]
          : []),
      ];
    });
}
