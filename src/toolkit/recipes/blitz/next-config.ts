import type { Collection } from '../../ast/facade/collection.js';
import { z } from '../../ast/facade/z.js';
import { listStatements } from '../../ast/edit/imports.js';
import { programOf, topScopeOf } from '../../ast/edit/names.js';
import { keyOf } from '../../ast/syntax/literals.js';
import type { LooseNode as Node } from '../../ast/syntax/loose-node.js';
import { CodemodError } from '../../errors.js';
import { findModuleExports } from './babel-config.js';
import { isSameCode } from './helpers.js';

type NextConfig = {
  readonly program: Collection;
  readonly configObj: Node[];
  addRequireStatement(identifier: string, packageName: string): void;
  pushToConfig(property: Node): void;
  wrapConfig(wrapper: Node | string): { withBlitz: Node[] };
};

/** `name` may be any code that gives a function, such as `withMdx({})`. */
function wrap(name: string, inner: Node): Node {
  const callee = z.template.expression([name]);

  for (
    let call = inner;
    call?.type === 'CallExpression';
    call = call['arguments'][0]
  )
    if (isSameCode(call['callee'], callee)) return inner;

  return z.callExpression(callee, [inner]);
}

export function transformNextConfig(program: Collection): NextConfig {
  function findProperties(): Node[] {
    for (const name of ['config', 'nextConfig']) {
      const [declarator] = program
        .find(z.VariableDeclarator, { id: { name } })
        .nodes() as Node[];
      const properties = (
        declarator?.['init']?.expression ?? declarator?.['init']
      )?.properties;

      if (properties) return properties;
    }

    throw new CodemodError(
      'The file has no object named config or nextConfig.',
    );
  }

  return {
    program,
    get configObj() {
      return findProperties();
    },
    // Blitz leaves out the `const`, which fails in strict mode.
    addRequireStatement(identifier, packageName) {
      const statement = z.template
        .statement`const ${identifier} = require(${z.literal(packageName)})`;
      const names = z(statement.declarations[0])
        .find(z.Identifier)
        .nodes()
        .map(({ name }) => name);
      const directives = listStatements(
        program,
        /^ExpressionStatement$/,
      ).filter(({ node }) => node.directive);

      if (!names.some((name) => topScopeOf(program).declares(name)))
        programOf(program).get('body').insertAt(directives.length, statement);
    },
    pushToConfig(property) {
      const properties = findProperties();
      const key = keyOf(property);
      const present =
        key === undefined
          ? undefined
          : properties.findLast((item) => keyOf(item) === key);
      const asObject = (item: Node) => z.objectExpression([item as any]);

      if (
        !properties.some((item) =>
          isSameCode(asObject(item), asObject(property)),
        )
      ) {
        if (present)
          throw new CodemodError(
            `The config sets "${key}" already. Take that out, run the recipe, and merge the two by hand.`,
          );
        properties.push(property);
      }
    },
    wrapConfig(wrapper) {
      const [call] = program
        .find(z.CallExpression, { callee: { name: 'withBlitz' } })
        .nodes() as Node[];
      const withBlitz: Node[] | undefined = call?.['arguments'];

      if (!withBlitz?.[0])
        throw new CodemodError('The file has no call of withBlitz(config).');
      if (typeof wrapper === 'string')
        withBlitz[0] = wrap(wrapper, withBlitz[0]);
      else if (!isSameCode(wrapper, withBlitz[0])) withBlitz[0] = wrapper;

      return { withBlitz };
    },
  };
}

export function wrapBlitzConfig(program: Collection, name: string): Collection {
  const [only, other] = findModuleExports(program).nodes() as Node[];

  if (other)
    throw new CodemodError('The file assigns module.exports more than once.');
  if (only) only['right'] = wrap(name, only['right']);
  else
    programOf(program)
      .get('body')
      .push(z.template.statement`module.exports = ${name}({})`);

  return program;
}
