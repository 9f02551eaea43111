// The values in a script that can be known without running it.
import type * as Oxc from 'oxc-parser';

import { programOf } from '../ast/edit/names.js';
import type { Collection } from '../ast/facade/collection.js';
import {
  evaluate,
  findInitializer,
  type ModuleReferent,
  referentOf,
} from '../ast/names/referent.js';
import type { NodePath } from '../ast/paths/path.js';
import { walk } from '../ast/paths/walk.js';
import { isTransparent } from '../ast/syntax/kinds.js';
import {
  argumentsOf,
  calleeOf,
  dottedNameOf,
  findNodes,
  keyOf,
  listStrings,
  type MaybeSyntax,
  nameOf,
  type Property,
  readLiteral,
  readString,
  type Syntax,
  syntaxAt,
  type SyntaxOf,
  toNode,
} from './syntax.js';

/** In the data of an object, this key stands for the properties that cannot be read. */
export const UNKNOWN_KEY = '...';

export class Script {
  /** The path of `program`. */
  readonly path: NodePath;
  readonly program: Oxc.Program;
  /** Filled at the first question about a name, as a node does not know its scope. */
  readonly #paths = new Map<object, NodePath>();

  /** @param root A tree from oxc. Where it is the caller's own, changes to the nodes are printed. */
  constructor(root: Collection) {
    this.path = programOf(root);
    this.program = this.path.node as Oxc.Program;
  }

  /** The code that is exported as `default`, or else assigned to `module.exports`. */
  get defaultExport(): Syntax | undefined {
    const [declared] = this.find('ExportDefaultDeclaration');
    const listed = this.find('ExportNamedDeclaration')
      .flatMap(({ source, specifiers }) => (source ? [] : specifiers))
      .find(({ exported }) => nameOf(exported) === 'default');
    const assigned = this.find('AssignmentExpression').find(
      ({ left }) => dottedNameOf(left) === 'module.exports',
    );

    return declared?.declaration ?? listed?.local ?? assigned?.right;
  }

  get strings(): string[] {
    return listStrings(this.program);
  }

  find<Type extends Syntax['type']>(...types: Type[]): SyntaxOf<Type>[] {
    return findNodes(this.program, ...types);
  }

  /** The properties of any object in the script that have one of those keys. */
  findProperties(...keys: string[]): Property[] {
    return this.find('ObjectExpression')
      .flatMap(({ properties }) => properties)
      .filter((property) => property.type === 'Property')
      .filter((property) => keys.includes(keyOf(property) ?? ''))
      .sort((a, b) => a.start - b.start);
  }

  /** The calls, also with `new`, of what a module exports, under whatever name the script has that. */
  findCallsInto(
    source: string,
  ): SyntaxOf<'CallExpression' | 'NewExpression'>[] {
    return this.find('CallExpression', 'NewExpression').filter(
      (call) => this.importOf(calleeOf(call))?.source === source,
    );
  }

  /** The module that a value comes from, by an import or a `require`. */
  importOf(node: MaybeSyntax): ModuleReferent | undefined {
    const path = node && this.#pathOf(node);

    return path ? evaluate(path) : undefined;
  }

  /** The code that a variable stands for, where it has one value, and without type assertions. Any other node as it is. */
  valueOf(node: MaybeSyntax): Syntax | undefined {
    const seen = new Set<Syntax>();
    let value = node ?? undefined;

    while (value && !seen.has(value)) {
      seen.add(value);
      value = this.#lookBehind(value) ?? value;
    }

    return value;
  }

  /** The code that an object literal gives a key. */
  propertyOf(object: MaybeSyntax, key: string): Syntax | undefined {
    const value = this.valueOf(object);

    if (value?.type !== 'ObjectExpression') return undefined;

    return value.properties
      .filter((property) => property.type === 'Property')
      .findLast((property) => keyOf(property) === key)?.value;
  }

  /** The code that a call gives a key of its options. */
  optionOf(call: MaybeSyntax, key: string, index = 0): Syntax | undefined {
    return this.propertyOf(argumentsOf(call)[index], key);
  }

  stringOf(node: MaybeSyntax): string | undefined {
    return readString(this.valueOf(node));
  }

  /** `undefined` unless it is a list of strings alone. */
  stringsOf(node: MaybeSyntax): string[] | undefined {
    const data = this.dataOf(node);

    return Array.isArray(data) && data.every((own) => typeof own === 'string')
      ? data
      : undefined;
  }

  /** A literal, a list or an object, with `undefined` for each part that only running the code would tell. */
  dataOf(node: MaybeSyntax): unknown {
    return this.#readData(node, []);
  }

  /** @param outer The lists and objects around it, which a circle leads back to. */
  #readData(given: MaybeSyntax, outer: readonly Syntax[]): unknown {
    const node = this.valueOf(given);

    if (!node || outer.includes(node)) return undefined;

    const read = (part: MaybeSyntax) => this.#readData(part, [...outer, node]);

    if (node.type === 'ArrayExpression')
      return node.elements.flatMap((element) =>
        element?.type === 'SpreadElement'
          ? read(element.argument)
          : [read(element)],
      );
    if (node.type !== 'ObjectExpression') return readLiteral(node)?.value;

    const data = {};

    for (const property of node.properties) {
      const part =
        property.type === 'Property'
          ? { [keyOf(property) ?? UNKNOWN_KEY]: read(property.value) }
          : read(property.argument);

      Object.assign(data, part ?? { [UNKNOWN_KEY]: undefined });
    }

    return data;
  }

  /** One step from a node towards its value. */
  #lookBehind(node: Syntax): Syntax | undefined {
    const wrapper = toNode(node);

    if (isTransparent(wrapper)) return wrapper.expression as Syntax;

    const path = node.type === 'Identifier' && this.#pathOf(node);

    if (!path) return undefined;

    const value = findInitializer(path, node) ?? findDefinition(path);

    return value && syntaxAt(value);
  }

  #pathOf(node: Syntax): NodePath | undefined {
    if (this.#paths.size === 0)
      walk(this.path, (other, getPath) => {
        this.#paths.set(other, getPath());
      });

    return this.#paths.get(node);
  }
}

/** The class or the function that a name refers to. */
function findDefinition(name: NodePath): NodePath | undefined {
  const referent = referentOf(name);
  const declaration = referent?.kind === 'local' && referent.declaration;

  if (!declaration || declaration.name !== 'id') return undefined;

  const { type } = syntaxAt(declaration.parent);

  return type === 'ClassDeclaration' || type === 'FunctionDeclaration'
    ? declaration.parent
    : undefined;
}
