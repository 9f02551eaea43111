import { type NodePath, z } from 'create-v2-addon-repo/ast';
import { defineRecipe } from 'create-v2-addon-repo/toolkit';

import { editing, ANY_JSX_FILES } from './support/edit.js';

/** A JSX string decodes entities, knows no escapes, and folds line breaks. */
const NEEDS_BRACES = /["\\\p{C}\u2028\u2029]|&#?\w+;/u;

export default defineRecipe({
  name: 'use-string-literal-props',
  displayName: 'Use string literals in props',
  description:
    'Writes a={\'b\'} as a="b". Text that JSX would read differently, and braces that hold a comment, stay.',
  tags: ['jsx', 'style'],
  examples: [
    {
      before: {
        'a.jsx': "<Tab id={'home'} title={`Home`} hint={`Page ${n}`} />;\n",
      },
      after: {
        'a.jsx': '<Tab id="home" title="Home" hint={`Page ${n}`} />;\n',
      },
    },
  ],
  steps: [
    {
      extensions: ANY_JSX_FILES,
      transform: editing((root, _api, _options, { source }) => {
        root
          .find(z.JSXAttribute, { value: { type: 'JSXExpressionContainer' } })
          .forEach(({ node }: NodePath) => {
            const { end, expression, start } = node.value;
            const text: unknown =
              expression.quasis?.length === 1
                ? expression.quasis[0].value.cooked
                : expression.value;
            const around =
              source.slice(start, expression.start) +
              source.slice(expression.end, end);

            if (
              typeof text === 'string' &&
              !NEEDS_BRACES.test(text) &&
              !around.includes('/')
            )
              node.value = z.literal(text);
          });
      }),
    },
  ],
});
