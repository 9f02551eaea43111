import { z } from 'create-v2-addon-repo/ast';
import { defineRecipe } from 'create-v2-addon-repo/toolkit';

import { editing } from './support/edit.js';
import { removeStatics } from './support/statics.js';

export default defineRecipe({
  name: 'remove-react-default-props',
  displayName: 'Remove defaultProps',
  description:
    "Removes each component's defaultProps. The values that went are reported, to be made defaults of the parameters.",
  tags: ['react'],
  effortMinutes: 1,
  examples: [
    {
      before: {
        'a.jsx':
          "export const Tag = ({ size }) => <i className={size} />;\n\nTag.defaultProps = { size: 'small' };\n",
      },
      after: {
        'a.jsx': 'export const Tag = ({ size }) => <i className={size} />;\n',
      },
    },
  ],
  steps: [
    {
      words: ['defaultProps'],
      transform: editing((root, api) =>
        removeStatics(root, api, 'defaultProps', (path, value) => {
          if (value && value.properties?.length !== 0)
            api.todo(
              path,
              `These defaults no longer apply: ${z.print(value).replace(/\s+/g, ' ')}`,
            );
        }),
      ),
    },
  ],
});
