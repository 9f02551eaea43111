// Parsing is synchronous, and most runs need only one of these.
import { createRequire } from 'node:module';

import type * as Babel from '@babel/parser';
import type * as Glimmer from '@glimmer/syntax';
import type * as ContentTag from 'content-tag';
import type * as Oxc from 'oxc-parser';

import type { WildCode } from './parse/wild-code.js';

const require = createRequire(import.meta.url);

function lazy<Library>(name: string): () => Library {
  let library: Library | undefined;

  return () => (library ??= require(name) as Library);
}

export const babel = lazy<typeof Babel>('@babel/parser');
export const contentTag = lazy<typeof ContentTag>('content-tag');
export const glimmer = lazy<typeof Glimmer>('@glimmer/syntax');
export const oxc = lazy<typeof Oxc>('oxc-parser');
export const wildCode = lazy<WildCode>('babel-parse-wild-code');
