import { findUses, type NodePath, z } from 'create-v2-addon-repo/ast';
import { defineRecipe } from 'create-v2-addon-repo/toolkit';

import { editing } from './support/edit.js';
import { removeStatics } from './support/statics.js';

export default defineRecipe({
  name: 'remove-react-prop-types',
  displayName: 'Remove PropTypes',
  description:
    "Removes each component's propTypes, and the import of prop-types once nothing uses it. Other uses are reported.",
  tags: ['react'],
  examples: [
    {
      before: {
        'a.jsx':
          "import PropTypes from 'prop-types';\nimport { Box } from './box';\n\nexport const Tag = ({ label }) => <Box>{label}</Box>;\n\nTag.propTypes = { label: PropTypes.node };\n",
      },
      after: {
        'a.jsx':
          "import { Box } from './box';\n\nexport const Tag = ({ label }) => <Box>{label}</Box>;\n",
      },
    },
  ],
  steps: [
    {
      words: ['propTypes', 'prop-types'],
      transform: editing((root, api) => {
        removeStatics(root, api, 'propTypes');

        const bindings: NodePath[] = [
          ...root
            .findImportDeclarations('prop-types')
            .paths()
            .flatMap((path) => path.get('specifiers').map((own) => own)),
          ...root
            .findVariableDeclarators()
            .filter(z.filters.VariableDeclarator.requiresModule('prop-types'))
            .filter(
              ({ node, scope }: NodePath) => node.id.name && scope.isGlobal,
            )
            .paths(),
        ];

        for (const path of bindings) {
          const [use] = findUses(
            root,
            (path.node.local ?? path.node.id).name,
          ).paths();

          if (use)
            api.todo(use, 'This still uses prop-types, so the import stays.');
          else
            (path.parent.node.specifiers?.length === 1
              ? path.parent
              : path
            ).prune();
        }
      }),
    },
  ],
});
