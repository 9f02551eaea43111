/**
 * Thrown where rewriting one match would give wrong code. That match stays as it
 * is. The message ends the sentence "This matches the pattern, but …", which the
 * user gets as a todo. Without a message, the match is skipped in silence.
 */
export class UnsafeRewrite extends Error {}
