function toUnicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function chooseQuoteMark(text: string): string {
  if (text.includes('\n')) return '`';

  return ["'", '"'].find((mark) => !text.includes(mark)) ?? '`';
}

/** A JavaScript string literal, with as few escapes as its text allows. */
export function quote(text: string): string {
  const mark = chooseQuoteMark(text);
  const special = mark === '`' ? /[\\`]|\$(?=\{)/g : /\\/g;
  const escaped = text
    .replace(special, '\\$&')
    .replace(/[\r\u2028\u2029]/g, toUnicodeEscape);

  return mark + escaped + mark;
}
