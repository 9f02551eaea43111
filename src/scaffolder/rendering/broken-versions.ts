import { type Dependency, versions } from './versions.js';

/** Versions that a dependency's own range accepts, although they do not work. */
export type BrokenVersions = {
  readonly broken: string;
  /** What they do, to end the sentence "…, which". */
  readonly effect: string;
  readonly name: string;
  /** The package that asks for `name`, its versions that do so, and the range that they ask for. */
  readonly parent: {
    readonly asksFor: string;
    readonly name: string;
    readonly range: string;
  };
  readonly replacement: string;
  /** The direct dependency that is, or depends on, the parent. */
  readonly through: Dependency;
};

export const brokenVersions: readonly BrokenVersions[] = [
  {
    broken: `>${versions['@volar/typescript']} <2.5.0`,
    effect: 'crashes ember-tsc',
    name: '@volar/typescript',
    parent: {
      asksFor: '~2.4.30',
      name: '@glint/ember-tsc',
      range: versions['@glint/ember-tsc'],
    },
    replacement: versions['@volar/typescript'],
    through: '@glint/ember-tsc',
  },
  {
    broken: '9.0.0',
    effect: 'crashes Testem',
    name: 'get-stream',
    parent: { asksFor: '^9.0.0', name: 'execa', range: '^9.6.1' },
    replacement: '^9.0.1',
    through: 'testem',
  },
  {
    broken: '>=8.57.1 <8.58.0',
    effect: 'rejects TypeScript 6 as a peer',
    name: '@typescript-eslint/tsconfig-utils',
    parent: { asksFor: '^8.57.1', name: 'ember-eslint-parser', range: '0.16' },
    replacement: '^8.58.0',
    through: 'eslint-plugin-ember',
  },
];
