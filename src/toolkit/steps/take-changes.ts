import { CodemodError } from '../errors.js';
import {
  checkChange,
  describeValue,
  noteUnusedFields,
  STEP_SHAPES,
} from '../project/check-change.js';
import { checkRepeatedEdits } from './check-repeated-edits.js';
import type { Change, Project, Step } from '../project/types.js';

/** A generator or a set serves as a list. */
function isList(value: unknown): value is Iterable<unknown> {
  return (
    typeof value === 'object' &&
    !!value &&
    Symbol.iterator in value &&
    !(value instanceof Map)
  );
}

/** Calls a step of `runSteps`, and names it if it gives anything but changes. */
export function* takeChanges<Options>(
  step: Step<Options>,
  index: number,
  project: Project,
  options: Options,
): Generator<Change> {
  function refuse(reason: string, path?: string): never {
    const name = step?.name ? ` (${step.name})` : '';

    throw new CodemodError(
      `Step ${index + 1}${name}: ${reason} Nothing was changed.`,
      { path },
    );
  }

  function orRefuse<T>(check: () => T): T {
    try {
      return check();
    } catch (error) {
      refuse((error as CodemodError).message, (error as CodemodError).path);
    }
  }

  const check = (change: unknown) =>
    orRefuse(() => checkChange(change, STEP_SHAPES));

  if (typeof step !== 'function')
    refuse(`A step must be a function, but is ${describeValue(step)}.`);

  const returned: unknown = step(project, options);

  if (returned instanceof Promise) {
    // Its rejection would end the process, and hide the message.
    returned.catch(() => {});
    refuse(
      'A step must return a list of changes, but this one returned a promise. A step that waits belongs in a recipe.',
    );
  }

  if (!isList(returned))
    refuse(
      `A step must return a list of changes, which may be empty, but this one returned ${describeValue(returned)}.`,
    );

  if (Array.isArray(returned)) {
    const changes = Array.from(returned, check);

    yield* orRefuse(() => checkRepeatedEdits(project, changes));
    yield* changes.flatMap(noteUnusedFields);
    yield* changes;
  } else {
    // A generator sees each of its changes before it makes the next.
    for (const given of returned) {
      const change = check(given);

      yield* [...noteUnusedFields(change), change];
    }
  }
}
