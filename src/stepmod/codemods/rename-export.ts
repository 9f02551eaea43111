import { defineRecipe, renameExport } from 'create-v2-addon-repo/toolkit';

export default defineRecipe({
  name: 'rename-export',
  displayName: 'Rename an export',
  description:
    'Renames an export in its module, in the barrels that pass it on, and in every importer of the workspace. Places that cannot be followed are reported.',
  tags: ['exports', 'imports'],
  options: {
    module: {
      description: 'The file that exports it, from the root.',
      required: true,
      type: 'string',
    },
    from: { description: 'Its name now.', required: true, type: 'string' },
    to: { description: 'Its new name.', required: true, type: 'string' },
  },
  examples: [
    {
      options: { module: 'api.js', from: 'get', to: 'load' },
      before: {
        'api.js': 'export function get(url) {}\n',
        'app.js': "import * as api from './api';\n\napi.get('/');\n",
      },
      after: {
        'api.js': 'export function load(url) {}\n',
        'app.js': "import * as api from './api';\n\napi.load('/');\n",
      },
    },
  ],
  steps: [
    (project, options, context) =>
      renameExport(project, {
        ...options,
        files: context.files({ wholeProject: true }),
      }),
  ],
});
