// Random programs that log what their names, `this` and jumps do, and rules that
// keep that output wherever no binding changes.
import vm from 'node:vm';

export const RULES = {
  wrap: ['if (on) { $$$B }', '(() => { $$$B })();'],
  'unwrap a function': ['(() => { $$$B })();', '$$$B'],
  'unwrap a block': ['if (on) { $$$B }', '$$$B'],
  'callback to loop': [
    '$L.forEach(($X) => { $$$B });',
    'for (const $X of $L) { $$$B }',
  ],
  'loop to callback': [
    'for (const $X of $L) { $$$B }',
    '$L.forEach(($X) => { $$$B });',
  ],
  'function to arrow': ['function ($$$P) { $$$B }', '($$$P) => { $$$B }'],
  'arrow to function': ['($$$P) => { $$$B }', 'function ($$$P) { $$$B }'],
  'declaration to arrow': [
    'function $F($$$P) { $$$B }',
    'const $F = ($$$P) => { $$$B };',
  ],
  'drop a parameter': ['pair(($X, $Y) => { $$$B })', 'pair(($X) => { $$$B })'],
  'var to const': ['var $A = $B;', 'const $A = $B;'],
  'var to let': ['var $A = $B;', 'let $A = $B;'],
  'let to var': ['let $A = $B;', 'var $A = $B;'],
};

// N is a variable, F a function's name, K a new number, and B some statements.
const SIMPLE = [
  ...['log(N);', 'log(N);', 'log(N, N);', 'later(() => log(N));'],
  ...['const N = K;', 'let N = K;', 'var N = K;', 'var N = K;', 'var N;'],
  ...['N = K;', 'log(this?.id);', 'log(arguments[0]);', 'F(K);'],
  'if (flip()) return K;',
  'log(yield K);',
];
const JUMPS = ['if (flip()) break;', 'if (flip()) continue;'];
const NESTED = [
  ['if (on) { B }', 'block'],
  ['if (flip()) { B }', 'block'],
  ['for (const N of [K, K]) { B }', 'loop'],
  ['[K, K].forEach((N) => { B });', 'function'],
  ['(() => { B })();', 'function'],
  ['call(function (N) { B });', 'function'],
  ['call((N) => { B });', 'function'],
  ['pair((a, b) => { B });', 'function'],
  ['function F(N) { B }', 'function'],
];

export function writeRunningProgram({ below, pick }) {
  let count = 0;

  const fill = (text, body) =>
    text.replace(/\b[BFKN]\b/g, (slot) => {
      if (slot === 'B') return body();
      if (slot === 'K') return ++count;

      return pick(slot === 'N' ? ['a', 'b', 'c', 'd'] : ['f', 'g']);
    });

  function writeStatement(depth, isInLoop) {
    if (depth > 2 || below(5) < 3)
      return fill(pick(isInLoop ? [...SIMPLE, ...JUMPS] : SIMPLE));

    const [text, kind] = pick(NESTED);
    const inner = kind === 'loop' || (kind === 'block' && isInLoop);

    return fill(text, () => `\n${writeBody(depth + 1, inner)}\n`);
  }

  const writeBody = (depth, isInLoop) =>
    Array.from({ length: 2 + below(3) }, () =>
      writeStatement(depth, isInLoop),
    ).join('\n');

  return `'use strict';\nmain({ *run() {\n${writeBody(0, false)}\n}, id: 'main' });\n`;
}

/** What a program logs. It ends in the name of the error, if one is thrown. */
export function runProgram(source) {
  const output = [];
  const waiting = [];
  let flips = 0;

  const log = (...values) => {
    if (output.push(values.join()) > 500) throw new RangeError('Endless');
  };
  const globals = {
    ...{ a: 'a', b: 'b', c: 'c', d: 'd', on: true },
    call: (callback) => log(callback.call({ id: 'call' }, 'argument')),
    f: () => log('f'),
    flip: () => ++flips % 3 === 1,
    g: () => log('g'),
    later: (callback) => waiting.push(callback),
    log,
    main: (object) => log(...object.run('main')),
    pair: (callback) => log(callback('first', 'second')),
  };

  try {
    vm.compileFunction(source, Object.keys(globals))(...Object.values(globals));
    for (const callback of waiting) callback();
  } catch (error) {
    return { error: error.name, output };
  }

  return { output };
}
