import { dirname, join, relative, sep } from 'node:path';

import { visit } from 'unist-util-visit';

/**
 * A Docfy plugin that makes links and images work below a base path. Docfy
 * writes their URLs for the root of a host.
 */
export function relocateUrls() {
  return {
    runWithHast(context) {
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
  const link = page.pluginData.imports.find(({ name }) => name === 'DocfyLink');

  if (!link) return;

  link.isDefault = true;
  link.path = importPath(page, 'app/components/page-link.g<%= ext %>');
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

/** From the template that Docfy writes for the page. */
function importPath({ meta }, file) {
  const folder = dirname(join('app/templates', `${meta.url}.gjs`));

  return relative(folder, file).replaceAll(sep, '/');
}
