import fc from 'fast-check';

export const awkwardText = fc.oneof(
  fc.constantFrom(
    'a',
    'b',
    'lint:fix',
    '*',
    '!x',
    '#',
    'a: b',
    '- a',
    '',
    ' ',
    'true',
    'no',
    '1',
    'null',
    'a\nb',
    '"',
    "'",
    '\\',
    '// c',
    '[',
    '}',
    ',',
    'é💀',
    '@x/y',
  ),
  fc.string({ maxLength: 5 }),
);

const key = awkwardText.filter(
  (text) => !['__proto__', '<<'].includes(text) && !/^\d+$/.test(text),
);

export const { value: dataValue, container: dataContainer } = fc.letrec(
  (tie) => ({
    container: fc.oneof(
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
    ),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(awkwardText, fc.nat(99), fc.boolean(), fc.constant(null)),
      tie('container'),
    ),
  }),
);

/** A place in some data, as it is or one step beyond, and the data with `value` set there. */
export function pickEdit(data, picks, value) {
  const expected = structuredClone({ data });
  const keys = [];
  let [holder, last] = [expected, 'data'];

  for (const pick of picks) {
    const current = holder[last];

    if (typeof current !== 'object' || current === null) break;

    const options = Array.isArray(current)
      ? [...current.keys(), current.length]
      : [...Object.keys(current), 'new key'];

    [holder, last] = [current, options[pick % options.length]];
    keys.push(last);
  }

  const old = holder[last];

  holder[last] = value;

  return { expected: expected.data, isNew: old === undefined, keys, old };
}

export const picks = fc.array(fc.nat(11), { maxLength: 4, minLength: 1 });

/** What was cut and what was put in, between the longest equal start and end. */
export function findEdit(before, after) {
  let start = 0;
  let end = 0;
  const most = Math.min(before.length, after.length);

  while (start < most && before[start] === after[start]) start++;
  while (end < most - start && before.at(-1 - end) === after.at(-1 - end))
    end++;

  return { end: before.length - end, start };
}

/** Whether `after` is `before` with text only added. */
export function onlyAdds(before, after) {
  let index = 0;

  for (const character of after.split(''))
    if (character === before[index]) index++;

  return index === before.length;
}
