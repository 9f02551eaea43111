import { isRecord } from '../config/key-path.js';
import { CodemodError } from '../errors.js';
import {
  checkChange,
  describeValue,
  noteUnusedFields,
  type Shapes,
  STEP_SHAPES,
  text,
} from '../project/check-change.js';
import { checkRepeatedEdits } from '../steps/check-repeated-edits.js';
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

const RECIPE_SHAPES: Shapes<RecipeChange['kind']> = {
  ...STEP_SHAPES,
  row: { table: text, row: { accepts: isRecord, needs: 'an object' } },
  share: { name: text },
};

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

    if (Array.isArray(changes)) {
      const checked = Array.from(changes, (change) =>
        checkChange<RecipeChange>(change, RECIPE_SHAPES),
      );

      return [
        ...checkRepeatedEdits(project, checked),
        ...checked.flatMap(noteUnusedFields),
        ...checked,
      ];
    }

    throw new CodemodError(
      `A step must return a list of changes, but this one returned ${describeValue(changes)}. A transform of source files goes in { transform }.`,
    );
  } catch (cause) {
    const known = cause instanceof CodemodError ? cause : undefined;
    const { frame, message } = known ?? describeFailure(cause);
    const name = title ?? (run.name === 'run' ? '' : run.name);
    const label = `step ${index + 1}${name ? ` (${name})` : ''}`;
    const sentence = /[.?!]$/.test(message) ? message : `${message}.`;

    throw new CodemodError(
      `${resolved.recipe.name}, ${label}: ${sentence} Nothing was changed.`,
      { cause, frame, path: known?.path },
    );
  }
}
