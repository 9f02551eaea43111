// With `import { get } from 'm'`, the pattern `get($A)` stands for one pattern for
// each way in which a file spells that function: `get($A)`, `m.get($A)`, `fetch($A)`.
import {
  escapes,
  isDeclaration,
  listModuleUses,
  listUsesByMarkup,
} from '../../names/module-uses.js';
import {
  findReferences,
  programAt,
  templateNameOf,
  variableNameOf,
} from '../../names/references.js';
import { readAccess } from '../../names/referent.js';
import { getModuleLookup } from '../../parse/current-file.js';
import type { NodePath } from '../../paths/path.js';
import { todo, todoOnce } from '../../paths/todo.js';
import { print } from '../../print/printer.js';
import { isGlimmer, isTransparent } from '../../syntax/kinds.js';
import { nameIn } from '../../syntax/literals.js';
import type { Node } from '../../syntax/node.js';
import { listStatements } from '../imports.js';
import { findChainStart } from '../remove-unused.js';
import type { Match } from './match.js';
import { identify, type RuleImport } from './rule-imports.js';
import { listOccurrences, type Occurrence, respell } from './snippet-names.js';

/** One way in which a file writes a value. */
export type Spelling = {
  readonly text: string;
  /** Where the file has it: the path of the first name of each use, by its node. */
  readonly starts: Map<Node, NodePath>;
};

/** By the value's identity, and then by the text. */
export type Spellings = ReadonlyMap<string, ReadonlyMap<string, Spelling>>;

/** A pattern in one file's spelling. */
export type Variant = {
  readonly code: string;
  /** By the value's identity. */
  readonly chosen: ReadonlyMap<string, Spelling>;
};

/** The code of a use, without its comments and layout. */
function spell(node: Node): string {
  const access = readAccess(node);

  if (isTransparent(node) && node.type !== 'ChainExpression')
    return `(${print({ ...node, comments: undefined })})`;
  if (node.type === 'ChainExpression') return spell(node.expression);
  if (node.type === 'AwaitExpression')
    return `(${print({ ...node, comments: undefined })})`;
  if (!access) return nameIn(node) ?? print({ ...node, comments: undefined });

  const object = spell(node[access.object] as Node);

  if (node.computed)
    return `${object}${node.optional ? '?.' : ''}[${JSON.stringify(access.name)}]`;

  return `${object}${node.optional ? '?.' : '.'}${access.name}`;
}

/** The identity of the first `length` members of a name that a rule imports. */
export function identityOf(
  { members }: Occurrence,
  item: RuleImport,
  length = members.length,
): string {
  return identify(
    item.source,
    [...item.members, ...members.slice(0, length)],
    'root',
  );
}

export function findImportOf(
  { name, scope }: Occurrence,
  imports: readonly RuleImport[],
): RuleImport | undefined {
  return scope ? undefined : imports.find(({ local }) => local === name);
}

/** How a file writes each value that it takes from a module. */
export function findSpellings(
  path: NodePath,
  imports: readonly RuleImport[],
): Spellings {
  const program = programAt(path);
  const spellings = new Map<string, Map<string, Spelling>>();

  function add(identity: string, text: string, use: NodePath): void {
    const byText = spellings.get(identity) ?? new Map<string, Spelling>();
    const spelling = byText.get(text) ?? { starts: new Map(), text };
    const start = findChainStart(use);

    spelling.starts.set(start.peek(), start);
    spellings.set(identity, byText.set(text, spelling));
  }

  for (const { kind, members, path: use, source } of listModuleUses(program)) {
    const node = use.peek();

    if (kind !== 'value' || node.type === 'TSExternalModuleReference') continue;

    // A template's path is one node, so each of its beginnings is added here.
    const segments: string[] = isGlimmer(node)
      ? templateNameOf(node)!.split('.')
      : [spell(node)];

    for (let cut = 0; cut < segments.length; cut++)
      add(
        identify(source, members.slice(0, members.length - cut), 'file'),
        segments.slice(0, segments.length - cut).join('.'),
        use,
      );
  }

  // The file that declares an imported value has it as a variable of its own.
  const lookup = getModuleLookup();
  const { scope } = program;

  for (const { members, source } of imports) {
    const identity = identify(source, members, 'root');
    const names = Object.keys({
      ...scope?.getBindings(),
      ...scope?.getTypes(),
    });
    const own = names.find((name) => lookup?.identifyLocal(name) === identity);

    for (const use of own ? findReferences(scope, own, 'all') : [])
      if (!isDeclaration(use)) add(identity, own as string, use);
  }

  return spellings;
}

/** The longest beginning of a name and its members that has a spelling. */
function findSpelledLength(
  occurrence: Occurrence,
  item: RuleImport,
  has: (identity: string) => boolean,
): number | undefined {
  for (let length = occurrence.members.length; length >= 0; length--)
    if (has(identityOf(occurrence, item, length))) return length;

  return undefined;
}

/** The pattern in each spelling that the file has. None where it lacks one of the imports. */
export function listVariants(
  code: string,
  pattern: readonly Node[],
  imports: readonly RuleImport[],
  spellings: Spellings,
): Variant[] {
  const wanted = new Map<Occurrence, { identity: string; length: number }>();
  let choices = [new Map<string, Spelling>()];

  for (const occurrence of listOccurrences(pattern)) {
    const item = findImportOf(occurrence, imports);

    if (!item) continue;

    const length = findSpelledLength(occurrence, item, (key) =>
      spellings.has(key),
    );

    if (length === undefined) return [];
    wanted.set(occurrence, {
      identity: identityOf(occurrence, item, length),
      length,
    });
  }

  for (const identity of new Set(
    [...wanted.values()].map((each) => each.identity),
  )) {
    choices = choices.flatMap((chosen) =>
      [...(spellings.get(identity)?.values() ?? [])].map((spelling) =>
        new Map(chosen).set(identity, spelling),
      ),
    );
  }

  return choices.map((chosen) => ({
    chosen,
    code:
      respell(pattern, (occurrence) => {
        const { identity = '', length = 0 } = wanted.get(occurrence) ?? {};
        const text = chosen.get(identity)?.text;

        return text === undefined ? undefined : { length, text };
      }) ?? code,
  }));
}

/**
 * The places in a match where an imported name starts. `undefined` where one of
 * them is only spelled alike, as a parameter that hides the import is.
 */
export function findImportedStarts(
  { chosen }: Variant,
  pattern: readonly Node[],
  { codeByPatternNode, nodes }: Match,
): NodePath[] | undefined {
  const starts: NodePath[] = [];

  for (const { name, path, scope } of listOccurrences(pattern)) {
    const candidates = [...chosen.values()].filter(({ starts: all }) =>
      [...all.keys()].slice(0, 1).some((node) => variableNameOf(node) === name),
    );
    const isClosingTag = isInClosingTag(path);

    if (scope || isClosingTag || candidates.length === 0) continue;

    // Where the pattern is a template's name, the match is the node that holds that name.
    const isWhole = pattern[0] === path.peek();
    const code = isWhole ? nodes[0] : codeByPatternNode.get(path.peek());
    const start = candidates
      .map((each) => each.starts.get(code as Node))
      .find(Boolean);

    if (!start) return undefined;
    starts.push(start);
  }

  return starts;
}

function isInClosingTag({ parent }: NodePath): boolean {
  const { type } = parent.peek();

  return type === 'JSXMemberExpression'
    ? isInClosingTag(parent)
    : type === 'JSXClosingElement';
}

/** After a rewrite, reports each line that still uses one of the imports. */
export function reportRemainingUses(
  path: NodePath,
  imports: readonly RuleImport[],
  newImports: readonly RuleImport[],
): void {
  const program = programAt(path);
  const fresh = newImports
    .filter(({ members }) => members.length > 0)
    .map(({ members, source }) => `${identify(source, members, 'root')}\0`);

  // A new import may be a member of the old one, as `{ equal }` is of `assert`.
  const uses = (imports.length > 0 ? listModuleUses(program) : []).filter(
    ({ members, source }) =>
      !fresh.some((own) =>
        `${identify(source, members, 'file')}\0`.startsWith(own),
      ),
  );

  for (const { local, members, source } of imports) {
    const wanted = `${identify(source, members, 'root')}\0`;
    const own = uses.filter((use) => {
      const identity = `${identify(use.source, use.members, 'file')}\0`;

      return (
        identity.startsWith(wanted) ||
        // As `lodash/get` is to `get` of lodash.
        use.source.replace(/\.js$/, '') === [source, ...members].join('/') ||
        (wanted.startsWith(identity) && escapes(use))
      );
    });

    // An import that nothing uses still needs the dependency.
    const isUsed = own.some(({ kind }) => kind === 'value');

    for (const { kind, members: read, path: place } of own) {
      const verb =
        read.length < members.length ? 'may still use' : 'still uses';

      if (
        !isUsed ||
        kind === 'value' ||
        place.peek().type === 'ExportSpecifier'
      )
        todoOnce(place, `This ${verb} ${local} of ${source}.`);
    }

    for (const statement of listStatements(
      { getAST: () => [program] },
      /^ExportAllDeclaration$/,
    )) {
      if (
        wanted.startsWith(
          `${identify(statement.peek().source!.value as string, [], 'file')}\0`,
        )
      )
        todoOnce(statement, `This passes on ${local} of ${source}.`);
    }
  }
}

/** The markup around a script is not searched, so this reports the imports of a rule that it may use. */
export function reportUsesByMarkup(
  path: NodePath,
  imports: readonly RuleImport[],
): void {
  const wanted = imports.map(
    ({ members, source }) => `${identify(source, members, 'root')}\0`,
  );

  for (const use of imports.length > 0
    ? listUsesByMarkup(programAt(path))
    : []) {
    const own = `${identify(use.source, use.members, 'file')}\0`;

    if (
      wanted.some(
        (identity) => identity.startsWith(own) || own.startsWith(identity),
      )
    )
      todo(
        use.path,
        `The rest of the file may use ${use.name} too, and that was not searched.`,
      );
  }
}
