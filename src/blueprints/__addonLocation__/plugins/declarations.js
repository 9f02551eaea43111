<%_ if (typescript) { _%>
import fs from 'node:fs';
import { dirname, extname, join, relative } from 'node:path';

import { isModule } from './css-modules.js';
import { declareClasses } from './style-types.js';

const SOURCE_EXTENSIONS = ['.d.ts', '.gjs', '.gts', '.js', '.ts'];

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

  for (const name of listFiles('src', /\.d\.ts$/))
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

  if (!isFile(source) || extension === '.json') return;

  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(
    `${path.slice(0, -extension.length)}.d${extension}.ts`,
    isModule(source)
      ? await declareClasses(source)
      : 'declare const url: string;\n\nexport default url;\n',
  );
}

async function mendImports(path, ts) {
  let text = fs.readFileSync(path, 'utf8');
  const { importedFiles } = ts.preProcessFile(text);

  for (const { fileName, pos } of importedFiles.toReversed()) {
    const before = text.slice(0, pos);
    const after = text.slice(pos + fileName.length + 2);

    if (fileName.endsWith('.css') && before.endsWith('import ')) {
      text = before.slice(0, -7) + after.replace(/^;/, '');
    } else if (fileName.startsWith('.')) {
      const specifier = addExtension(fileName, dirname(path));

      if (specifier) text = before + JSON.stringify(specifier) + after;
      else await declareAsset(join(dirname(path), fileName));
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
    plugin.buildStart.call(context);

    const [{ default: ts }] = await Promise.all([
      import('typescript'),
      plugin.writeBundle(),
    ]);

    followSources();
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
