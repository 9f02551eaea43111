import { defineRecipe, moveModule } from 'create-v2-addon-repo/toolkit';

export default defineRecipe({
  name: 'move-module',
  displayName: 'Move a module',
  description:
    'Moves a file or a folder, and updates its imports and every importer of the workspace. Each specifier keeps its style. Places that cannot be followed are reported.',
  tags: ['imports'],
  options: {
    from: {
      description: 'The file or folder, from the root.',
      required: true,
      type: 'string',
    },
    to: {
      description: 'Its new path, or a folder to move a file into.',
      required: true,
      type: 'string',
    },
  },
  examples: [
    {
      options: { from: 'api.js', to: 'server/api.js' },
      before: {
        'api.js': "export { host } from './settings.js';\n",
        'app.js': "import { host } from './api';\n",
        'settings.js': "export const host = 'localhost';\n",
      },
      after: {
        'api.js': null,
        'app.js': "import { host } from './server/api';\n",
        'server/api.js': "export { host } from '../settings.js';\n",
      },
    },
  ],
  steps: [
    (project, options, context) =>
      moveModule(project, {
        ...options,
        files: context.files({ wholeProject: true }),
      }),
  ],
});
