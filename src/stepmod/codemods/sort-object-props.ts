import { z } from 'create-v2-addon-repo/ast';
import { defineRecipe, SOURCE_EXTENSIONS } from 'create-v2-addon-repo/toolkit';

import { editing, nameOf } from './support/edit.js';
import { sortEntries } from './support/sort.js';

export default defineRecipe({
  name: 'sort-object-props',
  displayName: 'Sort object keys',
  description:
    'Sorts the keys of each object literal. None moves past a spread, a computed key, or a side effect that could change it. Code that lists the keys sees the new order.',
  tags: ['style'],
  examples: [
    {
      before: {
        'a.js':
          'const limits = {\n  // In bytes\n  size: 512,\n  count: 3, // For each user\n};\n',
      },
      after: {
        'a.js':
          'const limits = {\n  count: 3, // For each user\n  // In bytes\n  size: 512,\n};\n',
      },
    },
  ],
  steps: [
    {
      extensions: SOURCE_EXTENSIONS,
      transform: editing((root, _api, _options, file) => {
        root
          .find(z.ObjectExpression)
          .forEach((path) =>
            sortEntries(path.get('properties'), file, ({ computed, key }) =>
              key && !computed ? nameOf(key) : undefined,
            ),
          );
      }),
    },
  ],
});
