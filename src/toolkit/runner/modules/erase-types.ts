// Puts spaces in place of TypeScript's or Flow's types. Babel takes several times
// as long to start, and compilers that work on tokens get some modules wrong.
import type {
  ArrowFunctionExpression,
  Class,
  Node,
  Program,
  TSImportEqualsDeclaration,
} from 'oxc-parser';

import {
  declaredNames,
  lowerDeclarations,
  lowerParameterProperties,
} from './lower-typescript.js';
import { isVariable } from './scopes.js';
import { SourceEdits } from './source-edits.js';
import {
  childrenOf,
  isTypeOnly,
  type TypedNode,
  unwrapExport,
} from './typed-node.js';

export type TypedTree = {
  readonly comments: readonly { end: number; start: number }[];
  readonly program: Program;
};

/** The fields whose whole text is a type. */
const TYPE_FIELDS = [
  'predicate',
  'returnType',
  'superTypeArguments',
  'superTypeParameters',
  'typeAnnotation',
  'typeArguments',
  'typeParameters',
  'variance',
];

/** What a line break ends, where it has no semicolon. */
const ENDED_BY_LINE = new Set([
  'ExportDefaultDeclaration',
  'ExpressionStatement',
  'PropertyDefinition',
  'ReturnStatement',
  'ThrowStatement',
  'TSExportAssignment',
  'VariableDeclaration',
]);

const MODIFIER = /\b(abstract|override|private|protected|public|readonly)\b/g;

class Eraser {
  readonly #ancestors: TypedNode[] = [];
  /** The source without its comments, to find tokens in. */
  readonly #code: string;
  readonly #deferredFields = new Set<TypedNode>();
  readonly #edits: SourceEdits;
  /** Each `import a = b`, which stays only if `a` is used as a value. */
  readonly #aliases: TSImportEqualsDeclaration[] = [];
  readonly #typeNames: Set<string>;
  readonly #usedNames = new Set<string>();

  constructor(source: string, { comments, program }: TypedTree) {
    const withoutComments = new SourceEdits(source);

    for (const { end, start } of comments)
      withoutComments.replace(start, end, '');
    this.#code = withoutComments.toString();
    this.#edits = new SourceEdits(source);
    this.#typeNames = findTypeNames(program.body);
  }

  erase(program: TypedNode): string {
    this.#visit(program);

    for (const alias of this.#aliases.reverse()) this.#lowerAlias(alias);

    return this.#edits.toString();
  }

  #blank(start: number, end: number): void {
    this.#edits.replace(start, end, '');
  }

  /** Blanks the first token from `offset` on, if it is this one. */
  #blankNext(offset: number, token: RegExp): void {
    const pattern = new RegExp(`[\\s\\]]*(${token.source})`, 'y');

    pattern.lastIndex = offset;

    const found = pattern.exec(this.#code)?.[1];

    if (found) this.#blank(pattern.lastIndex - found.length, pattern.lastIndex);
  }

  /** @param lead Takes the first one's place. */
  #blankModifiers(start: number, end: number, lead = ''): void {
    for (const match of this.#code.slice(start, end).matchAll(MODIFIER)) {
      const offset = start + match.index;

      this.#edits.replace(
        offset,
        offset + match[0].length,
        offset === start ? lead : '',
      );
    }
  }

  #isErased(node: TypedNode, parent: TypedNode | undefined): boolean {
    if (isTypeOnly(node)) return true;
    if (node.type === 'ExportSpecifier')
      return (
        parent?.type === 'ExportNamedDeclaration' &&
        !parent.source &&
        this.#isTypeName(node.local)
      );
    if (node.type === 'ExportDefaultDeclaration')
      return this.#isTypeName(node.declaration);

    const isThis = node.type === 'Identifier' && node.name === 'this';

    return isThis && !!parent && childrenOf(parent, ['params'])[0] === node;
  }

  #isTypeName(node: TypedNode): boolean {
    return node.type === 'Identifier' && this.#typeNames.has(node.name);
  }

  #visit(node: TypedNode): void {
    const parent = this.#ancestors.at(-1);

    if (this.#isErased(node, parent)) {
      const isInList = /Specifier$|^Identifier$/.test(node.type);

      this.#edits.replace(node.start, node.end, isInList ? '' : ';');
      if (isInList) this.#blankNext(node.end, /,/);

      return;
    }

    if (node.type === 'TSImportEqualsDeclaration') {
      this.#aliases.push(node);
      if (parent?.type === 'ExportNamedDeclaration')
        this.#usedNames.add(node.id.name);

      return;
    }

    if (node.type === 'Identifier' && isVariable(node, parent as Node))
      this.#usedNames.add(node.name);

    const children = this.#deferredFields.has(node)
      ? childrenOf(node, ['value'])
      : this.#eraseParts(node);

    this.#ancestors.push(node);
    for (const child of children) this.#visit(child);
    this.#ancestors.pop();
  }

  /** Gives the children that are left. */
  #eraseParts(node: TypedNode): TypedNode[] {
    const { end, start } = node;
    const types = childrenOf(node, TYPE_FIELDS);

    switch (node.type) {
      case 'AsExpression':
      case 'TSAsExpression':
      case 'TSInstantiationExpression':
      case 'TSNonNullExpression':
      case 'TSSatisfiesExpression': {
        const endsLine = this.#ancestors.some(
          (outer) => outer.end === end && ENDED_BY_LINE.has(outer.type),
        );

        this.#blank(node.expression.end, end);

        // A next line that starts with `(` would now go on with the expression.
        if (endsLine) this.#edits.endStatement(end);

        return [node.expression];
      }
      case 'TSTypeAssertion':
        this.#edits.replace(start, node.expression.start, '(');
        this.#edits.insert(end, ')');

        return [node.expression];
      case 'TSEnumMember':
        return node.initializer ? [node.initializer] : [];
      case 'TSExportAssignment':
        this.#edits.replace(start, node.expression.start, 'module.exports = ');
        break;
      case 'ArrowFunctionExpression':
        this.#eraseArrowTypes(node);

        return [...node.params, node.body];
      case 'BlockStatement':
      case 'Program':
      case 'StaticBlock':
        lowerDeclarations(this.#edits, node.body);
        break;
      case 'SwitchCase':
        lowerDeclarations(this.#edits, node.consequent);
        break;
      case 'ClassBody':
        for (const field of lowerParameterProperties(
          this.#edits,
          this.#code,
          node.body,
        ))
          this.#deferredFields.add(field);
        break;
      case 'ClassDeclaration':
      case 'ClassExpression':
        this.#eraseClassHead(node);
        break;
      case 'AccessorProperty':
      case 'MethodDefinition':
      case 'PropertyDefinition':
        this.#blankModifiers(start, node.key.start, ';');
        this.#blankNext(node.key.end, /[?!]/);
        break;
      case 'TSParameterProperty':
        this.#blankModifiers(start, node.parameter.start);
        break;
      case 'VariableDeclarator':
        if (node.definite) this.#blankMark(node.id);
        break;
      case 'ArrayPattern':
      case 'Identifier':
      case 'ObjectPattern':
        if (node.optional) this.#blankMark(node);
        break;
    }

    for (const part of types) this.#blank(part.start, part.end);

    const erased = [...types, ...childrenOf(node, ['implements'])];

    return childrenOf(node).filter((child) => !erased.includes(child));
  }

  /** The `?` of `a?: T`, or the `!` of `a!: T`. */
  #blankMark(node: TypedNode): void {
    const [typeAnnotation] = childrenOf(node, ['typeAnnotation']);
    const { length } = this.#code
      .slice(0, typeAnnotation?.start ?? node.end)
      .trimEnd();

    this.#blank(length - 1, length);
  }

  #eraseClassHead(node: Class): void {
    const { body, start } = node;
    const [first] = node.implements ?? [];

    if (node.abstract)
      this.#blankModifiers(start, this.#code.indexOf('class', start));
    if (!first) return;

    const keyword = this.#code.lastIndexOf('implements', first.start - 1);

    this.#blank(keyword, body.start);
  }

  /** No line may end before an arrow, or after a `return`, so the parentheses take in the types. */
  #eraseArrowTypes(node: ArrowFunctionExpression): void {
    const { typeParameters } = node;
    const [first, last = first] = childrenOf(node, ['returnType', 'predicate']);

    if (typeParameters) {
      const opening = this.#code.indexOf('(', typeParameters.end);

      this.#edits.replace(typeParameters.start, opening + 1, '(');
    }

    if (first && last) {
      this.#blank(this.#code.lastIndexOf(')', first.start), last.end - 1);
      this.#edits.replace(last.end - 1, last.end, ')');
    }
  }

  #lowerAlias({
    end,
    id,
    moduleReference,
    start,
  }: TSImportEqualsDeclaration): void {
    if (!this.#usedNames.has(id.name)) {
      this.#edits.replace(start, end, ';');

      return;
    }

    const [root = ''] = this.#code
      .slice(moduleReference.start, moduleReference.end)
      .split('.');

    this.#usedNames.add(root.trim());
    this.#edits.replace(start, id.start, 'const');
  }
}

/** The top-level names that are types and not values too. */
function findTypeNames(statements: readonly TypedNode[]): Set<string> {
  const types = new Set<string>();
  const values = new Set<string>();

  for (const statement of statements) {
    const isType = isTypeOnly(statement);
    const [id] = childrenOf(unwrapExport(statement), ['id']);

    if (statement.type === 'ImportDeclaration') {
      for (const specifier of statement.specifiers)
        (isType || isTypeOnly(specifier) ? types : values).add(
          specifier.local.name,
        );
    } else if (!isType) {
      for (const each of declaredNames(statement)) values.add(each);
    } else if (id?.type === 'Identifier') {
      types.add(id.name);
    }
  }

  return new Set([...types].filter((name) => !values.has(name)));
}

export function eraseTypes(source: string, tree: TypedTree): string {
  return new Eraser(source, tree).erase(tree.program);
}
