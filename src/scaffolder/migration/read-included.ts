// The `included` hook, as far as it imports files into the app's vendor.css and vendor.js.
import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  calleeNameOf,
  dottedNameOf,
  expressionOf,
  findNodes,
  lastNameOf,
  type MaybeSyntax,
  statementsOf,
  type Syntax,
} from '../../toolkit/modules/syntax.js';
import {
  isSuperCall,
  type Literals,
  readLiterals,
  readPath,
} from './static-values.js';

export type AssetImport = {
  readonly options: Literals;
  /** From the addon's folder, or starting with `node_modules/`. */
  readonly path: string;
};

export type Included = {
  /** Those that depend on no condition. */
  readonly imports: readonly AssetImport[];
  /** Whether the imports are all that it does. */
  readonly isUnderstood: boolean;
  /** Whether the file imports anything, or sets anything on the app. */
  readonly reachesApp: boolean;
};

/** The functions that a hook calls to find the app, or to make a path. */
const HARMLESS = ['_findHost', 'join', 'resolve'];

export function readIncluded(
  script: Script,
  hook: MaybeSyntax,
  hasFile: (path: string) => boolean,
): Included {
  const statements = statementsOf(hook);
  const imports: AssetImport[] = [];
  const exists = ({ path }: AssetImport) =>
    path.startsWith('node_modules/') || hasFile(path);
  let isUnderstood = statements !== undefined;

  for (const statement of statements ?? []) {
    const call = expressionOf(statement);
    const asset = readImport(script, call);

    if (asset && exists(asset)) imports.push(asset);
    else if (!isSuperCall(call) && !onlyFindsApp(statement))
      isUnderstood = false;

    // What follows an early return is conditional.
    if (findNodes(statement, 'ReturnStatement').length > 0) break;
  }

  return { imports, isUnderstood, reachesApp: reachesApp(script) };
}

function reachesApp(script: Script): boolean {
  const setsOptions = script
    .find('AssignmentExpression')
    .flatMap(({ left }) => findNodes(left, 'MemberExpression'))
    .some((member) => lastNameOf(member) === 'options');

  return (
    setsOptions ||
    script.find('CallExpression').some((own) => calleeNameOf(own) === 'import')
  );
}

function readImport(
  script: Script,
  call: MaybeSyntax,
): AssetImport | undefined {
  if (calleeNameOf(call) !== 'import') return undefined;

  const [first, second] = argumentsOf(call);
  const path = readPath(script, first)?.replace(/^\.\//, '');
  const options = readLiterals(second);

  return path && options ? { options, path } : undefined;
}

/** Such as `if (app.app) app = app.app`, which nested addons need in order to import. */
function onlyFindsApp(statement: Syntax): boolean {
  const effects = findNodes(
    statement,
    'AssignmentExpression',
    'CallExpression',
    'NewExpression',
    'ReturnStatement',
    'ThrowStatement',
  );

  return effects.every((node) => {
    if (node.type === 'AssignmentExpression')
      return (
        node.left.type === 'Identifier' ||
        dottedNameOf(node.left) === 'this.app'
      );

    return (
      node.type === 'CallExpression' &&
      HARMLESS.includes(calleeNameOf(node) ?? '')
    );
  });
}
