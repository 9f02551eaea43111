import { defineRecipe } from 'create-v2-addon-repo/toolkit';

import { moveDefaults } from './support/default-props.js';
import { editing } from './support/edit.js';
import { removeStatics } from './support/statics.js';

export default defineRecipe({
  name: 'remove-react-default-props',
  displayName: 'Remove defaultProps',
  description:
    "Turns the defaultProps of each function component into defaults of its parameter. Those that cannot move, such as a class's, stay and are reported.",
  tags: ['react'],
  examples: [
    {
      before: {
        'a.jsx':
          "export const Tag = ({ size }) => <i className={size} />;\n\nTag.defaultProps = { size: 'small' };\n",
      },
      after: {
        'a.jsx':
          "export const Tag = ({ size = 'small' }) => <i className={size} />;\n",
      },
    },
  ],
  steps: [
    {
      words: ['defaultProps'],
      transform: editing((root, api) =>
        removeStatics(root, api, 'defaultProps', (path) => {
          const obstacle = moveDefaults(api, path);

          if (obstacle) api.todo(path, `These defaultProps stay: ${obstacle}.`);

          return !obstacle;
        }),
      ),
    },
  ],
});
