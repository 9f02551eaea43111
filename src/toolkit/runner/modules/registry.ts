// Loads modules and what they import, as Node would if it read all that jscodeshift reads.
import fs from 'node:fs';
import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname, extname, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';

import type { Source } from '../../code-frame.js';
import { decodeText } from '../../encoding.js';
import { CodemodError, errorCode } from '../../errors.js';
import { packageRoot } from '../../own-package.js';
import { moduleShims } from '../module-shims.js';
import { compile, isCommonJs } from './compile.js';
import { Link } from './link.js';
import { ModuleRecord, type Pending } from './module-record.js';
import {
  isNodeModule,
  isPath,
  jitiFor,
  resolveModule,
  SOURCE_EXTENSIONS,
} from './resolve.js';

type How = 'import' | 'require';

/** A package's entry above this size is a bundle, which Node can load. Checking would compile it twice. */
const BUNDLE_BYTES = 500_000;

const OWN_CODE = join(packageRoot, 'dist') + sep;

// Node's cache is the one list of modules, so that each runs once whoever loads it.
const { cache } = createRequire(import.meta.url);
const records = new WeakMap<object, ModuleRecord>();

/** Node would take these for finished, so they join its cache when they start. */
const unstarted = new Map<string, ModuleRecord>();

function readSource(path: string): Source {
  return { path, text: decodeText(fs.readFileSync(path), path) };
}

/** A module that other code loads when its turn comes. */
function openForeign(load: () => unknown): ModuleRecord {
  const module = { exports: {} as unknown };

  return new ModuleRecord(module, () => {
    module.exports = load();

    return undefined;
  });
}

function openDataUrl(url: string, importer: string): ModuleRecord {
  const module = { exports: {} as unknown };

  return new ModuleRecord(module, async () => {
    // The build would turn an `import()` here into `require`.
    module.exports = await jitiFor(importer, { interopDefault: false }).import(
      url,
    );
  });
}

/** Whether the file is the entry of an installed package that needs nothing from us. */
function isCommonJsPackage(specifier: string, path: string): boolean {
  return (
    !isPath(specifier) &&
    path.includes(`${sep}node_modules${sep}`) &&
    /\.c?js$/.test(path) &&
    !isNodeModule(path) &&
    (fs.statSync(path).size > BUNDLE_BYTES || isCommonJs(readSource(path)))
  );
}

function requirePackage(path: string, importer: string): unknown {
  try {
    return createRequire(importer)(path);
  } catch (error) {
    // One of its files may have types.
    if (!(error instanceof SyntaxError)) throw error;

    return evaluateNow(openSource(readSource(path)), path);
  }
}

function open(specifier: string, importer: string, how: How): ModuleRecord {
  const byNode = (id: string) => openForeign(() => createRequire(importer)(id));

  if (Object.hasOwn(moduleShims, specifier))
    return openForeign(() => moduleShims[specifier]);
  if (isBuiltin(specifier)) return byNode(specifier);
  if (specifier.startsWith('data:')) return openDataUrl(specifier, importer);

  const path = resolveModule(specifier, importer, how);

  // Node says what is wrong.
  if (!path) return byNode(specifier);

  // A query asks for another instance.
  const key = path + (/\?.*/.exec(specifier)?.[0] ?? '');
  const cached = cache[key];
  const waiting = unstarted.get(key);

  if (waiting) return waiting;
  if (cached) return records.get(cached) ?? byNode(path);
  if (isForNode(path)) return byNode(path);
  if (isCommonJsPackage(specifier, path))
    return openForeign(() => requirePackage(path, importer));

  return openSource(readSource(path), key, importer);
}

function isForNode(path: string): boolean {
  return (
    path.startsWith(OWN_CODE) ||
    !['', ...SOURCE_EXTENSIONS].includes(extname(path))
  );
}

function createLink(specifier: string, importer: string, how: How): Link {
  return new Link(
    () => open(specifier, importer, how),
    how === 'import' && !Object.hasOwn(moduleShims, specifier),
  );
}

function evaluateNow(record: ModuleRecord, specifier: string): unknown {
  const pending = record.evaluate();

  if (!pending) return record.module.exports;
  pending.catch(() => {});

  throw new CodemodError(
    `${specifier} uses top-level await, so it cannot be required. Import it.`,
  );
}

function createModuleRequire(path: string): NodeJS.Require {
  const native = createRequire(path);

  function require(specifier: string): unknown {
    const record = open(specifier, path, 'require');
    const exports = evaluateNow(record, specifier);

    return record.namespace && 'module.exports' in record.namespace
      ? record.namespace['module.exports']
      : exports;
  }

  function resolve(specifier: string, options?: { paths?: string[] }): string {
    const isOurs = !options && isPath(specifier);

    return (
      (isOurs && resolveModule(specifier, path, 'require')) ||
      native.resolve(specifier, options)
    );
  }

  return Object.assign(require, native, {
    resolve: Object.assign(resolve, native.resolve),
  });
}

/** What compiled code calls in place of `import()` and `import.meta`. */
function createRuntime(path: string, dynamicHow: How) {
  async function load(specifier: unknown): Promise<Link> {
    const link = createLink(String(specifier), path, dynamicHow);

    // The importer finishes first.
    await Promise.resolve();

    try {
      await link.record.start();
    } catch (error) {
      if (errorCode(error) === 'MODULE_NOT_FOUND' && dynamicHow === 'import')
        Object.assign(error as Error, { code: 'ERR_MODULE_NOT_FOUND' });
      throw error;
    }

    return link;
  }

  const url = pathToFileURL(path).href;

  function resolve(specifier: string): string {
    if (isBuiltin(specifier)) return specifier.replace(/^(node:)?/, 'node:');
    if (isPath(specifier)) return new URL(specifier, url).href;

    return pathToFileURL(
      resolveModule(specifier, path, 'import') ??
        createRequire(path).resolve(specifier),
    ).href;
  }

  return {
    import: async (specifier: unknown) => (await load(specifier)).namespace,
    importExports: async (specifier: unknown) =>
      (await load(specifier)).exports,
    meta: { dirname: dirname(path), filename: path, resolve, url },
  };
}

function defineExport(exports: object, name: string, get: () => unknown): void {
  if (!Object.hasOwn(exports, name))
    Object.defineProperty(exports, name, { enumerable: true, get });
}

/** Compiles a module, and defines its exports. It runs when its record is evaluated. */
function openSource(
  source: Source,
  key = source.path,
  importer?: string,
): ModuleRecord {
  const { path } = source;
  const { call, hasAwait, hasExports, kind, requests } = compile(source);
  const how = isNodeModule(path) ? 'import' : 'require';
  const module = new Module(path, importer ? cache[importer] : undefined);
  const exports = module.exports as object;
  const require = createModuleRequire(path);
  const links = requests.map(({ specifier }) =>
    createLink(specifier, path, how),
  );
  const imports = links.filter((_, index) => !requests[index]?.isUnused);
  const stars = links.filter((_, index) => requests[index]?.isStar);
  const runtime = {
    ...createRuntime(path, /\.[cm]?tsx?$/.test(path) ? 'require' : 'import'),
    export: (name: string, get: () => unknown) =>
      defineExport(exports, name, get),
    links,
  };
  const callBody = () =>
    call.call(exports, exports, require, module, path, dirname(path), runtime);
  let steps: AsyncGenerator | Generator | undefined;

  // CommonJS shows its names only once it has run, so this is done more than once.
  function exportStars(): void {
    for (const link of stars)
      for (const name of Object.keys(link.exports ?? {}))
        if (name !== 'default')
          defineExport(exports, name, () => link.exports?.[name]);
  }

  function runBody(): Pending {
    exportStars();

    const result = steps ? steps.next() : callBody();

    if (hasAwait) return result as Pending;
    module.loaded = true;

    return undefined;
  }

  const record = new ModuleRecord(module, () => {
    try {
      cache[key] = module;
      unstarted.delete(key);

      const waits = imports.flatMap((link) => {
        const pending = link.record.evaluate();

        if (stars.includes(link)) exportStars();

        return pending ?? [];
      });

      return waits.length > 0 ? Promise.all(waits).then(runBody) : runBody();
    } catch (error) {
      delete cache[key];
      throw error;
    }
  });

  Object.assign(module, {
    filename: path,
    paths: require.resolve.paths('any'),
    require,
  });
  Object.assign(record, { hasAwait, imports });
  records.set(module, record);
  unstarted.set(key, record);

  if (hasExports) {
    record.namespace = Object.defineProperties(exports, {
      __esModule: { value: true },
      [Symbol.toStringTag]: { value: 'Module' },
    });
  }

  if (kind === 'module') {
    steps = callBody() as Generator;
    void steps.next();
    exportStars();
  }

  return record;
}

/** Runs a module afresh, and gives its exports: at once, unless it waits. */
export function runModule(source: Source): unknown {
  if (source.path.startsWith(OWN_CODE))
    return createRequire(source.path)(source.path);

  const record = openSource(source);
  const pending = record.start();

  return pending?.then(() => record.module.exports) ?? record.module.exports;
}
