import { setFlagsFromString } from 'node:v8';

let isTuned = false;

/**
 * With every core busy, V8's optimising compiler costs as much as the work on
 * a few thousand files, so it is told to wait for code that is hot for longer.
 * And trees die young, so a young generation that grows fast copies fewer.
 * Any V8 flag makes Node recompile its own modules, hence not at the start.
 */
export function tuneV8(): void {
  if (isTuned) return;
  isTuned = true;

  // V8 prints an error for a flag that it does not have.
  const node = parseInt(process.versions.node);

  for (const f of (process.env['FL'] ?? '--interrupt-budget=1000000').split(' ')) setFlagsFromString(f);
  if (node <= 24) setFlagsFromString('--semi-space-growth-factor=8');
}
