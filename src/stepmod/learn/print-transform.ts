// Prints what was learned as a module that a person can read and go on with.
import { listWords } from '../../toolkit/ast/pattern/words.js';
import { SCRIPT_EXTENSIONS } from '../../toolkit/ast/embedded/scripts.js';
import {
  type Import,
  type ImportEdit,
  isSideEffectImport,
} from './import-diff.js';
import type { LearnedRule } from './learned-rule.js';
import { quote } from './quote.js';

export type TransformParts = {
  readonly imports: readonly ImportEdit[];
  readonly rules: readonly LearnedRule[];
};

/** The calls in the printed code that it must import. */
const HELPER_CALL =
  /\b(add\w+Import|findImport|findUses|isDeclared|moveImport|removeImport|renameImport|repathImport)(?=\()/g;

/** Longer than this, a rule's two calls go on two lines. */
const MAX_CALLS_LENGTH = 61;

const IS_MEANT_DECLARATION = [
  '// A file may have something else of the same name.',
  'const isMeant = (local: string, source: string, name: string) =>',
  '  findImport(root, source, name) === local || !isDeclared(root, local);',
];

export function printTransform(parts: TransformParts): string {
  const body = printBody(parts);
  const api = listNameChecks(parts).length > 0 ? '{ todo, z }' : '{ z }';
  const extensions = chooseExtensions(parts);
  const words = chooseWords(parts);
  const sections = [printHelperImport(body)];

  if (extensions) sections.push(printExportedList('extensions', extensions));
  if (words)
    sections.push(
      `// A file with none of these is not parsed.\n${printExportedList('words', words)}`,
    );

  sections.push(
    `const transform: Transform = (file, ${api}) => {\n${body}\n};`,
    'export default transform;',
  );

  return `${sections.join('\n\n')}\n`;
}

function printHelperImport(body: string): string {
  const helpers = [...new Set(body.match(HELPER_CALL))].sort();
  const names =
    helpers.length > 0
      ? `{ ${helpers.join(', ')}, type Transform }`
      : 'type { Transform }';

  return `import ${names} from 'create-v2-addon-repo/ast';`;
}

function printExportedList(name: string, items: readonly string[]): string {
  const literals = [...new Set(items)].map(quote);

  return `export const ${name} = [${literals.join(', ')}];`;
}

/** `undefined` leaves the default, which has no `.hbs`. */
function chooseExtensions({
  imports,
  rules,
}: TransformParts): readonly string[] | undefined {
  const templateRules = rules.filter(({ as }) => as === 'template');

  if (templateRules.length === 0 || imports.length > 0) return undefined;

  return templateRules.length === rules.length
    ? ['gjs', 'gts', 'hbs']
    : [...SCRIPT_EXTENSIONS, 'hbs'];
}

/** One word for each thing that can set off a change. `undefined` where any file may change. */
function chooseWords(parts: TransformParts): string[] | undefined {
  const ruleWords = parts.rules.map(({ pattern }) => listWords(pattern)[0]);
  const modules = parts.imports
    .filter(({ kind }) => kind !== 'add')
    .map(({ item }) => item.source);
  const addsToEveryFile =
    listAdditions(parts).length > 0 && !printAdditionCondition(parts);

  if (addsToEveryFile || ruleWords.includes(undefined)) return undefined;

  return [...(ruleWords as string[]), ...modules];
}

function printBody(parts: TransformParts): string {
  const { imports, rules } = parts;
  const hasRules = rules.length > 0;

  // Names are only imported into, or dropped from, a file that a rule has changed.
  const countsChanges =
    hasRules &&
    imports.some(
      ({ item, kind }) =>
        kind === 'add' || (kind === 'remove' && !isSideEffectImport(item)),
    );
  const usesIsMeant =
    rules.some(({ guard }) => guard) || listNameChecks(parts).length > 0;
  const paragraphs = [
    [
      'const root = z(file.source);',
      ...(countsChanges ? ['let changes = 0;'] : []),
    ],
    usesIsMeant ? IS_MEANT_DECLARATION : [],
    ...rules.map((rule) => printRule(rule, countsChanges)),
    printAdditions(parts),
    imports.flatMap((edit) => printImportChange(edit, hasRules)),
    ['return root.toSource();'],
  ];

  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => indent(lines).join('\n'))
    .join('\n\n');
}

/** Line breaks within a rule's code are part of its string, and are not indented. */
function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function printIf(condition: string, lines: readonly string[]): string[] {
  return [`if (${condition}) {`, ...indent(lines), '}'];
}

/** `name(root, 'a', 'b')`. */
function printHelperCall(name: string, ...strings: string[]): string {
  return `${name}(${['root', ...strings.map(quote)].join(', ')})`;
}

function printIsMeant({ local, name, source }: Import): string {
  return `isMeant(${[local, source, name].map(quote).join(', ')})`;
}

/** Whether a rule's result could match its pattern again, so that a second run would change it again. */
function mayMatchOwnResult(rule: LearnedRule): boolean {
  const words = listWords(rule.replacement);

  return (
    rule.operation === 'replace' &&
    listWords(rule.pattern).every((word) => words.includes(word))
  );
}

function printRule(rule: LearnedRule, countsChanges: boolean): string[] {
  const { as, guard, operation, pattern, replacement } = rule;
  const patternArguments = [quote(pattern)];
  const editArguments = ['root'];

  if (as) patternArguments.push(`{ as: '${as}' }`);
  if (operation !== 'remove') editArguments.push(quote(replacement));
  if (mayMatchOwnResult(rule)) editArguments.push('{ once: true }');

  const start = countsChanges ? 'changes += z' : 'z';
  const find = `.pattern(${patternArguments.join(', ')})`;
  const edit = `.${operation}(${editArguments.join(', ')})`;
  const lines =
    find.length + edit.length <= MAX_CALLS_LENGTH
      ? [`${start}${find}${edit};`]
      : [`${start}${find}`, `  ${edit};`];

  return guard ? printIf(printIsMeant(guard), lines) : lines;
}

function listAdditions({ imports }: TransformParts): Import[] {
  return imports.filter(({ kind }) => kind === 'add').map(({ item }) => item);
}

/** The added imports whose name the rules' results use, and which must therefore be free in the file. */
function listNameChecks(parts: TransformParts): Import[] {
  if (parts.rules.length === 0) return [];

  return listAdditions(parts).filter((item) => !isSideEffectImport(item));
}

/** Which files get the added imports: those that a rule changed, or else those with an import that goes. */
function printAdditionCondition({
  imports,
  rules,
}: TransformParts): string | undefined {
  if (rules.length > 0) return 'changes > 0';

  const old = imports.find(
    ({ item, kind }) => kind !== 'add' && !isSideEffectImport(item),
  );

  return old && printHelperCall('findImport', old.item.source, old.item.name);
}

function printAdditions(parts: TransformParts): string[] {
  const additions = listAdditions(parts).map(printAddition);
  const condition = printAdditionCondition(parts);

  if (additions.length === 0 || !condition) return additions;

  const checks = listNameChecks(parts).flatMap((item) => {
    const message = `The name ${item.local} is taken. Rename it, and run this again.`;

    return printIf(`!${printIsMeant(item)}`, [
      `return todo(1, ${quote(message)});`,
    ]);
  });

  return printIf(condition, [...checks, ...additions]);
}

function printAddition(item: Import): string {
  const { isType, local, name, source } = item;

  if (isSideEffectImport(item))
    return `${printHelperCall('addSideEffectImport', source)};`;

  const isDefault = name === 'default';
  const helper = isDefault ? 'addDefaultImport' : 'addNamedImport';
  const args = ['root', quote(source), quote(isDefault ? local : name)];
  const options: string[] = [];

  if (!isDefault && local !== name) options.push(`as: ${quote(local)}`);
  if (isType) options.push('isType: true');
  if (options.length > 0) args.push(`{ ${options.join(', ')} }`);

  return `${helper}(${args.join(', ')});`;
}

/** Additions are printed apart, since they share one condition. */
function printImportChange(edit: ImportEdit, hasRules: boolean): string[] {
  const { name, source } = edit.item;

  switch (edit.kind) {
    case 'add':
      return [];
    case 'move': {
      const newName = edit.to.name === name ? [] : [edit.to.name];

      return [
        `${printHelperCall('moveImport', source, name, edit.to.source, ...newName)};`,
      ];
    }
    case 'rename':
      return [
        `${printHelperCall('renameImport', source, name, edit.to.name)};`,
      ];
    case 'repath':
      return [`${printHelperCall('repathImport', source, edit.to.source)};`];
    case 'remove':
      return printRemoval(edit.item, hasRules);
  }
}

/** A name is only dropped once nothing uses it. */
function printRemoval(item: Import, hasRules: boolean): string[] {
  const { local, name, source } = item;

  if (isSideEffectImport(item))
    return [`z.pattern(${quote(`import ${quote(source)}`)}).remove(root);`];

  return [
    'if (',
    ...indent([
      ...(hasRules ? ['changes > 0 &&'] : []),
      `${printHelperCall('findImport', source, name)} === ${quote(local)} &&`,
      `${printHelperCall('findUses', local)}.length === 0`,
    ]),
    ') {',
    `  ${printHelperCall('removeImport', source, name)};`,
    '}',
  ];
}
