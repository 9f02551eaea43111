// The name under which apps import a v1 addon's modules, which need not be its package name.
import { posix } from 'node:path';

import { Script } from '../../toolkit/modules/script.js';
import { type MaybeSyntax, returnedBy } from '../../toolkit/modules/syntax.js';
import type { Members } from './static-values.js';

/** In the order in which ember-cli asks them. */
export const NAME_KEYS = ['moduleName', 'modulePrefix', 'name'];

/** `undefined` where only running the file would tell. */
export function readModuleName(
  script: Script,
  members: Members,
  packageName: string,
): string | undefined {
  const key = NAME_KEYS.find((own) => members.has(own));

  if (!key) return packageName;

  const given = script.valueOf(members.get(key)?.value);
  const value = returnedBy(given) ?? given;
  const name = script.stringOf(value);

  if (name === undefined)
    return isPackageName(script, value) ? packageName : undefined;

  return key === 'name' ? name.toLowerCase().replace(/\s/g, '-') : name;
}

/** Such as `require('./package').name`, or a `name` that was taken from there. */
function isPackageName(script: Script, node: MaybeSyntax): boolean {
  const imported = script.importOf(node);

  return (
    imported?.members.join() === 'name' &&
    posix.basename(imported.source, '.json') === 'package'
  );
}
