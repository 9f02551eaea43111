import type { ParentLink } from '../../syntax/origin.js';
import type { ListPart } from '../layout.js';
import type { Style } from '../style.js';
import { placeComments } from './place-comments.js';
import { checkPrintedTemplate } from './read-back.js';
import { joinText } from './text.js';

/** The text of a list in a template, patched or generated. That of a whole template is checked. */
export function joinContent(
  list: ListPart,
  printed: readonly string[],
  link: ParentLink,
  style: Style,
): string {
  const text = joinText(list, printed);

  if (list.owner.type === 'GlimmerTemplate')
    checkPrintedTemplate(
      text,
      link,
      placeComments(list.owner, undefined, style),
    );

  return text;
}
