const toAngleBrackets = ['{{badge $$$A}}', '<Badge $$$A />'];
const logParameters = [
  'function $F($$$P) { $$$B }',
  'function $F($$$P) { log($$$P); $$$B }',
];
const unwrapText = ['<Text>$$$C</Text>', '$$$C'];

// [pattern, replacement, input, output], where a capture changes its form.
export const conversions = {
  'a.tsx': [
    [...unwrapText, '<p>{a}<Text> and </Text>{b}</p>;', '<p>{a} and {b}</p>;'],
    [
      ...unwrapText,
      '<p><Text>{a}{/* c */}</Text></p>;',
      '<p>{a}{/* c */}</p>;',
    ],
    [...unwrapText, 'x = <Text> a </Text>;', 'x = " a ";'],
    [...unwrapText, 'x = <Text>\n  <b />\n</Text>;', 'x = <b />;'],
    [
      'merge({}, $$$A)',
      '{ ...$$$A }',
      'x = merge({}, a, b);',
      'x = { ...a, ...b };',
    ],
    [
      'concat($$$A)',
      '[...$$$A]',
      'x = concat(a, b || c);',
      'x = [...a, ...b || c];',
    ],
    ['h($$$A)', '<A {...$$$A} />', 'x = h(a, b);', 'x = <A {...a} {...b} />;'],
    ['f(...$$$A)', 'g(...$$$A)', 'f(a, ...b);', 'g(a, ...b);'],
    ['<A $$$P />', '<B {...$$$P} />', '<A a {...b} />;', '<B a {...b} />;'],
    ["t('$K')", 't(`app.$K`)', "t('save');", 't(`app.save`);'],
    [
      "t('$K')",
      't(`\\n$K{`)',
      "t('`${a}\\\\$');",
      't(`\\n\\`\\${a}\\\\\\${`);',
    ],
    ['t(`app.$K`)', "t('$K')", "'a'; t(`app.save`);", "'a'; t('save');"],
    ["t('a.$K')", "t('b.$K')", "'a'; t(`a.c`);", "'a'; t('b.c');"],
    ["t('\\$A $B')", "u('$B')", "t('$A b'); t('a b');", "u('b'); t('a b');"],
    ['f({ a: $N })', 'g($N)', "f({ 'a': 3 });", 'g(3);'],
    [
      "f({ 'a': $N })",
      "f({ 'b-c': $N })",
      "'a'; f({ a: 3 });",
      "'a'; f({ 'b-c': 3 });",
    ],
    ['f({ a: $N })', 'g({ a: $N })', "f({ 'a': 3 });", "g({ 'a': 3 });"],
    [
      ...logParameters,
      'function f(a: T, b = 1, ...c: U[]) {\n  go();\n}',
      'function f(a: T, b = 1, ...c: U[]) {\n  log(a, b, ...c);\n  go();\n}',
    ],
    ['f($$$A)', '($$$A) => 1', 'x = f(a, ...b);', 'x = (a, ...b) => 1;'],
    [
      '({ $$$P }) => $B',
      '({ $$$P }) => f({ $$$P })',
      'x = ({ a = 1, ...b }) => 0;',
      'x = ({ a = 1, ...b }) => f({ a, ...b });',
    ],
    [
      'h(A, { $$$P })',
      '<A $$$P />',
      "x = h(A, { a, 'b-c': 1, ...d });",
      'x = <A a={a} b-c={1} {...d} />;',
    ],
    [
      '<A $$$P />',
      'h({ $$$P })',
      "x = <A a b={'c'} {...d} />;",
      "x = h({ a: true, b: 'c', ...d });",
    ],
    ['<$T />', 'h($T)', 'x = <ui.card />;', 'x = h(ui.card);'],
    ['f($A)', '<b>{$A}</b>', "x = f(' <a> ');", "x = <b>{' <a> '}</b>;"],
  ],
  'a.hbs': [
    [
      ...toAngleBrackets,
      '{{badge id=(unique-id)}}',
      '<Badge @id={{(unique-id)}} />',
    ],
    [
      ...toAngleBrackets,
      '{{badge a="" b="&"}}',
      '<Badge @a={{""}} @b={{"&"}} />',
    ],
    [
      ...toAngleBrackets,
      '{{badge\n  id=@id\n  size="l"\n}}\n',
      '<Badge\n  @id={{@id}}\n  @size="l"\n/>\n',
    ],
    ['{{show $A}}', '{{$A}}', '{{show (f)}} {{show (f a)}}', '{{(f)}} {{f a}}'],
    [
      '{{use $A}}',
      '{{$A}}',
      '<a {{use (if b c)}}></a>',
      '<a {{(if b c)}}></a>',
    ],
    ['{{a $$$A}}', '{{b $$$A}}', '( {{~a 1~}} )', '( {{~b 1~}} )'],
    [
      'this.a',
      'this.b',
      '<this.a @c={{this.a.d}} @e={{this.ab}} />',
      '<this.b @c={{this.b.d}} @e={{this.ab}} />',
    ],
    [
      'a',
      'b',
      '<L as |a|><a>{{a.c}}</a></L><a></a>',
      '<L as |b|><b>{{b.c}}</b></L><a></a>',
    ],
    [
      'a',
      'b',
      '{{#let c as |a|}}{{a}}{{/let}}',
      '{{#let c as |b|}}{{b}}{{/let}}',
    ],
  ],
  'a.gjs': [
    [
      'Card',
      'Panel',
      "import Card from 'c';\n<template><Card @a={{Card}}><Card.Title /></Card></template>",
      "import Panel from 'c';\n<template><Panel @a={{Panel}}><Panel.Title /></Panel></template>",
    ],
  ],
};

// [pattern, replacement, input, reason], where the input stays and is reported.
export const refusals = {
  'a.tsx': [
    ['from($A)', '[...$A]', 'from<T>(a);', /no place for its type/],
    ['f($A)', 'f<T>($A)', 'f<U>(a);', /has type \w+ already/],
    ['$A.size()', 'size($A)', 'a?.b.size();', /optional chain/],
    ['$A?.b', 'get($A)', 'a?.b!.c;', /optional chain/],
    ["get('$K')", 'this.$K', "get('a.b');", /cannot stand as a name/],
    ['() => $B', 'of($B)', 'f(() => { a; });', /as an expression/],
    ['<T id={$K} />', 't($K)', '<T id="&amp;lt;" />;', /entities/],
    ['f($$$A)', 'g + $$$A', 'f(1, 2);', /list cannot stand/],
    ['f($$$A)', 'g + $$$A', 'f(...a);', /as one value/],
    ['[$$$A]', 'f($$$A)', 'x = [a, , b];', /skip an element/],
    ['concat($$$A)', '[...$$$A]', 'concat(...a);', /as an expression/],
    ["t('$K')", 'raw`$K`', "t('\\\\');", /tagged template/],
    [
      "import $A from 'l/$B'",
      "import { $B as $A } from 'l'",
      "import a from 'l/a.js';",
      /as a name/,
    ],
    [...logParameters, 'function f({ a = 1 }) {}', /as an expression/],
    [...logParameters, 'function f(this: T) {}', /as an expression/],
    ['f($$$A)', '($$$A) => 1', 'f(a.b);', /as a name/],
    [...unwrapText, 'x = <Text><a /><b /></Text>;', /exactly one node/],
    [...unwrapText, 'x = <Text></Text>;', /exactly one node/],
    ['$A.b', 'get($A)', 'a.b = 1;', /assigned/],
    ['$A.b', 'get($A)', 'delete a.b;', /assigned/],
    ['$A.b()', 'b($A)', 'class C { m() { super.b(); } }', /as an expression/],
    ['this.$K', "get('$K')", 'class C { #a; b = this.#a; }', /as text/],
    [
      'extend({ $$$M })',
      'class { $$$M }',
      'x = extend({ a: b });',
      /member of a class/,
    ],
    ['f<$T>()', 'f($T)', 'f<A | B>();', /as an expression/],
    ['h($T)', '<$T />', 'x = h(card);', /means something else/],
    ['Card', 'card', '<Card />;', /means something else/],
    [
      'const $A = $B;',
      'set($A, $B);',
      'export const a = 1;',
      /can be exported/,
    ],
  ],
  'a.hbs': [
    [...toAngleBrackets, '( {{~badge id=1~}} )', /~/],
    [...toAngleBrackets, '{{badge 1}}', /as an attribute/],
    ['{{log}}', '', 'a {{log~}} b', /~/],
    ['{{a}}', '<b>{{a}}</b>', '( {{~a}}', /~/],
    ['<b>$$$C</b>', '$$$C', '( <b>{{~a}}</b>', /~/],
    ['{{#if a}}$$$C{{/if}}', '$$$C', '{{#if a~}} b {{/if}}', /~/],
    ['Card', 'card', '<Card />', /HTML element/],
    ['Card', '(component card)', '<Card />', /only a name/],
  ],
};
