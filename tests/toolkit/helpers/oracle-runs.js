// How far the oracles search. `npm run test:oracles` takes both variables.
const { ORACLE_SCALE, ORACLE_SEED = 1 } = process.env;

/** Far apart, so that runs with different seeds share no trial. */
export const SEED = Number(ORACLE_SEED) * 10_000_000;

export function runsOf(quickRuns) {
  return Math.ceil(quickRuns * Number(ORACLE_SCALE ?? 1));
}

/** A long run prints how its edits ended. */
export function report(counts) {
  if (ORACLE_SCALE) console.log('     ', counts);
}
