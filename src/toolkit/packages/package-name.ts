import validatePackageName from 'validate-npm-package-name';

import { UsageError } from '../errors.js';

// The validator lets characters such as ' and * through in a scope.
const PLAIN_NAME = /^(@[\w.-]+\/)?[\w.-]+$/;

export function checkPackageName(
  flag: string,
  name: unknown,
  example = '@my-ui/button',
): string {
  if (typeof name !== 'string') throw new UsageError(`${flag} needs a name.`);

  const { errors = [], warnings = [] } = validatePackageName(name);
  const [reason] = [...errors, ...warnings];

  if (reason === undefined && PLAIN_NAME.test(name)) return name;

  throw new UsageError(
    `${flag} ${JSON.stringify(name)} is not a valid npm package name: ${reason ?? 'name can only contain letters, digits, ".", "_" and "-"'}. Try one like ${example}.`,
  );
}
