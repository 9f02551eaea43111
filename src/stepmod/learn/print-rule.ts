// Prints one rule as a call of `z.pattern`.
import { listWords } from '../../toolkit/ast/edit/pattern/words.js';
import type { Import } from '../../toolkit/modules/read-imports.js';
import { printImport } from './imports.js';
import type { Condition, LearnedRule, ValueKind } from './learned-rule.js';
import { quote } from './quote.js';

/** Longer than this, a rule's two calls go on two lines. */
const MAX_CALLS_LENGTH = 61;

const KIND_TESTS: Readonly<Record<ValueKind, (name: string) => string>> = {
  array: (name) => `${name}.type === 'ArrayExpression'`,
  boolean: (name) => `typeof ${name}.value === 'boolean'`,
  notObject: (name) => `${name}.type !== 'ObjectExpression'`,
  number: (name) => `typeof (${name}.argument ?? ${name}).value === 'number'`,
  string: (name) =>
    `(typeof ${name}.value === 'string' || ${name}.type === 'TemplateLiteral')`,
};

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function printImports(imports: readonly Import[]): string {
  return quote(imports.map(printImport).join('; '));
}

function printCondition(condition: Condition): string {
  if (condition.kind === 'inDefaultExport') return 'isInDefaultExport(path)';

  const capture = condition.hole.slice(1);

  if (condition.kind !== 'origin') return KIND_TESTS[condition.kind](capture);

  const { imports, name, pattern } = condition;
  const options =
    imports.length > 0 ? `, { import: ${printImports(imports)} }` : '';

  return `comesFrom(path, ${capture}, z.pattern(${quote(pattern)}${options})${name ? `, ${quote(name)}` : ''})`;
}

function printWhere(conditions: readonly Condition[]): string {
  const captures = [
    ...new Set(conditions.flatMap(({ hole }) => hole?.slice(1) ?? [])),
  ];
  const tests = conditions.map(printCondition).join(' && ');
  const first =
    captures.length > 0 ? `{ ${captures.join(', ')} }` : '_captures';

  return `where: (${first}${tests.includes('(path') ? ', path' : ''}) => ${tests}`;
}

/** Whether a rule's result could match its pattern again, so that a second run would change it again. */
function mayMatchOwnResult(rule: LearnedRule): boolean {
  const words = listWords(rule.replacement);

  return (
    rule.operation === 'replace' &&
    listWords(rule.pattern).every((word) => words.includes(word))
  );
}

/** `.name(first, { options })`, with a line for each option where one line would be long. */
function printCall(
  name: string,
  first: string,
  options: readonly string[],
): string[] {
  const line = `.${name}(${first}${options.length > 0 ? `, { ${options.join(', ')} }` : ''})`;

  if (options.length === 0 || line.length <= MAX_CALLS_LENGTH + 10)
    return [line];

  return [
    `.${name}(${first}, {`,
    ...indent(options.map((option) => `${option},`)),
    '})',
  ];
}

export function printRule(rule: LearnedRule, countsChanges: boolean): string[] {
  const {
    as,
    conditions,
    imports,
    newImports,
    operation,
    pattern,
    replacement,
  } = rule;
  const patternOptions: string[] = [];
  const editOptions: string[] = [];

  if (as) patternOptions.push(`as: '${as}'`);
  if (imports.length > 0)
    patternOptions.push(`import: ${printImports(imports)}`);
  if (conditions.length > 0) patternOptions.push(printWhere(conditions));
  if (newImports.length > 0)
    editOptions.push(`newImport: ${printImports(newImports)}`);
  if (mayMatchOwnResult(rule)) editOptions.push('once: true');

  const [first, ...rest] = printCall('pattern', quote(pattern), patternOptions);
  const edit = printCall(
    operation,
    operation === 'remove' ? 'root' : `root, ${quote(replacement)}`,
    editOptions,
  );
  const lines = [`${countsChanges ? 'changes += z' : 'z'}${first}`, ...rest];
  const isShort =
    rest.length + edit.length === 1 &&
    `${first}${edit[0]}`.length <= MAX_CALLS_LENGTH;

  if (isShort || rest.length > 0)
    lines.push(`${lines.pop()}${edit[0]}`, ...edit.slice(1));
  else lines.push(...indent(edit));

  return lines.with(-1, `${lines.at(-1)};`);
}
