// Libraries that most runs never need. Each loads at the first call of its function.
import type * as NodeTest from 'node:test';

import type * as Babel from '@babel/parser';
import type * as Prompts from '@clack/prompts';
import type * as Glimmer from '@glimmer/syntax';
import type * as Prisma from '@mrleebo/prisma-ast';
import type * as YarnParsers from '@yarnpkg/parsers';
import type * as ContentTag from 'content-tag';
import type CrossSpawn from 'cross-spawn';
import type * as Diff from 'diff';
import type * as Glob from 'glob';
import type Ignore from 'ignore';
import type * as Jiti from 'jiti';
import type * as Jsonc from 'jsonc-parser';
import type * as Minimatch from 'minimatch';
import type * as Oxc from 'oxc-parser';
import type * as OxcResolver from 'oxc-resolver';
import type * as Semver from 'semver';
import type * as ShellQuote from 'shell-quote';
import type * as Sucrase from 'sucrase';
import type * as Tar from 'tar';
import type * as Yaml from 'yaml';

import type { WildCode } from './ast/parse/wild-code.js';
import { lazyRequire } from './lazy-require.js';

export const babel = lazyRequire<typeof Babel>(
  '@babel/parser',
  import.meta.url,
);
export const contentTag = lazyRequire<typeof ContentTag>(
  'content-tag',
  import.meta.url,
);
export const crossSpawn = lazyRequire<typeof CrossSpawn>(
  'cross-spawn',
  import.meta.url,
);
export const diff = lazyRequire<typeof Diff>('diff', import.meta.url);
export const glimmer = lazyRequire<typeof Glimmer>(
  '@glimmer/syntax',
  import.meta.url,
);
export const glob = lazyRequire<typeof Glob>('glob', import.meta.url);
export const ignore = lazyRequire<typeof Ignore>('ignore', import.meta.url);
export const jiti = lazyRequire<typeof Jiti>('jiti', import.meta.url);
export const jsonc = lazyRequire<typeof Jsonc>('jsonc-parser', import.meta.url);
export const minimatch = lazyRequire<typeof Minimatch>(
  'minimatch',
  import.meta.url,
);
export const nodeTest = lazyRequire<typeof NodeTest>(
  'node:test',
  import.meta.url,
);
export const oxc = lazyRequire<typeof Oxc>('oxc-parser', import.meta.url);
export const oxcResolver = lazyRequire<typeof OxcResolver>(
  'oxc-resolver',
  import.meta.url,
);
export const prisma = lazyRequire<typeof Prisma>(
  '@mrleebo/prisma-ast',
  import.meta.url,
);
export const prompts = lazyRequire<typeof Prompts>(
  '@clack/prompts',
  import.meta.url,
);
export const semver = lazyRequire<typeof Semver>('semver', import.meta.url);
export const shellQuote = lazyRequire<typeof ShellQuote>(
  'shell-quote',
  import.meta.url,
);
export const sucrase = lazyRequire<typeof Sucrase>('sucrase', import.meta.url);
export const tar = lazyRequire<typeof Tar>('tar', import.meta.url);
export const wildCode = lazyRequire<WildCode>(
  'babel-parse-wild-code',
  import.meta.url,
);
export const yaml = lazyRequire<typeof Yaml>('yaml', import.meta.url);
export const yarnParsers = lazyRequire<typeof YarnParsers>(
  '@yarnpkg/parsers',
  import.meta.url,
);
