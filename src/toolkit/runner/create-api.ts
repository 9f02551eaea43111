// The `api` that a transform is given.
import { createZ } from '../ast/facade/z.js';
import {
  type CurrentFile,
  withCurrentFile,
} from '../ast/parse/current-file.js';
import type { ParserChoice } from '../ast/parse/parsers.js';
import { todo } from '../ast/paths/todo.js';
import type { API, Finding, Scans } from './transform.js';

export type CreateApi = (
  file: CurrentFile,
  record: (finding: Finding) => void,
) => API;

/**
 * Gives the function that makes one transform's `api` for each file.
 *
 * Where no parser is named, `api.z` gives oxc's tree, and `api.j` gives Babel's
 * as it does in jscodeshift. A transform that asks for both was not written for
 * jscodeshift, and gets oxc's tree from both.
 */
export function prepareApi(
  parser: ParserChoice | undefined,
  scans: Scans = {},
): CreateApi {
  let asksForZ = false;

  const z = createZ(() => parser ?? 'oxc');
  const j = parser ? z : createZ(() => (asksForZ ? 'oxc' : 'babel'));

  return (file, record) => {
    const api: API = {
      j,
      jscodeshift: j,
      z,
      report: (message) => record({ kind: 'log', message: String(message) }),
      row: (table, row) => record({ kind: 'row', row, table }),
      scans,
      stats: (name, quantity) =>
        record({
          kind: 'stat',
          name,
          quantity: typeof quantity === 'number' ? quantity : 1,
        }),
      todo: (place, message) =>
        withCurrentFile(file, () => todo(place, message)),
    };

    return watchForZ(api, () => {
      asksForZ = true;
    });
  };
}

/**
 * Tells when `api.z` is read by name. A spread or a rest element reads it too,
 * but lists the keys first, so the read that follows a listing does not count.
 */
function watchForZ(api: API, onRead: () => void): API {
  let isBeingCopied = false;

  return new Proxy(api, {
    get(target, key): unknown {
      if (key === 'z') {
        if (!isBeingCopied) onRead();
        isBeingCopied = false;
      }

      return Reflect.get(target, key);
    },
    ownKeys(target) {
      isBeingCopied = true;

      return Reflect.ownKeys(target);
    },
  });
}
