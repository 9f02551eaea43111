// What the page asks, and what it is told. The page imports these types too.

export const languages = [
  'js',
  'jsx',
  'ts',
  'tsx',
  'gjs',
  'gts',
  'hbs',
] as const;

export type Language = (typeof languages)[number];

export type Example = {
  readonly input: string;
  readonly language: Language;
  readonly operation: 'insertAfter' | 'insertBefore' | 'remove' | 'replace';
  readonly wanted: string;
};

export type Pane = 'codemod' | 'input' | 'trial' | 'wanted';

export type Verdict = 'exact' | 'layout' | 'wrong';

export type PaneError = {
  readonly message: string;
  readonly pane: Pane;
  /** From 1. */
  readonly line?: number;
  readonly column?: number;
};

export type TreeNode = {
  readonly children: readonly TreeNode[];
  readonly end: number;
  /** The field of the parent that holds it. */
  readonly key: string;
  readonly label: string;
  readonly start: number;
  readonly type: string;
};

export type Calls = {
  /** `others` are the examples that are not on show. One whose wanted output is its input must not change. */
  learn(job: Example & { others?: readonly Example[] }): {
    code: string;
    notes: readonly string[];
  };
  run(job: Example & { code: string }): {
    before: string;
    logs: readonly string[];
    output: string;
    verdict: Verdict;
  };
  /** Runs the codemod on code that is no example. */
  trial(job: { code: string; input: string; language: Language }): {
    logs: readonly string[];
    output: string;
  };
  tree(example: Example): TreeNode;
  /** `trail` holds the indices of the children on the way to the node. */
  node(job: Example & { trail: readonly number[] }): {
    builder: string;
    finder: string;
  };
};

export type CallName = keyof Calls;

export type Question<Name extends CallName> = Parameters<Calls[Name]>[0];

export type Answer<Name extends CallName = CallName> =
  | { readonly trouble: PaneError; readonly value?: undefined }
  | { readonly trouble?: undefined; readonly value: ReturnType<Calls[Name]> };
