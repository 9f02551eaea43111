// Prints what was learned as a module that a person can read and go on with.
import { listRequiredWords } from '../../toolkit/ast/edit/pattern/words.js';
import { SCRIPT_EXTENSIONS } from '../../toolkit/ast/parse/embedded-scripts.js';
import type { Import } from '../../toolkit/modules/read-imports.js';
import type { ImportEdit } from './import-diff.js';
import { isSideEffectImport, printImport } from './imports.js';
import type { LearnedRule } from './learned-rule.js';
import { indent, printRule } from './print-rule.js';
import { quote } from './quote.js';

export type TransformParts = {
  readonly imports: readonly ImportEdit[];
  /** Where a variable goes or is renamed, which could leave names without a declaration: those that come in its place. */
  readonly variables: readonly string[] | undefined;
  readonly rules: readonly LearnedRule[];
};

/** The calls and types in the printed code that it must import. */
const HELPER =
  /\b(add\w+Import|findImport|findInitializer|findUses|moveImport|referentOf|removeImport|renameImport|repathImport)(?=\()|(?<=: )(NodePath|Pattern|Transform)\b/g;

/** The functions that a rule's conditions may call. */
const DECLARATIONS = {
  comesFrom: `/** Whether a variable gets its value from that code. Where the file does not show its value, its name decides. */
function comesFrom(path: NodePath, variable: any, origin: Pattern, name?: string): boolean {
  const value = findInitializer(path, variable);

  return value ? Boolean(origin.match(value)) : Boolean(name) && variable.name === name;
}`,
  isInDefaultExport: `/** For a member of \`export default {}\` or \`export default define({})\`. */
function isInDefaultExport({ parent: object }: NodePath): boolean {
  const isArgument = object.parent.node.type === 'CallExpression';

  return (isArgument ? object.parent : object).parent.node.type === 'ExportDefaultDeclaration';
}`,
};

const REMEMBER_VARIABLES = [
  "const isLocal = (path: NodePath) => referentOf(path)?.kind === 'local';",
  'const locals = new Set(root.find(z.Identifier).filter(isLocal).nodes());',
];

function printVariableCheck(newNames: readonly string[]): string[] {
  const isNew =
    newNames.length > 0
      ? ` || [${[...new Set(newNames)].map(quote).join(', ')}].includes(node.name)`
      : '';

  return [
    '// A variable goes or is renamed, so the rules must have changed it together with its uses.',
    'const [lost] = z(root.get().node)',
    '  .find(z.Identifier)',
    `  .filter(({ node }) => locals.has(node)${isNew})`,
    "  .filter((path) => referentOf(path)?.kind === 'global');",
    '',
    'if (lost) return todo(lost, `${lost.node.name} would have no declaration, so the file stays as it is.`);',
  ];
}

export function printTransform(parts: TransformParts): string {
  const body = printBody(parts);
  const api = parts.variables ? '{ todo, z }' : '{ z }';
  const extensions = chooseExtensions(parts);
  const words = chooseWords(parts);
  const sections: string[] = [];

  if (extensions) sections.push(printExportedList('extensions', extensions));
  if (words)
    sections.push(
      `// A file with none of these is not parsed.\n${printExportedList('words', words)}`,
    );

  for (const [name, code] of Object.entries(DECLARATIONS))
    if (body.includes(`${name}(path`)) sections.push(code);

  sections.push(
    `const transform: Transform = (file, ${api}) => {\n${body}\n};`,
    'export default transform;',
  );

  const code = sections.join('\n\n');

  return `${printHelperImport(code)}\n\n${code}\n`;
}

function printHelperImport(code: string): string {
  const names = [...new Set(code.match(HELPER))].sort((a, b) =>
    a.localeCompare(b, 'en'),
  );
  const isType = (name: string) => /^[A-Z]/.test(name);
  const clause = names.every(isType)
    ? `type { ${names.join(', ')} }`
    : `{ ${names.map((name) => (isType(name) ? `type ${name}` : name)).join(', ')} }`;

  return `import ${clause} from 'create-v2-addon-repo/ast';`;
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

  const hasImports =
    imports.length > 0 ||
    rules.some((rule) => rule.imports.length + rule.newImports.length > 0);

  // Any script may hold an inline template.
  return templateRules.length === 0 || hasImports
    ? undefined
    : [...SCRIPT_EXTENSIONS, 'hbs'];
}

/** One word for each thing that can set off a change. `undefined` where any file may change. */
function chooseWords(parts: TransformParts): string[] | undefined {
  const ruleWords = parts.rules.map(
    ({ imports, pattern }) =>
      listRequiredWords({ import: imports.map(printImport), pattern })[0],
  );
  const modules = parts.imports.flatMap(({ item, kind }) => {
    if (kind !== 'add') return item.source;

    return parts.rules.length === 0 && item.local ? item.local : [];
  });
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
  const paragraphs = [
    [
      'const root = z(file.source);',
      ...(parts.variables ? REMEMBER_VARIABLES : []),
      ...(countsChanges ? ['let changes = 0;'] : []),
    ],
    ...rules.map((rule) => printRule(rule, countsChanges)),
    printAdditions(parts),
    imports.flatMap((edit) => printImportChange(edit, hasRules)),
    parts.variables ? printVariableCheck(parts.variables) : [],
    ['return root.toSource();'],
  ];

  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => indent(lines).join('\n').replace(/^ +$/gm, ''))
    .join('\n\n');
}

function printIf(condition: string, lines: readonly string[]): string[] {
  return [`if (${condition}) {`, ...indent(lines), '}'];
}

/** `name(root, 'a', 'b')`. */
function printHelperCall(name: string, ...strings: string[]): string {
  return `${name}(${['root', ...strings.map(quote)].join(', ')})`;
}

function listAdditions({ imports }: TransformParts): Import[] {
  return imports.filter(({ kind }) => kind === 'add').map(({ item }) => item);
}

/** Which files get the added imports: those that a rule changed, those with an import that goes, or those that use the name. */
function printAdditionCondition({
  imports,
  rules,
}: TransformParts): string | undefined {
  if (rules.length > 0) return 'changes > 0';

  const added = imports.find(({ item, kind }) => kind === 'add' && item.local);
  const old = imports.find(
    ({ item, kind }) => kind !== 'add' && !isSideEffectImport(item),
  );

  if (old) return printHelperCall('findImport', old.item.source, old.item.name);

  return (
    added &&
    `root.find(z.Identifier, { name: ${quote(added.item.local)} }).some((path) => referentOf(path)?.kind === 'global')`
  );
}

function printAdditions(parts: TransformParts): string[] {
  const additions = listAdditions(parts).map(printAddition);
  const condition = printAdditionCondition(parts);

  if (additions.length === 0 || !condition) return additions;

  return printIf(condition, additions);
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
