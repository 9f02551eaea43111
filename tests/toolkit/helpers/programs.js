// Random programs. `dice(n)` gives a number below n.
import fc from 'fast-check';

import { parseWithBabel } from './babel-tree.js';

export const dice = fc
  .infiniteStream(fc.noBias(fc.nat(9999)))
  .map((stream) => (sides) => stream.next().value % sides);

export const pick = (roll, options) => options[roll(options.length)];

// E expression, T type, S statement, B block, I name, L(x) list, ~ a place for any
// space or comment, ; the file's way to end a statement, ¶ a new line.
const GRAMMAR = {
  B: ['{}', '{¶S¶}', '{¶S¶S¶}', '{ I(); }'],
  E: [
    ...['I', 'I', '1', "'s'", 'null', 'this', '/r/g'],
    ...[
      'I(~L(E)~)',
      'I.I',
      'I[~E~]',
      'I?.I',
      'new I(L(E))',
      'new I',
      '[~L(E)~]',
      '({~L(P)~})',
      '(~E~)',
    ],
    ...[
      '(E) +~(E)',
      'I*~I',
      '(E)~&&~(E)',
      'I ?~E :~E',
      '-(E)',
      'typeof I',
      '(I =~E)',
      '(E,~E)',
      'I++',
    ],
    ...[
      '(I => E)',
      '((L(I)) => B)',
      '(async function (L(I)) B)',
      '`a${~E~}\n b`',
      '(E as T)',
      'I!',
    ],
    ...['<A a="1" b={E}>¶<b />¶{E} c¶</A>', '<A />', '(class { m() B })'],
  ],
  I: ['a', 'b', 'cc', 'é'],
  M: [
    'I = E;',
    'static I() B',
    'get I() B',
    'private I?: T;',
    '@I I() B',
    '[E] = 1;',
  ],
  P: ['I:~E', 'I', '...I', '[E]: 1', 'I() B'],
  S: [
    ...[
      'I(E);',
      'I = E;',
      'const I =~E;',
      'let I: T,~I = E;',
      'throw E;',
      'if (~E~) B',
      'if (E) I(); else B',
      'if (I) I();',
    ],
    ...[
      'for (let i = E; E; E) B',
      'for (const I of E) B',
      'while (E) B',
      'do B while (E);',
      'try B catch B',
    ],
    ...[
      'function I(~L(I)~) {¶S¶return E;¶}',
      'class A extends I {¶M¶M¶}',
      'switch (E) {¶case 1:¶S¶default:¶}',
    ],
    ...[
      'type A = T;',
      'interface A {¶I: T;¶I(): T;¶}',
      '// note¶S',
      'I(); // note',
      '/* note */¶¶S',
    ],
  ],
  T: [
    'A',
    'string',
    'A[]',
    'A |~B',
    '¶| A¶| B',
    'A & B',
    '(() => T)',
    'A<T,~T>',
    '{ I: T }',
    '[L(T)]',
    'keyof A',
  ],
};

const LEAVES = {
  B: '{}',
  E: 'I',
  I: 'a',
  M: 'I = 1;',
  P: 'I',
  S: 'I();',
  T: 'string',
};

export function writeProgram(roll) {
  const end = pick(roll, [';', ';', '']);
  const gap = () =>
    pick(roll, [
      '',
      '',
      '',
      ' ',
      ' ',
      ' ',
      '\n  ',
      ' /* note */ ',
      ' // note\n',
    ]);

  function expand(rule, depth) {
    return rule.replace(
      /L\((\w)\)|(?<![|&] )\b[BEIMPST]\b|;(?! )|[~¶]/g,
      (token, item) => {
        if (token === '~') return gap();
        if (token === '¶') return `\n${'  '.repeat(depth)}`;
        if (token === ';') return end;

        if (item) {
          const items = Array.from({ length: roll(4) }, () =>
            expand(item, depth),
          );

          return (
            items
              .map((text, index) => (index > 0 ? `,${gap()}` : '') + text)
              .join('') + (items.length > 0 ? pick(roll, ['', '', ',']) : '')
          );
        }

        return expand(
          depth > 3 && token !== 'I'
            ? LEAVES[token]
            : pick(roll, GRAMMAR[token]),
          depth + 1,
        );
      },
    );
  }

  const imports = pick(roll, [
    '',
    '',
    `import a, { b, c as d } from 'x'${end}\n`,
    `// Licence\n\nimport {\n  b,\n} from "x"${end}\n`,
  ]);
  const text =
    imports +
    Array.from({ length: 1 + roll(4) }, () => `${expand('S', 0)}\n`).join('');
  let count = 0;

  return text
    .replace(/note/g, () => `note${count++}.`)
    .replaceAll('\n', pick(roll, ['\n', '\n', '\r\n']));
}

/** A random file, or nothing if its text has a syntax error. */
export function drawProgram(roll) {
  const file = { path: 'a.tsx', source: writeProgram(roll) };

  try {
    parseWithBabel(file.source, file.path);
  } catch {
    return undefined;
  }

  return file;
}
