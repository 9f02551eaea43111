// What the text of JSX means, as opposed to how it is written.
import { babel } from '../../libraries.js';
import type { NodeOf } from './node.js';

function readText(element: object): string {
  const [text] = (element as NodeOf<'JSXElement'>).children;

  return (text as NodeOf<'JSXText'>).value;
}

/** Babel knows the entities, and text with one is rare enough to ask it. */
export function decodeEntities(text: string): string {
  return text.replace(/&#?\w+;/g, (entity) =>
    readText(babel().parseExpression(`<a>${entity}</a>`, { plugins: ['jsx'] })),
  );
}

/** Whitespace that holds a line break is dropped, or between two words counts as one space. */
export function withoutLineBreaks(text: string): string {
  return text
    .split(/[ \t]*[\r\n][ \t\r\n]*/)
    .filter(Boolean)
    .join(' ');
}
