/**
 * A node as a transform holds it: any field can be read, and it can be given to
 * any builder. Code that is checked for `any` uses `Node`.
 */
export type LooseNode = { type: any; [key: string]: any };
