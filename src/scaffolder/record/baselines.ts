// Generated files are stored compressed: small, and out of the way of a search and replace.
import type { RenderedFile } from '../../toolkit/blueprint/render-blueprint.js';
import {
  type Base,
  type Baseline,
  isExecutable,
  toBase,
} from '../../toolkit/blueprint/baseline.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import { isInnerPath, isTableOf, isTextList } from './format.js';

const MAX_SIZE = 256 * 1024 * 1024;

/** Higher ones take several times as long, for a few percent. */
const QUALITY = 4;

export function toBaseline(
  folder: string,
  files: readonly RenderedFile[],
): Baseline {
  const nameOf = ({ path }: RenderedFile) =>
    folder === '.' ? path : path.slice(folder.length + 1);

  return {
    bases: new Map(files.map((file) => [nameOf(file), toBase(file.content)])),
    executables: files.filter(({ mode }) => isExecutable(mode)).map(nameOf),
    marked: [],
  };
}

export function packBaselines(baselines: Record<string, Baseline>): string {
  const zlib = process.getBuiltinModule('zlib');
  const parts = Object.entries(baselines).map(
    ([part, { bases, executables, marked }]) => [
      part,
      {
        files: Object.fromEntries(
          [...bases].sort(([a], [b]) => (a < b ? -1 : 1)),
        ),
        marked,
        ...(executables.length > 0 && { executables: executables.toSorted() }),
      },
    ],
  );

  return zlib
    .brotliCompressSync(JSON.stringify(Object.fromEntries(parts)), {
      params: {
        [zlib.constants.BROTLI_PARAM_LGWIN]: 18,
        [zlib.constants.BROTLI_PARAM_QUALITY]: QUALITY,
      },
    })
    .toString('base64');
}

export function unpackBaselines<Part extends string>(
  packed: unknown,
  parts: readonly Part[],
): Record<Part, Baseline> {
  const stored = JSON.parse(
    process
      .getBuiltinModule('zlib')
      .brotliDecompressSync(Buffer.from(packed as string, 'base64'), {
        maxOutputLength: MAX_SIZE,
      })
      .toString(),
  ) as Record<Part, Record<string, unknown>>;

  return Object.fromEntries(
    parts.map((part): [Part, Baseline] => {
      const { executables = [], files, marked } = stored[part];

      if (
        !isTableOf<Base>(files, isBase) ||
        !isTextList(marked) ||
        !isTextList(executables)
      )
        throw new TypeError(`The base of ${part} has the wrong shape.`);

      return [
        part,
        { bases: new Map(Object.entries(files)), executables, marked },
      ];
    }),
  ) as Record<Part, Baseline>;
}

function isBase(base: unknown, path: string): boolean {
  return (
    isInnerPath(path) &&
    (base === null ||
      typeof base === 'string' ||
      (isRecord(base) && typeof base['hash'] === 'string'))
  );
}
