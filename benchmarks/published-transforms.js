// Transforms from npm, unchanged, each with the part of the corpus that it was written for.
import { join } from 'node:path';

import { installTool } from '../tests/helpers/shell.js';
import { selectPackages } from './corpus-jobs.js';

const modules = installTool(
  '--ignore-scripts',
  '--legacy-peer-deps',
  '5to6-codemod@1.8.0',
  '@mui/codemod@9.4.0',
  'codemod-imports-sort@0.5.0',
  'jest-codemods@0.35.0',
  'optional-chaining-codemod@1.7.0',
  'react-codemod@5.4.4',
  'types-react-codemod@3.5.3',
);

const react = selectPackages('ra-core', 'ra-ui-materialui');
const three = selectPackages('three');

const TRANSFORMS = {
  'update-react-imports': {
    changes: 544,
    files: react,
    path: 'react-codemod/transforms/update-react-imports.js',
  },
  'optional-chaining': {
    changes: 42,
    files: react,
    path: 'optional-chaining-codemod/transform.js',
  },
  'system-props': {
    changes: 26,
    files: react,
    path: '@mui/codemod/v6.0.0/system-props/index.js',
    // jscodeshift drops a space from its JSX.
    peerFaults: ['ra-ui-materialui/src/list/datatable/DataTable.stories.tsx'],
  },
  'sx-prop': {
    changes: 10,
    files: react,
    path: '@mui/codemod/v6.0.0/sx-prop/index.js',
  },
  styled: {
    changes: 26,
    files: react,
    path: '@mui/codemod/v6.0.0/styled/index.js',
  },
  'jest-globals-import': {
    changes: 257,
    files: react,
    path: 'jest-codemods/dist/transformers/jest-globals-import.js',
  },
  'simple-arrow': {
    changes: 12,
    files: three,
    path: '5to6-codemod/transforms/simple-arrow.js',
  },
  'imports-sort': {
    changes: 312,
    files: three,
    path: 'codemod-imports-sort/dist/index.js',
  },
  'useCallback-implicit-any': {
    changes: 36,
    files: react,
    hasOwnParser: true,
    path: 'types-react-codemod/transforms/useCallback-implicit-any.js',
  },
};

export const publishedTransforms = Object.entries(TRANSFORMS).map(
  ([name, { path, ...rest }]) => ({ ...rest, name, path: join(modules, path) }),
);
