<%_ if (typescript) { _%>
import fs from 'node:fs';
import { dirname, extname, join, relative } from 'node:path';

import { isModule } from './css-modules.js';
import { declareClasses } from './style-types.js';

const SOURCE_EXTENSIONS = ['.d.ts', '.gts', '.ts'];

function listFiles(folder, pattern) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name));
}

/** TypeScript neither deletes the declarations of a deleted module, nor copies those written by hand. */
function followSources() {
  const declaration = /\.d(\.\w+)?\.ts(\.map)?$/;

  fs.mkdirSync('declarations', { recursive: true });

  for (const name of listFiles('declarations', declaration)) {
    const stem = join('src', name.replace(declaration, '$1'));

    if (!['', ...SOURCE_EXTENSIONS].some((ending) => isFile(stem + ending)))
      fs.rmSync(join('declarations', name));
  }

  for (const name of listFiles('src', /\.d\.[cm]?ts$/))
    fs.cpSync(join('src', name), join('declarations', name));
}

function isFile(path) {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

/** Under `nodenext`, a relative import without its extension is silently `any`. */
function addExtension(specifier, folder) {
  const stem = specifier.replace(/(\.d)?\.g?[jt]s$/, '');
  const found = [stem, `${stem.replace(/\/$/, '')}/index`].find(
    (own) => /[^./]$/.test(own) && isFile(join(folder, `${own}.d.ts`)),
  );

  return found && `${found}.js`;
}

/** Apps do not get this package's types/, so a file that is part of its API needs a declaration. */
async function declareAsset(path) {
  const source = join('src', relative('declarations', path));
  const extension = extname(path);

  if (!isFile(source)) return;
  if (extension === '.json') return fs.cpSync(source, path);

  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(
    `${path.slice(0, -extension.length)}.d${extension}.ts`,
    isModule(source)
      ? await declareClasses(source)
      : 'declare const url: string;\n\nexport default url;\n',
  );
}

/** Each string that names a module, the last one first. */
function listSpecifiers(node, ts) {
  const own =
    node.moduleSpecifier ??
    node.argument?.literal ??
    (ts.isModuleDeclaration(node) ? node.name : undefined);
  const found = own && ts.isStringLiteral(own) ? [own] : [];

  ts.forEachChild(node, (child) => {
    found.unshift(...listSpecifiers(child, ts));
  });

  return found;
}

async function mendImports(path, ts) {
  let text = fs.readFileSync(path, 'utf8');
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);

  function replace(node, replacement) {
    text = text.slice(0, node.getStart()) + replacement + text.slice(node.end);
  }

  for (const literal of listSpecifiers(file, ts)) {
    const { parent, text: name } = literal;
    const isBare = ts.isImportDeclaration(parent) && !parent.importClause;

    if (isBare && name.endsWith('.css')) {
      replace(parent, '');
    } else if (name.startsWith('*.') && ts.isImportTypeNode(parent.parent)) {
      // What import() gives for an image, by way of types/.
      replace(parent.parent, '{ default: string }');
    } else if (name.startsWith('.')) {
      const specifier = addExtension(name, dirname(path));

      if (specifier) replace(literal, JSON.stringify(specifier));
      else await declareAsset(join(dirname(path), name));
    }
  }

  fs.writeFileSync(path, text);
}

/**
 * Wraps the plugin of `addon.declarations`, so that the declarations are right
 * for each module resolution, also without `skipLibCheck`.
 */
export function declarations(plugin) {
  let queue = Promise.resolve();
  let isQueued = false;

  async function write(context) {
    isQueued = false;
    followSources();
    plugin.buildStart.call(context);

    const [{ default: ts }] = await Promise.all([
      import('typescript'),
      plugin.writeBundle(),
    ]);

    for (const name of listFiles('declarations', /\.d\.ts$/))
      await mendImports(join('declarations', name), ts);
  }

  return {
    name: plugin.name,

    // Any earlier, the type checker could meet a half-written package.json.
    closeBundle: {
      async handler(error) {
        if (error || isQueued) return;
        if (!this.meta.watchMode) return write(this);

        // The next edit does not wait for the types of this one.
        isQueued = true;
        queue = queue.then(() => write(this)).catch(console.error);
      },
      order: 'post',
      sequential: true,
    },
  };
}
<%_ } _%>
