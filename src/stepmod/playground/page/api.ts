import type { Answer, CallName, Question } from '../protocol.js';

export async function call<Name extends CallName>(
  name: Name,
  question: Question<Name>,
): Promise<Answer<Name>> {
  let message =
    'The playground has stopped. Start it again, and open its new address.';

  try {
    const response = await fetch(`/api/${name}${location.search}`, {
      body: JSON.stringify(question),
      headers: { 'content-type': 'application/json' },
      method: 'POST',
    });

    if (response.ok) return (await response.json()) as Answer<Name>;
    message = await response.text();
  } catch {
    // The message above says so.
  }

  return { trouble: { message, pane: name === 'run' ? 'codemod' : 'input' } };
}

/** Runs `work` after a pause in the calls, and never twice at once. A call during a run gives one more. */
export function settle(
  milliseconds: number,
  work: (isLatest: () => boolean) => Promise<void>,
): () => void {
  let running = Promise.resolve();
  let latestTurn = 0;

  return () => {
    latestTurn++;

    const turn = latestTurn;
    const isLatest = () => turn === latestTurn;

    setTimeout(() => {
      running = running
        .then(() => (isLatest() ? work(isLatest) : undefined))
        .catch(reportError);
    }, milliseconds);
  };
}
