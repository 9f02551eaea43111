/**
 * The ways to make a rule narrower, for where an example shows it to be too wide:
 *
 * - `arity`: a call must have as many arguments as in the example.
 * - `receivers`: the `a` of `a.b()` must be the example's.
 * - `literals`: literals must be the example's, and so must names that the edit drops.
 * - `items`: the example's attributes and properties must all be there.
 */
const CONSTRAINTS = ['arity', 'receivers', 'literals', 'items'] as const;

export type Constraint = (typeof CONSTRAINTS)[number];

/** Every subset of the constraints, the smaller ones first. */
export function listConstraintSets(): Constraint[][] {
  const sets: Constraint[][] = [[]];

  for (const constraint of CONSTRAINTS)
    sets.push(...sets.map((set) => [...set, constraint]));

  return sets.sort((a, b) => a.length - b.length);
}
