import { setFlagsFromString } from 'node:v8';

/** Each with the last major version of Node that it was tried on. V8 prints an error for a flag that it lacks. */
const FLAGS: readonly [flag: string, lastNode: number][] = [
  // With every core busy, the optimising compiler competes with the work. So it
  // waits for code that is hot for longer, and inlines less.
  ['--interrupt-budget=1000000', 20],
  ['--max-inlined-bytecode-size-cumulative=150', 20],
  // The trees of large files grow old. Little else is alive, so collecting them early is cheap.
  ['--heap-growing-percent=20', 24],
];

let isTuned = false;

/** Any V8 flag makes Node recompile its own modules, so this waits until they are loaded. */
export function tuneV8(): void {
  if (isTuned) return;
  isTuned = true;

  const node = parseInt(process.versions.node);

  for (const [flag, lastNode] of FLAGS)
    if (node <= lastNode) setFlagsFromString(flag);
}
