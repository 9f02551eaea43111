import {
  addDefaultImport,
  findImport,
  isDeclared,
  z,
} from 'create-v2-addon-repo/ast';
import { defineRecipe } from 'create-v2-addon-repo/toolkit';

import { editing, JSX_FILES } from './support/edit.js';

const MODULE_DECLARATIONS = new Set([
  'ExportAllDeclaration',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
  'ImportDeclaration',
]);

export default defineRecipe({
  name: 'add-react-import',
  displayName: 'Import React',
  description:
    'Imports React in each file that has JSX and lacks it. CommonJS files get a require, and files with a @jsx pragma are left alone.',
  tags: ['imports', 'jsx', 'react'],
  examples: [
    {
      before: {
        'a.jsx':
          "import { useId } from 'react';\n\nexport const Rule = () => <hr id={useId()} />;\n",
      },
      after: {
        'a.jsx':
          "import React, { useId } from 'react';\n\nexport const Rule = () => <hr id={useId()} />;\n",
      },
    },
  ],
  files: [({ source }) => !/@jsx(ImportSource)?\s+(?!React\.)\S/.test(source)],
  steps: [
    {
      extensions: JSX_FILES,
      words: ['/>', '</'],
      transform: editing((root, api, _options, { path, source }) => {
        const [jsx] = [
          ...root.find(z.JSXElement).paths(),
          ...root.find(z.JSXFragment).paths(),
        ];

        if (!jsx) return;

        const present = findImport(root, 'react', 'default');
        const body: { directive?: string; type: string }[] = root.get(
          'program',
          'body',
        ).value;
        const isCommonJs =
          path.endsWith('.cjs') ||
          (!body.some(({ type }) => MODULE_DECLARATIONS.has(type)) &&
            /\b(require\(|module\.exports\b)/.test(source));

        if (present === 'React') addDefaultImport(root, 'react', 'React');
        else if (jsx.scope.lookup('React')) return;
        else if (present ?? isDeclared(root, 'React'))
          api.todo(jsx, 'This JSX needs React in scope under that name.');
        else if (!isCommonJs) addDefaultImport(root, 'react', 'React');
        else
          body.splice(
            body.filter(({ directive }) => directive).length,
            0,
            z.template.statement`const React = require(${z.literal('react')})`,
          );
      }),
    },
  ],
});
