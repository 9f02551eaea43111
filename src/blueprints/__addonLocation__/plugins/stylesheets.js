import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { unescape } from 'node:querystring';

import postcss from 'postcss';
import parseValue from 'postcss-value-parser';

import {
  compileModule,
  findFile,
  isModule,
  listStylesheets,
  nameInSource,
} from './css-modules.js';

// Importing one of these gives its URL.
const ASSET = /\.(<%= include('asset-extensions.txt').trim().replaceAll(',', '|') %>)$/i;

// Apps would scope a file that ends in .module.css a second time.
const scopedPathOf = (path) => path.replace(/\.css$/, '.scoped.css');

function listUrls(root) {
  const urls = [];
  const isFunction = (node, name) =>
    node.type === 'function' && name.test(node.value);
  const addStrings = (nodes) =>
    nodes.forEach((node) => node.type === 'string' && urls.push(node.value));

  root.walk((node) => {
    const isImport = node.type === 'atrule' && node.name === 'import';
    const value = parseValue((isImport ? node.params : node.value) ?? '');

    if (isImport) addStrings(value.nodes);
    value.walk((part) => {
      if (isFunction(part, /^url$/i)) urls.push(part.nodes[0]?.value ?? '');
      if (isFunction(part, /image-set$/i)) addStrings(part.nodes);
    });
  });

  return urls;
}

function isInDependency(name) {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const ranges = { ...manifest.dependencies, ...manifest.peerDependencies };

  return Object.keys(ranges).some((dependency) =>
    `${name.replace(/^~/, '')}/`.startsWith(`${dependency}/`),
  );
}

/** The addon's own files that a stylesheet names. */
function listReferencedFiles({ path, root }) {
  return listUrls(root).flatMap((url) => {
    const name = unescape(url.split(/[?#]/)[0].replace(/\\(?=[ '"()])/g, ''));

    if (/^($|\/|[a-z][\w+.-]*:)/i.test(name) || isInDependency(name)) return [];

    if (isModule(name)) {
      throw new Error(
        `src/${nameInSource(path)} imports the CSS module ${name}. Use composes or @value.`,
      );
    }

    return [findFile(name, path)];
  });
}

/** The content of each file to publish, by its path in src/. */
async function collectFiles(imported) {
  const files = new Map(imported.map((path) => [path, null]));

  for (const path of listStylesheets()) {
    const sheets = isModule(path)
      ? (await compileModule(path)).sheets
      : [{ path, root: postcss.parse(readFileSync(path), { from: path }) }];

    if (!isModule(path)) files.set(path, null);

    for (const sheet of sheets) {
      for (const file of listReferencedFiles(sheet)) files.set(file, null);
      if (isModule(path))
        files.set(scopedPathOf(sheet.path), sheet.root.toString());
    }
  }

  return [...files].map(([path, text]) => [path, text ?? readFileSync(path)]);
}

/**
 * A rollup plugin that compiles CSS modules, and publishes stylesheets, images
 * and fonts. Their imports stay in the code, in order, for the app's bundler.
 */
export function stylesheets() {
  return {
    name: 'stylesheets',

    buildStart() {
      // Rollup watches only the modules that it reads itself.
      this.addWatchFile('src');
    },

    resolveId(source, importer) {
      if (isAbsolute(source) && source.endsWith('.scoped.css'))
        return { external: 'relative', id: source };

      const isKept = ASSET.test(source) || source.endsWith('.css');

      if (!isKept || !source.startsWith('.')) return null;

      const id = findFile(source, importer);

      return { external: isModule(id) ? false : 'relative', id };
    },

    async load(id) {
      if (!isModule(id)) return null;

      const { classes, sheets } = await compileModule(id);
      const imports = sheets.map(
        ({ path }) => `import ${JSON.stringify(scopedPathOf(path))};\n`,
      );

      return `${imports.join('')}export default ${JSON.stringify(classes)};`;
    },

    moduleParsed({ code, id }) {
      const pattern = /new URL\(\s*['"](.+?)['"],\s*import\.meta\.url/g;

      // The code may end up in another folder than the file.
      for (const [, name] of code.matchAll(pattern)) {
        if (ASSET.test(name))
          this.error(`src/${nameInSource(id)}: import ${name} to get its URL.`);
      }
    },

    outputOptions: (options) => ({
      ...options,
      paths: (id) => (isAbsolute(id) ? nameInSource(id) : id),
    }),

    async generateBundle(_options, bundle) {
      const imported = [...this.getModuleIds()].filter(
        (id) => isAbsolute(id) && ASSET.test(id),
      );

      for (const [path, source] of await collectFiles(imported)) {
        const fileName = nameInSource(path);

        // dist/ lies beside public/ as src/ does, so a path into that stays right.
        if (!fileName.startsWith('../') && !bundle[fileName])
          this.emitFile({ fileName, source, type: 'asset' });
      }
    },
  };
}
