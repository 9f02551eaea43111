// One match of a pattern must not fail its file. Whether an edit is legal may
// depend on what the transform does next, as when it makes the function around a
// new `await` async. So the output is judged, and the transform then runs again
// without the edits that broke it.
import { findMentions, resolveAt } from '../ast/names/references.js';
import type { PatternEdit } from '../ast/parse/current-file.js';
import { NodePath } from '../ast/paths/path.js';
import type { Node } from '../ast/syntax/node.js';
import type { Work } from './apply-to-scripts.js';

/** One run of a transform on one text. */
export type Attempt = {
  readonly edits: readonly PatternEdit[];
  /** Why the output does not parse. */
  readonly error?: unknown;
  readonly parseOutput: () => Node | undefined;
};

/** By an edit's id, the reason to leave it. */
export type Vetoes = ReadonlyMap<string, string>;

/** Each culprit takes about log₂ of the number of edits. */
const MAX_ATTEMPTS = 100;

const ILLEGAL = 'the result would not be legal there';
const UNTRIED =
  'too many results in this file are not legal to tell whether this one is';

function usesUndeclared(file: Node, name: string): boolean {
  return findMentions(new NodePath(file), name).some(
    (mention) => !resolveAt(mention, name),
  );
}

/** The edits that took away a declaration which the output still needs. */
function vetoLostDeclarations({ edits, parseOutput }: Attempt): Vetoes {
  const suspects = edits.filter(({ lostNames }) => lostNames.length > 0);
  const file = suspects.length > 0 ? parseOutput() : undefined;

  return new Map(
    suspects.flatMap(({ id, lostNames }) => {
      const name = file && lostNames.find((own) => usesUndeclared(file, own));

      return name ? [[id, `the code around it still uses ${name}`]] : [];
    }),
  );
}

/** Gives the attempt that counts. It has an error only if the output fails without any edit of a pattern, too. */
export function* leaveFailingEdits<Result extends Attempt>(
  run: (vetoes: Vetoes) => Work<Result>,
): Work<Result> {
  const vetoes = new Map<string, string>();
  let count = 0;

  function attempt(): Work<Result> {
    count++;

    return run(new Map(vetoes));
  }

  function veto(edits: readonly PatternEdit[], reason: string): void {
    for (const { id } of edits) vetoes.set(id, reason);
  }

  /** Lifts the vetoes of as many of the edits as the output can take. */
  function* admit(edits: readonly PatternEdit[], best: Result): Work<Result> {
    if (edits.length < 2) return best;

    const middle = edits.length >> 1;

    for (const half of [edits.slice(0, middle), edits.slice(middle)]) {
      if (count >= MAX_ATTEMPTS) {
        veto(half, UNTRIED);
        continue;
      }

      for (const { id } of half) vetoes.delete(id);

      const result = yield* attempt();

      if (result.error) veto(half, ILLEGAL);
      best = result.error ? yield* admit(half, best) : result;
    }

    return best;
  }

  function* findLegal(): Work<Result> {
    let failed = yield* attempt();

    if (failed.error && failed.edits.some(({ doubt }) => doubt)) {
      for (const { doubt, id } of failed.edits)
        if (doubt) vetoes.set(id, doubt);
      failed = yield* attempt();
    }

    if (!failed.error || failed.edits.length === 0) return failed;

    const edits = [
      ...new Map(failed.edits.map((edit) => [edit.id, edit])).values(),
    ];

    veto(edits, ILLEGAL);

    const bare = yield* attempt();

    if (bare.error) return failed;

    const best = yield* admit(edits, bare);

    return count >= MAX_ATTEMPTS ? yield* attempt() : best;
  }

  for (;;) {
    const result = yield* findLegal();
    const lost = result.error ? undefined : vetoLostDeclarations(result);

    if (!lost?.size) return result;
    for (const [id, reason] of lost) vetoes.set(id, reason);
  }
}
