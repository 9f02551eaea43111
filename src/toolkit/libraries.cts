// Libraries that most runs never need. Steps are synchronous, so they cannot
// use `import()`. A `require` in a CommonJS file loads on first use, also once
// the executable is bundled.
import type * as Prisma from '@mrleebo/prisma-ast';
import type CrossSpawn from 'cross-spawn';
import type * as Diff from 'diff';
import type * as Glob from 'glob';
import type * as Yaml from 'yaml';

export = {
  crossSpawn: (): typeof CrossSpawn =>
    require('cross-spawn') as typeof CrossSpawn,
  diff: (): typeof Diff => require('diff') as typeof Diff,
  glob: (): typeof Glob => require('glob') as typeof Glob,
  prisma: (): typeof Prisma => require('@mrleebo/prisma-ast') as typeof Prisma,
  yaml: (): typeof Yaml => require('yaml') as typeof Yaml,
};
