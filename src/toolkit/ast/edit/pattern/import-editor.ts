// Spells a replacement's imported names as one file does, and afterwards mends that file's imports.
import { isMentioned, numberUntilFree } from '../../names/capture.js';
import { listFunctionsAround } from '../../names/owners.js';
import {
  findMentions,
  isBlockParam,
  refreshScopes,
  resolve,
  variableNameOf,
} from '../../names/references.js';
import { evaluateTarget, findSoleDeclaration } from '../../names/referent.js';
import { getModuleLookup } from '../../parse/current-file.js';
import type { NodePath } from '../../paths/path.js';
import type { Scope } from '../../paths/scope.js';
import { endsParagraph } from '../../print/blank-lines.js';
import { singleQuoted } from '../../print/style.js';
import { isImportSpecifier } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import { addRequire } from '../add-require.js';
import {
  addSideEffectImport,
  ensureImport,
  isTypeKind,
  listDeclarations,
} from '../imports.js';
import { findModuleSystem, type ModuleSystem } from '../module-system.js';
import { type Rooted, tryToRename } from '../names.js';
import { removeIfUnused } from '../remove-unused.js';
import type { LocatedMatch } from './find-matches.js';
import { findImportOf, identityOf } from './follow-imports.js';
import { isWithin } from './reach.js';
import type { Rule } from './rule.js';
import { identify, parseImports, type RuleImport } from './rule-imports.js';
import type { NewSpelling, Occurrence } from './snippet-names.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

/** The variable that stands for a rule's import in this file. */
type Local = {
  readonly name: string;
  /** What to import, unless the file has that already. */
  readonly missing?: { readonly source: string };
};

export class ImportEditor {
  readonly #imports: readonly RuleImport[];
  readonly #locals = new Map<RuleImport, Local>();
  readonly #newImports: readonly RuleImport[];
  /** The variables that edited matches used, by the scope that declares them. */
  readonly #oldNames = new Map<Scope<NodePath>, Set<string>>();
  readonly #program: NodePath;
  readonly #root: Rooted;
  /** As the file was before the edits, which may take away its only `require`. */
  readonly #system: ModuleSystem | undefined;
  #hasEdits = false;

  constructor(rule: Rule, program: NodePath) {
    this.#imports = parseImports(rule.import);
    this.#newImports = parseImports(rule.newImport);
    this.#program = program;
    this.#root = { getAST: () => [program] };
    this.#system =
      program.scope && (this.#imports.length > 0 || this.#newImports.length > 0)
        ? findModuleSystem(program)
        : undefined;
  }

  /** `undefined` for a name that the rule does not import. */
  spell(occurrence: Occurrence, found: LocatedMatch): NewSpelling | undefined {
    const fresh = findImportOf(occurrence, this.#newImports);
    const item = fresh ?? findImportOf(occurrence, this.#imports);

    if (!item) return undefined;

    const asMatched = fresh
      ? undefined
      : spellAsMatched(occurrence, item, found);

    if (asMatched) return asMatched;

    const { name } = this.#localFor(item, occurrence.members.length > 0);
    const scope =
      resolve(found.path, name) ?? resolve(found.path, name, 'type');

    if (scope?.isGlobal === false || isBlockParam(found.path, name))
      throw new UnsafeRewrite(`another ${name} hides the import there`);

    const [declaration] = scope?.getBindings()[name] ?? [];
    const isTooEarly =
      declaration?.parent.peek().type !== 'FunctionDeclaration' &&
      !isImportSpecifier(declaration?.parent.peek()) &&
      (declaration?.peek().start ?? 0) >
        (found.path.peek().start ?? Infinity) &&
      listFunctionsAround(found.path).length === 0;

    if (isTooEarly) throw new UnsafeRewrite(`${name} is declared further down`);

    // In the file that declares a new import, the match may be what that stands for.
    if (
      fresh &&
      declaration &&
      isWithin(found.path, [declaration.parent.peek()])
    )
      throw new UnsafeRewrite(`it lies within ${name}, which would use itself`);

    return { length: 0, text: name };
  }

  /** Call it before the edit, and call what it gives once that has succeeded. */
  prepare({ importedStarts = [] }: LocatedMatch): () => void {
    const used = importedStarts.flatMap((path) => {
      const name = variableNameOf(path.peek());
      const scope =
        name && (resolve(path, name) ?? resolve(path, name, 'type'));

      return scope ? { name, scope } : [];
    });

    return () => {
      this.#hasEdits = true;
      for (const { name, scope } of used)
        this.#oldNames.set(
          scope,
          (this.#oldNames.get(scope) ?? new Set<string>()).add(name),
        );
    };
  }

  /** Adds the imports that the edits need, and removes those that they left unused. */
  finish(): void {
    if (!this.#hasEdits || !this.#program.scope) return;

    const root = this.#root;
    const hadImports = listDeclarations(root).length > 0;
    const added = [...this.#locals].filter(
      ([, { missing, name }]) =>
        missing && findMentions(this.#program, name).length > 0,
    );

    for (const item of this.#newImports.filter(({ local }) => !local))
      this.#add(item, { missing: { source: this.#locate(item) }, name: '' });
    for (const [item, local] of added) this.#add(item, local);

    const last = listDeclarations(root).at(-1);

    if (last && !hadImports) endsParagraph.add(last.peek());
    this.#removeOldNames();

    // The name that the rule asks for may have been that of the old import.
    for (const [item, { name }] of added)
      if (name !== item.local) tryToRename(root, name, item.local);
  }

  /** Throws where the rule has an import for its effects, and the file can take none. */
  checkSideEffectImports(): void {
    for (const { local, source } of this.#newImports)
      if (!local) this.#checkCanImport(source);
  }

  #checkCanImport(name: string): void {
    if (this.#system === 'script')
      throw new UnsafeRewrite(
        `this code is no module, and cannot import ${name}`,
      );
  }

  #removeOldNames(): void {
    for (const [scope, names] of this.#oldNames) {
      for (const name of names) {
        const [declaration] = scope.getBindings()[name] ?? [];

        if (declaration && evaluateTarget(declaration))
          removeIfUnused(scope, name);
      }
    }
  }

  #add(item: RuleImport, { missing, name }: Local): void {
    const root = this.#root;
    const { isSingleQuoted, isType, members } = item;
    const source = missing?.source as string;
    const [exported = '*'] = members;
    const literals: Node[] = [];

    if (this.#system === 'commonjs' || members.length > 1)
      literals.push(
        addRequire(this.#program, { local: name, members, source }),
      );
    else if (name) ensureImport(root, source, exported, name, { isType });
    else addSideEffectImport(root, source);

    literals.push(
      ...listDeclarations(root, source).map((path) => path.peek().source!),
    );
    for (const literal of literals)
      if (isSingleQuoted && !originOf(literal)) singleQuoted.add(literal);
    refreshScopes(this.#program);
  }

  #locate({ source }: RuleImport): string {
    const lookup = getModuleLookup();

    return lookup ? (lookup.relocate(source) ?? '') : source;
  }

  #localFor(item: RuleImport, isObject: boolean): Local {
    const local =
      this.#locals.get(item) ??
      this.#findLocal(item, isObject) ??
      this.#chooseLocal(item);

    this.#locals.set(item, local);

    return local;
  }

  /**
   * A variable at the top of the file that is this very value.
   *
   * @param isObject Whether the replacement only reads a member of it.
   */
  #findLocal(item: RuleImport, isObject: boolean): Local | undefined {
    const { scope } = this.#program;
    const wanted = identify(item.source, item.members, 'root');

    refreshScopes(this.#program);

    for (const name in { ...scope?.getBindings(), ...scope?.getTypes() }) {
      if (getModuleLookup()?.identifyLocal(name) === wanted) return { name };

      const [declaration] = scope.getBindings()[name] ?? [];
      const referent = declaration && evaluateTarget(declaration);

      if (
        !referent ||
        identify(referent.source, referent.members, 'file') !== wanted
      )
        continue;
      if (!findSoleDeclaration(scope, name)) continue;

      const { parent } = declaration;
      const isImport = isImportSpecifier(parent.peek());

      // A namespace cannot be called, as a default export can.
      if (
        isImport &&
        !isObject &&
        (referent.members.length === 0) !== (item.members.length === 0) &&
        name !== item.local
      )
        continue;

      const isType =
        isImport &&
        [parent, parent.parent].some((path) => isTypeKind(path.peek()));

      if (!isType || item.isType) return { name };
      if (referent.members.join() === item.members.join())
        return { missing: { source: referent.source }, name };
    }

    return undefined;
  }

  #chooseLocal(item: RuleImport): Local {
    const source = this.#locate(item);
    const chosen = [...this.#locals.values()].map(({ name }) => name);

    if (!this.#program.scope)
      throw new UnsafeRewrite(`a template file cannot import ${item.local}`);
    this.#checkCanImport(item.local);
    if (!source)
      throw new UnsafeRewrite(
        `this file would have to import ${item.local} from itself`,
      );

    const name = numberUntilFree(
      item.local,
      (candidate) =>
        chosen.includes(candidate) || isMentioned(this.#program, candidate),
    );

    return { missing: { source }, name };
  }
}

/** After `lo.get` has matched `_.get`, `_.at` is written `lo.at`. */
function spellAsMatched(
  occurrence: Occurrence,
  item: RuleImport,
  { importedStarts = [], spellings, variant }: LocatedMatch,
): NewSpelling | undefined {
  for (let length = occurrence.members.length; length >= 0; length--) {
    const identity = identityOf(occurrence, item, length);
    const spelling =
      variant?.chosen.get(identity) ??
      [...(spellings?.get(identity)?.values() ?? [])].find(({ starts }) =>
        importedStarts.some((start) => starts.has(start.peek())),
      );

    if (spelling) return { length, text: spelling.text };
  }

  return undefined;
}
