import type { ParserOptions, ParserPlugin, ParseResult } from '@babel/parser';

import { CodemodError, errorMessage } from '../../errors.js';
import { babel, wildCode } from '../../libraries.js';
import type { Dialect } from '../syntax/document.js';
import { isModuleDeclaration } from '../syntax/kinds.js';
import type { Token } from '../syntax/location.js';
import {
  type Attempt,
  type Diagnosis,
  type ModuleKind,
  ParseFailure,
  toComments,
  toNode,
} from './result.js';

/** `flow-calls` is Flow in which `f<T>(x)` is a call, and not two comparisons. */
export type Syntax = 'flow' | 'flow-calls' | 'ts' | 'tsx';

const PROPOSALS: ParserPlugin[] = [
  'asyncDoExpressions',
  'decoratorAutoAccessors',
  'deprecatedImportAssert',
  'doExpressions',
  'exportDefaultFrom',
  'functionBind',
  'functionSent',
  'partialApplication',
  'throwExpressions',
];

/** Syntaxes that exclude each other, most common first. */
const VARIANTS: ParserPlugin[][] = [
  ['decorators-legacy', ['pipelineOperator', { proposal: 'minimal' }]],
  ['decorators', ['pipelineOperator', { proposal: 'hack', topicToken: '%' }]],
];

const SYNTAXES: Record<Syntax, ParserPlugin[]> = {
  flow: ['jsx', ['flow', { enums: true } as object]],
  'flow-calls': ['jsx', ['flow', { all: true, enums: true } as object]],
  ts: ['typescript'],
  tsx: ['jsx', 'typescript'],
};

const LENIENT: ParserOptions = {
  allowAwaitOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowNewTargetOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowSuperOutsideMethod: true,
  allowUndeclaredExports: true,
  attachComment: false,
  errorRecovery: true,
};

/** Errors about meaning, which leave the tree sound. oxc does not look for them either. */
const HARMLESS_ERROR_PREFIXES = [
  'DeclarationMissingInitializer',
  'Duplicate',
  'IllegalBreakContinue',
  'InvalidPrivateFieldResolution',
  'Strict',
  'VarRedeclaration',
];

function isHarmless({ reasonCode }: { reasonCode?: string }): boolean {
  return HARMLESS_ERROR_PREFIXES.some((prefix) =>
    reasonCode?.startsWith(prefix),
  );
}

function dialectPlugins(dialect: Dialect): ParserPlugin[] {
  return dialect === 'babylon'
    ? []
    : [['estree', { classFeatures: dialect === 'oxc' }]];
}

function withoutPosition(message: string): string {
  return message.replace(/\.? \(\d+:\d+\)$/, '');
}

function attempt(source: string, parse: () => ParseResult): Attempt {
  try {
    const file = parse();
    const error = file.errors?.find((found) => !isHarmless(found));

    if (error) throw error;

    return {
      comments: toComments(source, file.comments ?? []),
      program: toNode(file.program),
    };
  } catch (error) {
    const message =
      error instanceof RangeError
        ? 'The code is nested too deeply'
        : errorMessage(error);

    return new ParseFailure(
      withoutPosition(message),
      (error as { pos?: number }).pos ?? 0,
    );
  }
}

export function* parseWithBabel(
  source: string,
  syntax: Syntax,
  dialect: Dialect,
): Generator<Attempt> {
  for (const variant of VARIANTS) {
    const plugins = [
      ...dialectPlugins(dialect),
      ...SYNTAXES[syntax],
      ...PROPOSALS,
      ...variant,
    ];

    yield attempt(source, () =>
      babel().parse(source, { ...LENIENT, plugins, sourceType: 'module' }),
    );
  }
}

/** Gives nothing for a text that Babel cannot read in this syntax. */
export function diagnoseWithBabel(
  source: string,
  syntax: Syntax,
  kind: ModuleKind,
): Diagnosis | undefined {
  for (const variant of VARIANTS) {
    const plugins = [...SYNTAXES[syntax], ...PROPOSALS, ...variant];
    const parseLeniently = () =>
      babel().parse(source, { ...LENIENT, plugins, sourceType: 'module' });
    let file;

    try {
      file = babel().parse(source, {
        attachComment: false,
        errorRecovery: true,
        plugins,
        sourceType: kind,
      });
    } catch {
      continue;
    }

    const errors = (file.errors ?? []).map((error) => ({
      message: withoutPosition(errorMessage(error)),
      offset: error.pos,
    }));

    // Babel also recovers from faults of grammar, which mean that the syntax is another.
    if (
      errors.length > 0 &&
      attempt(source, parseLeniently) instanceof ParseFailure
    )
      continue;

    return {
      errors,
      hasModuleSyntax: file.program.body.some(isModuleDeclaration),
    };
  }

  return undefined;
}

/** The tokens of a text, in the first of the syntaxes that reads it. Comments are among them. */
export function tokenizeWithBabel(
  source: string,
  syntaxes: readonly Syntax[],
): Token[] {
  let failure: unknown;

  for (const syntax of syntaxes) {
    for (const variant of VARIANTS) {
      const plugins = [...SYNTAXES[syntax], ...PROPOSALS, ...variant];

      try {
        return babel().parse(source, {
          ...LENIENT,
          plugins,
          sourceType: 'unambiguous',
          tokens: true,
        }).tokens as Token[];
      } catch (error) {
        failure ??= error;
      }
    }
  }

  throw new CodemodError(
    `The transform asked for tokens, and Babel cannot read this file: ${errorMessage(failure)}`,
    { cause: failure },
  );
}

/** Parses with exactly the options that the user gave. */
export function parseWithOptions(
  source: string,
  options: ParserOptions,
): Attempt {
  return attempt(source, () =>
    babel().parse(source, { ...options, attachComment: false, tokens: false }),
  );
}

/** Uses the project's own Babel and config, which runs the project's code. */
export function parseWithProjectBabel(
  source: string,
  path: string,
  dialect: Dialect,
): Attempt {
  return attempt(source, () =>
    wildCode()
      .getParserSync(path, {
        attachComment: false,
        plugins: dialectPlugins(dialect),
      })
      .parse(source),
  );
}
