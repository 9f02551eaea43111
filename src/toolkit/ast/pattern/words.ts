import { HOLES } from './holes.js';

/** Words that matching code may spell otherwise, or leave out. */
const UNSURE = /^(as|\d.*)$/;

const COMMON =
  /^(async|await|class|const|default|else|export|false|for|from|function|if|import|let|new|null|return|this|true|type|typeof|undefined|var)$/;

/** The words that all code which matches a pattern holds, the most telling first. */
export function listWords(pattern: string): string[] {
  const text = pattern
    .replace(
      /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\*[^]*?\*\/|\/\/.*|&#?\w+;/g,
      '$1 ',
    )
    .replace(/\\(u\{\w+\}|u\w{4}|x\w\w|.)/g, ' ')
    .replace(new RegExp(HOLES, 'g'), ' ');
  const weigh = (word: string) => (COMMON.test(word) ? 0 : word.length);

  return [...new Set(text.match(/[\w$]+/g))]
    .filter((word) => !UNSURE.test(word))
    .sort((a, b) => weigh(b) - weigh(a));
}
