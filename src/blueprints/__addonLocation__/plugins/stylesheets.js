import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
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

// A file of its own, since rollup would reorder the stylesheets of a shared chunk.
const scriptPathOf = (path) => path.replace(/\.css$/, '.scoped.mjs');

// Forms whose path rollup does not see, and so cannot keep right.
const HIDDEN_PATH =
  /(?:new URL|importSync|import\.meta\.glob|import(?=\(`))\(\s*\[?\s*['"`](\.[^'"`]*)/g;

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
      // Without quotes, the parser splits the path of a `URL()` in capitals.
      if (isFunction(part, /^url$/i))
        urls.push(part.nodes.map((own) => own.value).join(''));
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

function printModule(path, { classes, sheets }) {
  const imports = sheets.map((sheet) => {
    const name = relative(dirname(path), scopedPathOf(sheet.path));
    const target = name.startsWith(`..${sep}`) ? name : `./${name}`;

    return `import ${JSON.stringify(target.replaceAll(sep, '/'))};\n`;
  });

  return `${imports.join('')}\nexport default ${JSON.stringify(classes)};\n`;
}

/** The content of each file to publish, by its path in src/. */
async function collectFiles(imported) {
  const files = new Map();
  const copy = (path) => files.set(path, readFileSync(path));

  imported.forEach(copy);

  for (const path of listStylesheets()) {
    if (!isModule(path)) {
      const root = postcss.parse(readFileSync(path), { from: path });

      [path, ...listReferencedFiles({ path, root })].forEach(copy);
      continue;
    }

    const compiled = await compileModule(path);

    files.set(scriptPathOf(path), printModule(path, compiled));

    for (const sheet of compiled.sheets) {
      files.set(scopedPathOf(sheet.path), sheet.root.toString());
      listReferencedFiles(sheet).forEach(copy);
    }
  }

  return files;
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
      const isKept = ASSET.test(source) || source.endsWith('.css');

      if (!isKept || !source.startsWith('.')) return null;

      const path = findFile(source, importer);

      if (nameInSource(path).startsWith('../'))
        this.error(`Only a file in src/ can be imported, and not ${source}.`);

      return {
        external: 'relative',
        id: isModule(path) ? scriptPathOf(path) : path,
      };
    },

    moduleParsed({ code, id }) {
      for (const [, name] of code.matchAll(HIDDEN_PATH)) {
        if (ASSET.test(name) || isModule(name))
          this.error(`src/${nameInSource(id)} needs a plain import of ${name}`);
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
