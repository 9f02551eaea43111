import { isRecord } from '../config/key-path.js';
import { CodemodError } from '../errors.js';
import type { Project } from '../project/types.js';
import { describeFailure } from '../runner/describe-failure.js';
import type { Plan } from './plan.js';
import type {
  OptionValues,
  RecipeChange,
  StepContext,
  StepFunction,
} from './types.js';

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

function check(change: unknown): RecipeChange {
  const own = isRecord(change) ? change : {};
  const { content, kind } = own;
  const fields = TEXT_FIELDS.get(kind);
  const missing = fields?.find((field) => typeof own[field] !== 'string');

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

  return (kind === 'task' ? { args: [], ...own } : own) as RecipeChange;
}

/** Calls a step, which may be anyone's untyped code, and names it if it fails. */
export async function callStep(
  {
    run,
    title,
  }: { run: StepFunction<OptionValues>; title?: string | undefined },
  { index, plan }: { index: number; plan: Plan },
  project: Project,
  context: StepContext,
): Promise<RecipeChange[]> {
  try {
    const changes: unknown = (await run(project, plan.options, context)) ?? [];

    if (Array.isArray(changes)) return changes.map(check);

    throw new CodemodError(
      'A step must return a list of changes. A transform of source files goes in { transform }.',
    );
  } catch (cause) {
    const own = cause instanceof CodemodError ? cause : undefined;
    const { frame, message } = own ?? describeFailure(cause);

    throw new CodemodError(
      `${plan.recipe.name}, step ${index + 1}${title ? ` (${title})` : ''}: ${message.replace(/(?<![.?!])$/, '.')} Nothing was changed.`,
      { cause, frame, path: own?.path },
    );
  }
}
