import { z } from 'create-v2-addon-repo/ast';
import { defineRecipe } from 'create-v2-addon-repo/toolkit';

import { editing, ANY_JSX_FILES } from './support/edit.js';
import { sortEntries } from './support/sort.js';

export default defineRecipe({
  name: 'sort-jsx-props',
  displayName: 'Sort JSX props',
  description:
    'Sorts the props of each element by name. None moves past a spread, or past a side effect that could change it.',
  tags: ['jsx', 'style'],
  examples: [
    {
      before: {
        'a.jsx':
          '<Map zoom={3} center="Oslo" {...rest} width={2} height={1} />;\n',
      },
      after: {
        'a.jsx':
          '<Map center="Oslo" zoom={3} {...rest} height={1} width={2} />;\n',
      },
    },
  ],
  steps: [
    {
      extensions: ANY_JSX_FILES,
      words: ['/>', '</'],
      transform: editing((root, _api, _options, file) => {
        root
          .find(z.JSXOpeningElement)
          .forEach((path) =>
            sortEntries(path.get('attributes'), file, ({ name }) =>
              name?.namespace
                ? `${name.namespace.name}:${name.name.name}`
                : name?.name,
            ),
          );
      }),
    },
  ],
});
