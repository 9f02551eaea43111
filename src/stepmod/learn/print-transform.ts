// Writes what was learned as a module that a person can read and go on with.
import { listWords } from '../../toolkit/ast/pattern/words.js';
import type { Import, ImportEdit } from './import-edits.js';
import type { LearnedRule } from './rules.js';

export type Lesson = {
  readonly extensions: readonly string[] | undefined;
  readonly imports: readonly ImportEdit[];
  readonly rules: readonly LearnedRule[];
};

const HELPERS =
  /\b(add\w+Import|findImport|findUses|isDeclared|moveImport|removeImport|renameImport|repathImport)(?=\()/g;

/** A string literal with as few escapes as its text allows. */
export function quote(text: string): string {
  const mark = text.includes('\n')
    ? '`'
    : (["'", '"'].find((own) => !text.includes(own)) ?? '`');
  const special = mark === '`' ? /[\\`]|\$(?=\{)/g : /\\/g;

  return (
    mark +
    text
      .replace(special, '\\$&')
      .replace(
        /[\r\u2028\u2029]/g,
        (own) => `\\u${own.charCodeAt(0).toString(16).padStart(4, '0')}`,
      ) +
    mark
  );
}

const call = (name: string, ...args: (string | false | undefined)[]) =>
  `${name}(${args.filter(Boolean).join(', ')})`;

/** Line breaks within a rule's code are part of it, and are not indented. */
const indent = (lines: readonly string[]) =>
  lines.map((line) => line && `  ${line}`);

const block = (test: string, lines: readonly string[]) => [
  `if (${test}) {`,
  ...indent(lines),
  '}',
];

function printRule({
  as,
  guard,
  operation,
  pattern,
  replacement,
}: LearnedRule): string[] {
  const words = listWords(replacement);
  const mayMatchAgain =
    operation === 'replace' &&
    listWords(pattern).every((word) => words.includes(word));
  const find = call('.pattern', quote(pattern), as && `{ as: '${as}' }`);
  const edit = call(
    `.${operation}`,
    'root',
    operation !== 'remove' && quote(replacement),
    mayMatchAgain && '{ once: true }',
  );
  const lines =
    (find + edit).length < 62
      ? [`changes += z${find}${edit};`]
      : [`changes += z${find}`, `  ${edit};`];

  return guard
    ? block(
        call(
          'isMeant',
          quote(guard.local),
          quote(guard.source),
          quote(guard.name),
        ),
        lines,
      )
    : lines;
}

function printAddition({ isType, local, name, source }: Import): string {
  const options = [
    name !== 'default' && local !== name && `as: ${quote(local)}`,
    isType && 'isType: true',
  ].filter(Boolean);
  const rest = options.length > 0 && `{ ${options.join(', ')} }`;

  if (name === '')
    return `${call('addSideEffectImport', 'root', quote(source))};`;
  if (name === '*')
    return `${call('addNamedImport', 'root', quote(source), "'*'", rest)};`;

  return name === 'default'
    ? `${call('addDefaultImport', 'root', quote(source), quote(local), rest)};`
    : `${call('addNamedImport', 'root', quote(source), quote(name), rest)};`;
}

function printImportEdit(edit: ImportEdit, hasRules: boolean): string[] {
  const { local, name, source } = edit.item;

  switch (edit.kind) {
    case 'add':
      return [printAddition(edit.item)];
    case 'move':
      return [
        `${call('moveImport', 'root', quote(source), quote(name), quote(edit.to.source), edit.to.name !== name && quote(edit.to.name))};`,
      ];
    case 'rename':
      return [
        `${call('renameImport', 'root', ...[source, name, edit.to.name].map(quote))};`,
      ];
    case 'repath':
      return [
        `${call('repathImport', 'root', quote(source), quote(edit.to.source))};`,
      ];
    case 'remove':
      return name === ''
        ? [`z.pattern(${quote(`import ${quote(source)}`)}).remove(root);`]
        : [
            'if (',
            ...indent([
              ...(hasRules ? ['changes > 0 &&'] : []),
              `${call('findImport', 'root', quote(source), quote(name))} === ${quote(local)} &&`,
              `${call('findUses', 'root', quote(local))}.length === 0`,
            ]),
            ') {',
            `  ${call('removeImport', 'root', quote(source), quote(name))};`,
            '}',
          ];
  }
}

const GUARD = [
  '// A file may have something else of the same name.',
  'const isMeant = (local: string, source: string, name: string) =>',
  '  findImport(root, source, name) === local || !isDeclared(root, local);',
];

export function printTransform({ extensions, imports, rules }: Lesson): string {
  const hasRules = rules.length > 0;
  const printImports = (kinds: RegExp) =>
    imports
      .filter(({ kind }) => kinds.test(kind))
      .flatMap((edit) => printImportEdit(edit, hasRules));
  const additions = printImports(/add/);
  const clashes = imports.flatMap(({ item: { local, name, source }, kind }) =>
    hasRules && kind === 'add' && name !== ''
      ? block(`!${call('isMeant', ...[local, source, name].map(quote))}`, [
          `return todo(1, ${quote(`The name ${local} is taken. Rename it, and run this again.`)});`,
        ])
      : [],
  );
  const needsCount =
    hasRules &&
    imports.some(
      ({ item, kind }) =>
        kind === 'add' || (kind === 'remove' && item.name !== ''),
    );
  const [removed] = imports.filter(
    ({ item, kind }) => kind !== 'add' && item.name !== '',
  );
  const condition = hasRules
    ? 'changes > 0'
    : removed &&
      call(
        'findImport',
        'root',
        quote(removed.item.source),
        quote(removed.item.name),
      );
  const body = [
    [
      'const root = z(file.source);',
      ...(needsCount ? ['let changes = 0;'] : []),
    ],
    rules.some(({ guard }) => guard) || clashes.length > 0 ? GUARD : [],
    ...rules.map((rule) =>
      printRule(rule).map((line) =>
        needsCount ? line : line.replace(/^(\s*)changes \+= /, '$1'),
      ),
    ),
    additions.length > 0 && condition
      ? block(condition, [...clashes, ...additions])
      : additions,
    printImports(/move|rename|repath/),
    ['return root.toSource();'],
  ].filter((lines) => lines.length > 0);
  const code = body
    .flatMap((lines, index) => indent(index > 0 ? ['', ...lines] : lines))
    .join('\n');
  const helpers = [...new Set(code.match(HELPERS))].sort();
  const words = [
    ...rules.map(({ pattern }) => listWords(pattern)[0]),
    ...imports.flatMap(({ item, kind }) =>
      kind !== 'add' ? item.source : condition ? [] : undefined,
    ),
  ];
  const list = (name: string, items: readonly string[]) =>
    `export const ${name} = [${[...new Set(items)].map(quote).join(', ')}];\n`;

  return [
    `import ${helpers.length > 0 ? `{ ${[...helpers, 'type Transform'].join(', ')} }` : 'type { Transform }'} from 'create-v2-addon-repo/ast';\n`,
    extensions && list('extensions', extensions),
    !words.includes(undefined) &&
      `// A file with none of these is not parsed.\n${list('words', words as string[])}`,
    `const transform: Transform = (file, { ${clashes.length > 0 ? 'todo, ' : ''}z }) => {\n${code}\n};\n`,
    'export default transform;\n',
  ]
    .filter(Boolean)
    .join('\n');
}
