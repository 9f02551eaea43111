import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

import postcss from 'postcss';
import modules from 'postcss-modules';
import parseValue from 'postcss-value-parser';

// What a CSS module becomes. Apps would scope a .module.css a second time.
const SCOPED = '.module.scoped.css';

export const isModule = (path) => path.endsWith('.module.css');

export const nameInSource = (path) =>
  relative('src', path).replaceAll(sep, '/');

export function listStylesheets() {
  return readdirSync('src', { recursive: true })
    .filter((path) => path.endsWith('.css'))
    .map((path) => resolve('src', path));
}

/** Gives the CSS, and for a module the name that each of its classes gets. */
export async function compile(path) {
  let classes;

  const scope = modules({
    generateScopedName,
    getJSON: (_path, names) => (classes = names),
  });
  const { css, root } = await postcss(isModule(path) ? [scope] : []).process(
    readFileSync(path),
    { from: path, map: false },
  );

  return { classes, css, root };
}

/** The same on each machine, and different in each file, addon and version. */
function generateScopedName(className, path) {
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const hash = createHash('sha256')
    .update([name, version, nameInSource(path)].join())
    .digest('hex');

  return `${className}_${hash.slice(0, 8)}`;
}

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

/** The addon's own files that a stylesheet names. Any other URL is the app's to resolve. */
function listReferencedFiles(path, root) {
  return listUrls(root).flatMap((url) => {
    const name = decodeURIComponent(
      /^[^?#]*/.exec(url.replace(/^data:.*/s, '')),
    );

    if (/^($|\/|[a-z][\w+.-]*:)/i.test(name)) return [];

    const file = resolve(dirname(path), name.replace(/\\(?=[ '"()])/g, ''));
    const problem = `src/${nameInSource(path)} refers to ${url}, which`;

    if (!existsSync(file)) {
      if (name.startsWith('.')) throw new Error(`${problem} does not exist.`);

      return [];
    }

    // dist/ lies beside public/ as src/ does, so such a URL stays right.
    if (nameInSource(file).startsWith('../public/')) return [];
    if (nameInSource(file).startsWith('../'))
      throw new Error(`${problem} would not be published. Move it into src/.`);

    return [file];
  });
}

/**
 * A rollup plugin that compiles CSS modules, and publishes each stylesheet
 * with the images and fonts that it uses. It goes before `addon.keepAssets`.
 */
export function stylesheets() {
  return {
    name: 'stylesheets',

    buildStart() {
      // Rollup watches only the modules that it reads itself.
      this.addWatchFile('src');
    },

    resolveId: (id) => (id.endsWith(SCOPED) ? id : null),

    async load(id) {
      if (id.endsWith(SCOPED))
        return (await compile(id.slice(0, -SCOPED.length) + '.module.css')).css;

      if (!isModule(id)) return null;

      const scoped = id.replace(/\.module\.css$/, SCOPED);
      const { classes } = await compile(id);

      return `import ${JSON.stringify(scoped)};\nexport default ${JSON.stringify(classes)};`;
    },

    async generateBundle(_options, bundle) {
      for (const path of listStylesheets()) {
        const files = listReferencedFiles(path, (await compile(path)).root);

        for (const file of isModule(path) ? files : [path, ...files]) {
          const fileName = nameInSource(file);

          if (!bundle[fileName])
            this.emitFile({
              fileName,
              source: readFileSync(file),
              type: 'asset',
            });
        }
      }
    },
  };
}
