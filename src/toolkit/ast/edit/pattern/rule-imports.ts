// The `import` and `newImport` of a rule, which say where its names come from.
import { UsageError } from '../../../errors.js';
import {
  evaluateTarget,
  keyOfValue,
  type ModuleReferent,
} from '../../names/referent.js';
import { getModuleLookup } from '../../parse/current-file.js';
import { ParseFailure } from '../../parse/result.js';
import type { NodePath } from '../../paths/path.js';
import type { Node } from '../../syntax/node.js';
import { fileOfSnippet, parseSnippet } from './parse-snippet.js';
import { listOccurrences } from './snippet-names.js';

/** Import declarations or `require`s, as one text or several. */
export type ImportCode = string | readonly string[];

export type RuleImport = Omit<ModuleReferent, 'kind'> & {
  readonly isSingleQuoted: boolean;
  readonly isType: boolean;
  /** Empty for `import 'a'`. */
  readonly local: string;
};

function refusal(code: string): UsageError {
  return new UsageError(
    `Cannot read ${JSON.stringify(code)} as an import. Write it like "import { get } from 'lodash'".`,
  );
}

function parseOne(code: string): RuleImport[] {
  const nodes = typeof code === 'string' && parseSnippet(code, 'statement');

  if (!nodes || nodes instanceof ParseFailure || !fileOfSnippet(nodes))
    throw refusal(code);

  const isSingleQuoted = code.includes("'");
  const isTypeKind = (path: NodePath) => path.peek().importKind === 'type';
  const bare = nodes.filter(
    (node: Node) => node.source && node.specifiers?.length === 0,
  );
  const named = listOccurrences(nodes)
    .filter(({ isDeclaration }) => isDeclaration)
    .map(({ name, path }): RuleImport => {
      const referent = evaluateTarget(path);

      if (!referent) throw refusal(code);

      return {
        ...referent,
        isSingleQuoted,
        isType: isTypeKind(path.parent) || isTypeKind(path.parent.parent),
        local: name,
      };
    });

  if (bare.length + named.length === 0) throw refusal(code);

  return [
    ...bare.map((node) => ({
      isSingleQuoted,
      isType: false,
      local: '',
      members: [],
      source: node.source?.value as string,
    })),
    ...named,
  ];
}

/** Throws a `UsageError` for code that is no import. */
export function parseImports(code: ImportCode | undefined): RuleImport[] {
  return [code ?? []].flat().flatMap(parseOne);
}

/**
 * A text that is the same for all ways to one value. In a run, the module graph
 * follows re-exports. A rule's relative specifier starts at the root.
 */
export function identify(
  source: string,
  members: readonly string[],
  from: 'file' | 'root',
): string {
  return (
    getModuleLookup()?.identify(source, members, from) ??
    keyOfValue(source, members)
  );
}
