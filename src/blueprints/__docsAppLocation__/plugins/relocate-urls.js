import { sep } from 'node:path';

import { visit } from 'unist-util-visit';

import { importPath } from './import-path.js';

/**
 * A Docfy plugin that makes links and images work below a base path. Docfy
 * writes their URLs for the root of a host.
 */
export function relocateUrls() {
  return {
    runAfter(context) {
      for (const page of context.pages) {
        page.pluginData.imports ??= [];
        replaceLinkComponent(page);
        importImages(page, context.staticAssets);
      }

      // Vite now copies the images.
      context.staticAssets = [];
    },
  };
}

function replaceLinkComponent(page) {
  const path = importPath(page, 'app/components/page-link.g<%= ext %>');

  // Docfy gives all pages the same object, so it must not be changed.
  page.pluginData.imports = page.pluginData.imports.map((own) =>
    own.name === 'DocfyLink' ? { isDefault: true, name: own.name, path } : own,
  );
}

function importImages(page, assets) {
  const { imports } = page.pluginData;

  visit(page.ast, { tagName: 'img' }, ({ properties }) => {
    const name = `image${imports.length}`;
    const asset = assets.find(
      ({ toPath }) => toPath.replaceAll(sep, '/') === decodeURI(properties.src),
    );

    if (!asset) return;

    const path = importPath(page, asset.fromPath);

    imports.push({ isDefault: true, name, path });
    properties.src = `{{${name}}}`;
  });
}
