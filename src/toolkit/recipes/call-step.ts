import { isRecord } from '../config/key-path.js';
import { CodemodError } from '../errors.js';
import type { Project } from '../project/types.js';
import { describeFailure } from '../runner/describe-failure.js';
import { withinTime } from '../runner/time-limit.js';
import type { ResolvedRecipe } from './resolve-recipe.js';
import type { FunctionStep, RecipeChange, StepContext } from './types.js';

type StepCall = {
  readonly index: number;
  readonly resolved: ResolvedRecipe;
  readonly seconds: number | undefined;
};

/** The fields of each kind of change that must be text. */
const TEXT_FIELDS = new Map<unknown, string[]>([
  ['abort', []],
  ['create', ['path']],
  ['delete', ['path']],
  ['edit', ['path', 'text']],
  ['error', ['path', 'message']],
  ['move', ['path', 'to']],
  ['note', ['message']],
  ['row', ['table']],
  ['share', ['name']],
  ['stop', []],
  ['task', ['command']],
  ['todo', ['path', 'message']],
  ['write', ['path']],
]);

function checkChange(change: unknown): RecipeChange {
  const given = isRecord(change) ? change : {};
  const { content, kind } = given;
  const fields = TEXT_FIELDS.get(kind);
  const missing = fields?.find((field) => typeof given[field] !== 'string');

  if (!fields)
    throw new CodemodError(
      `A change's "kind" must be one of ${[...TEXT_FIELDS.keys()].join(', ')}.`,
    );
  if (missing)
    throw new CodemodError(
      `A change of the kind ${String(kind)} needs text as its "${missing}".`,
    );
  if (
    (kind === 'create' || kind === 'write') &&
    typeof content !== 'string' &&
    !(content instanceof Uint8Array)
  )
    throw new CodemodError(
      `A change of the kind ${kind} needs text or bytes as its "content".`,
    );

  return (kind === 'task' ? { args: [], ...given } : given) as RecipeChange;
}

/** Calls a step, which may be anyone's untyped code, and names it if it fails. */
export async function callStep(
  { run, title }: FunctionStep,
  { index, resolved, seconds }: StepCall,
  project: Project,
  context: StepContext,
): Promise<RecipeChange[]> {
  try {
    const changes: unknown =
      (await withinTime(seconds, 'The step', (pause) =>
        run(project, resolved.options, {
          ...context,
          choose: (question, choices) =>
            pause(() => context.choose(question, choices)),
        }),
      )) ?? [];

    if (Array.isArray(changes)) return changes.map(checkChange);

    throw new CodemodError(
      'A step must return a list of changes. A transform of source files goes in { transform }.',
    );
  } catch (cause) {
    const known = cause instanceof CodemodError ? cause : undefined;
    const { frame, message } = known ?? describeFailure(cause);
    const label = `step ${index + 1}${title ? ` (${title})` : ''}`;
    const sentence = /[.?!]$/.test(message) ? message : `${message}.`;

    throw new CodemodError(
      `${resolved.recipe.name}, ${label}: ${sentence} Nothing was changed.`,
      { cause, frame, path: known?.path },
    );
  }
}
