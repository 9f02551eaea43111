// An app without ember-cli gets nothing from an addon but what it imports.
// These Vite plugins add the services and the public files of each addon that
// the app depends on, also through another addon.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve, sep } from 'node:path';
import { unescape } from 'node:querystring';

import { lookup } from 'mrmime';
import { normalizePath } from 'vite';

const SERVICES = 'virtual:addon-services';

function readManifest(folder) {
  const text = fs.readFileSync(join(folder, 'package.json'), 'utf8');

  return JSON.parse(text.trim());
}

function findPackage(name, from) {
  const link = createRequire(join(from, 'package.json'))
    .resolve.paths(`${name}/package.json`)
    .map((folder) => join(folder, name))
    .find((folder) => fs.existsSync(join(folder, 'package.json')));

  return link && fs.realpathSync(link);
}

/** Each follows those that it depends on, so that its own files win. */
function listAddons(from = resolve(), seen = new Set()) {
  const manifest = readManifest(from);
  const names = Object.keys({
    ...manifest.dependencies,
    ...(seen.size === 0 && manifest.devDependencies),
    ...manifest.peerDependencies,
  });

  seen.add(manifest.name);

  return names.flatMap((name) => {
    const folder = !seen.has(name) && findPackage(name, from);
    const meta = folder && readManifest(folder)['ember-addon'];

    return meta?.version === 2
      ? [...listAddons(folder, seen), { folder, meta }]
      : [];
  });
}

/** The file for each URL. */
function listPublicFiles() {
  const files = new Map();

  for (const { folder, meta } of listAddons()) {
    for (const [path, url] of Object.entries(meta['public-assets'] ?? {}))
      files.set(url.replace(/^\.?\/?/, '/'), join(folder, path));
  }
<%_ if (isSingle) { _%>

  const { name } = readManifest('.');
  const ownPaths = fs.existsSync('public')
    ? fs.readdirSync('public', { recursive: true })
    : [];

  for (const path of ownPaths) {
    if (!path.split(sep).some((part) => part.startsWith('.')))
      files.set(normalizePath(`/${name}/${path}`), resolve('public', path));
  }
<%_ } _%>

  return new Map([...files].filter(([, path]) => isFile(path)));
}

function isFile(path) {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

/** An addon's service may import a file that only apps with ember-cli have, such as their config. */
async function findMissingImport(context, path) {
  const code = fs.readFileSync(path, 'utf8');

  for (const [, source] of code.matchAll(/\bfrom ['"](\..*?)['"]/g))
    if (!(await context.resolve(source, path))) return source;
}

function services() {
  return {
    name: 'addon-services',

    resolveId: {
      filter: { id: new RegExp(`^${SERVICES}$`) },
      handler: () => `\0${SERVICES}`,
      order: 'pre',
    },

    load: {
      filter: { id: new RegExp(`^\0${SERVICES}$`) },
      async handler() {
        const listed = listAddons().flatMap(({ folder, meta }) => {
          // An addon's build lists a new service here.
          if (!folder.split(sep).includes('node_modules'))
            this.addWatchFile(join(folder, 'package.json'));

          return Object.entries(meta['app-js'] ?? {})
            .filter(([name]) => name.startsWith('./services/'))
            .map(([name, path]) => [name, normalizePath(join(folder, path))]);
        });
        const found = [];

        for (const [name, path] of listed) {
          const missing = await findMissingImport(this, path);

          if (missing) this.warn(`Left out ${path}: it needs ${missing}.`);
          else found.push([name, path]);
        }

        const lines = found.flatMap(([name, path], index) => [
          `import * as service${index} from ${JSON.stringify(path)};`,
          `services[${JSON.stringify(name)}] = service${index};`,
        ]);

        return [
          'const services = {};',
          ...lines,
<%_ if (isSingle) { _%>
          `const own = import.meta.glob(['/src/services/**/*.{js,ts}', '!**/*.d.ts'], { eager: true });`,
          `for (const path in own) services[path.replace('/src', '.')] = own[path];`,
<%_ } _%>
          'export default services;',
        ].join('\n');
      },
    },
  };
}

function publicFiles() {
  return {
    name: 'addon-public-files',

    // The returned function runs after Vite has tried the app's own files.
    configureServer: (server) => () => {
      server.middlewares.use(({ originalUrl }, response, next) => {
        const url = originalUrl.replace(server.config.base, '/').split('?')[0];
        const path = listPublicFiles().get(unescape(url));

        if (!path) return next();

        response.setHeader('Cache-Control', 'no-cache');
        response.setHeader('Content-Type', lookup(path) ?? 'text/plain');
        response.end(fs.readFileSync(path));
      });
    },

    generateBundle() {
      const { publicDir } = this.environment.config;

      for (const [url, path] of listPublicFiles()) {
        if (publicDir && isFile(join(publicDir, url))) continue;

        const source = fs.readFileSync(path);

        this.emitFile({ fileName: url.slice(1), source, type: 'asset' });
      }
    },
  };
}

export function addonFiles() {
  return [services(), publicFiles()];
}
