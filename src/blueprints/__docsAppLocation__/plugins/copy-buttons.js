import { visit } from 'unist-util-visit';

import { importPath } from './import-path.js';

const name = 'SiteCodeBlock';

/** A Docfy plugin that puts each code block into a component with a button. */
export function copyButtons() {
  return {
    runWithMdast({ pages }) {
      for (const { ast } of pages) visit(ast, 'code', wrap);
    },

    runAfter({ pages }) {
      for (const page of pages) {
        const path = importPath(page, 'app/components/code-block.g<%= ext %>');

        page.pluginData.imports ??= [];
        page.pluginData.imports.push({ isDefault: true, name, path });
      }
    },
  };
}

function wrap(node, index, { children }) {
  const open = { type: 'html', value: `<${name}>` };
  const close = { type: 'html', value: `</${name}>` };

  children.splice(index, 1, open, node, close);

  // The visit goes on behind the three.
  return index + 3;
}
