import fs from 'node:fs';
import Module from 'node:module';
import { resolve } from 'node:path';

import { createJiti, type Jiti, type JitiOptions } from 'jiti';
import type * as Sucrase from 'sucrase';

import { errorAt } from '../code-frame.js';
import { decodeText } from '../encoding.js';
import { CodemodError, errorCode, errorMessage } from '../errors.js';
import * as libraries from '../libraries.js';
import { moduleShims } from './module-shims.js';

let jiti: Jiti | undefined;

/** Packages that Node loads itself must get the shims too, or they would build foreign nodes. */
function redirectRequire(): void {
  const loader = Module as unknown as {
    _load: (id: string, ...rest: unknown[]) => unknown;
  };
  const load = loader._load;

  loader._load = function (id, ...rest) {
    if (id in moduleShims) return moduleShims[id];

    try {
      return load.call(this, id, ...rest);
    } catch (error) {
      // Transforms rely on jscodeshift to have installed this for them.
      if (errorCode(error) === 'MODULE_NOT_FOUND' && id === 'ast-types')
        return (moduleShims['recast'] as { types: unknown }).types;
      throw error;
    }
  };
}

/** Sucrase starts several times faster than jiti's Babel, and also reads Flow. */
function compile({
  filename = '',
  source,
}: {
  filename?: string;
  source: string;
}): string | undefined {
  if (/\bimport\.meta\b|^(?!\s|.*\basync\b).*\bawait\b|^\s*@\w/m.test(source))
    return undefined;

  const syntax: Sucrase.Transform[] = /\.[cm]?ts$/.test(filename)
    ? ['typescript']
    : [filename.endsWith('.tsx') ? 'typescript' : 'flow', 'jsx'];

  try {
    return libraries.sucrase().transform(source, {
      disableESTransforms: true,
      transforms: [...syntax, 'imports'],
    }).code;
  } catch {
    // Babel gives the better message.
    return undefined;
  }
}

function createLoader(): Jiti {
  // A cache would be written into the project, or into a folder that others can write to.
  const options: JitiOptions = {
    fsCache: false,
    interopDefault: true,
    virtualModules: moduleShims,
  };
  const plain = createJiti(import.meta.url, options);

  redirectRequire();

  return createJiti(import.meta.url, {
    ...options,
    transform: (request) => ({
      code: compile(request) ?? plain.transform(request),
    }),
  });
}

/** Loads CommonJS, ESM, TypeScript or Flow, whatever the package.json and tsconfig around it say. */
export async function loadModule(
  path: string,
  noun = 'transform',
): Promise<unknown> {
  return loadSource(decodeText(fs.readFileSync(path), path), path, noun);
}

/** Loads a module's text as if it were the file at `path`. */
export async function loadSource(
  source: string,
  path: string,
  noun = 'transform',
): Promise<unknown> {
  const filename = resolve(path);

  jiti ??= createLoader();

  try {
    const isPlain =
      /\.c?js$/.test(path) &&
      !/^\s*(import|export)\b(?!\s*\()|@flow/m.test(source);
    const hasTopLevelAwait = /^(?!\s|.*\basync\b).*\bawait\b/m.test(source);

    if (isPlain) {
      try {
        return jiti.evalModule(source, {
          filename,
          forceTranspile: false,
        });
      } catch (error) {
        if (
          !(error instanceof SyntaxError) &&
          !/ES module scope|ParseError/.test(errorMessage(error))
        )
          throw error;
      }
    }

    return await jiti.evalModule(source, {
      async: hasTopLevelAwait,
      filename,
      forceTranspile: true,
    });
  } catch (cause) {
    const [first = ''] = errorMessage(cause).split('\n');
    const [, line, column] =
      errorMessage(cause)
        .split(filename)[1]
        ?.match(/^:(\d+):(\d+)/) ?? [];
    const message = `Cannot load the ${noun}: ${first.trim()}`;

    if (!line) throw new CodemodError(`${path}: ${message}`, { cause });

    throw errorAt(
      { path, text: source },
      source.split('\n', Number(line) - 1).join('\n').length +
        Number(line !== '1') +
        Number(column),
      message,
    );
  }
}
