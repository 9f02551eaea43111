// What the text of JSX means, as opposed to how it is written.
import { babel } from '../../libraries.js';
import type { Node } from './node.js';

/** Babel knows the entities, and text with one is rare enough to ask it. */
export function decodeEntities(text: string): string {
  return text.replace(
    /&#?\w+;/g,
    (entity) =>
      (
        babel().parseExpression(`<a>${entity}</a>`, {
          plugins: ['jsx'],
        }) as Node
      ).children[0].value,
  );
}

/** Whitespace that holds a line break is dropped, or between two words counts as one space. */
export function withoutLineBreaks(text: string): string {
  return text
    .split(/[ \t]*[\r\n][ \t\r\n]*/)
    .filter(Boolean)
    .join(' ');
}
