// Ember's hbs`…` templates. They are strings to the script's parser, so each gets a tree of its own.
import { programAt } from '../names/references.js';
import { evaluate } from '../names/referent.js';
import { withinText } from '../parse/current-file.js';
import { parse } from '../parse/parse.js';
import { NodePath } from '../paths/path.js';
import { todo } from '../paths/todo.js';
import { walk } from '../paths/walk.js';
import { originOf } from '../syntax/origin.js';
import { Collection, type CollectionLike } from './collection.js';

const HBS_MODULE =
  /^(ember-cli-htmlbars(-inline-precompile)?|htmlbars-inline-precompile)$/;

function isHbsTag(tag: NodePath): boolean {
  const referent = evaluate(tag);

  if (!referent) return tag.peek().name === 'hbs';

  return HBS_MODULE.test(referent.source) || referent.members.at(-1) === 'hbs';
}

function toRaw(text: string): string {
  return text.replace(/[\\`]|\$(?=\{)/g, '\\$&');
}

function editOne(
  literal: NodePath,
  edit: (template: Collection) => void,
): void {
  const [quasi, second] = literal.node.quasis;
  const { cooked, raw } = quasi.value;

  // Other escapes, such as \n, would not come back as they were written.
  if (second || toRaw(cooked ?? '') !== raw)
    return todo(
      literal,
      'This template has a substitution or an escape, so it was passed over.',
    );

  let template: Collection;

  try {
    template = new Collection([
      new NodePath(parse(cooked, 'oxc', { path: 'inline.hbs' })),
    ]);
  } catch {
    return todo(
      literal,
      'This template does not parse, so it was passed over.',
    );
  }

  const { column = 0, line = 1 } = literal.node.loc?.start ?? {};

  withinText({ column: column + 1, line }, () => edit(template));

  const text = template.toSource();

  if (text !== cooked) quasi.value = { cooked: text, raw: toRaw(text) };
}

/**
 * Calls `edit` with the tree of each inline hbs template, and puts what it changes back into the script.
 *
 * @example
 * editInlineTemplates(z('render(hbs`<Old />`);'), (template) => {
 *   template.find(z.GlimmerElementNode).forEach(({ node }) => (node.tag = 'New'));
 * });
 */
export function editInlineTemplates<Root extends CollectionLike>(
  root: Root,
  edit: (template: Collection) => void,
): Root {
  const literals: NodePath[] = [];

  for (const start of root.paths() as NodePath[]) {
    const file = programAt(start).parent ?? start;
    const source = originOf(file.peek())?.document.source;

    if (source !== undefined && !/hbs|htmlbars/.test(source)) continue;

    walk(start, (node, getPath) => {
      if (
        node.type === 'TaggedTemplateExpression' &&
        isHbsTag(getPath().get('tag'))
      )
        literals.push(getPath().get('quasi'));
    });
  }

  for (const literal of literals) editOne(literal, edit);

  return root;
}
