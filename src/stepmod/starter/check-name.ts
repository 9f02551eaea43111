import { UsageError } from '../../toolkit/errors.js';
import { readOwnManifest } from '../../toolkit/own-package.js';
import { checkPackageName } from '../../toolkit/packages/package-name.js';
import { DEV_TOOLS, LIBRARIES } from './create-starter.js';

/** Checks a new codemod's name, and gives that of its command: the name without its scope. */
export function checkName(name: string): string {
  const command = checkPackageName('The name', name, 'my-codemod').replace(
    /^@.*\//,
    '',
  );
  const toolkit = readOwnManifest();
  const dependencies = [
    toolkit.name,
    ...Object.keys(toolkit.dependencies),
    ...LIBRARIES,
    ...DEV_TOOLS,
  ];

  // Node would resolve an import of that name to the codemod itself.
  if (dependencies.includes(name))
    throw new UsageError(
      `The codemod depends on ${name}, so it cannot have that name. Choose another, or add a scope.`,
    );
  if (command === 'stepmod')
    throw new UsageError(
      "The codemod's scripts run stepmod, so its own command cannot have that name. Choose another.",
    );

  return command;
}
