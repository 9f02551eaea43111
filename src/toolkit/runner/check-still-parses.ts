import { dirname, resolve } from 'node:path';

import {
  findGainedEarlyError,
  moduleKindOf,
  passesQuickCheck,
} from '../ast/parse/early-errors.js';
import { parse, type ParseSettings } from '../ast/parse/parse.js';
import type { ParserChoice } from '../ast/parse/parsers.js';
import type { ModuleKind } from '../ast/parse/result.js';
import { errorAt } from '../code-frame.js';
import { isInModulePackage } from '../package-type.js';
import { CodemodError, errorMessage } from '../errors.js';
import type { RunSettings } from './transform.js';

const SOURCE_FILE = /\.([cmg]?[jt]s|[jt]sx|es6?|hbs|handlebars)$/i;

const PREFIX = "The transform's output does not parse here:";

/**
 * Throws where a transform has turned source that parses into output that does
 * not, or has added an early error, such as a redeclared name.
 */
export function checkStillParses(
  source: string,
  output: string,
  parser: ParserChoice,
  file: ParseSettings,
  { allowsEarlyErrors }: Pick<RunSettings, 'allowsEarlyErrors'> = {},
): void {
  const { path = '' } = file;

  if (!SOURCE_FILE.test(path) || passesQuickCheck(output, file)) return;

  const error = findParseError(output, parser, file);

  if (error) {
    // A transform that works on text may change a file that never parsed.
    if (findParseError(source, parser, file)) return;

    throw new CodemodError(
      errorMessage(error).replace('Cannot parse:', PREFIX),
      { cause: error, frame: (error as CodemodError).frame },
    );
  }

  if (allowsEarlyErrors) return;

  const kind = moduleKindOf(path) ?? readPackageKind(file);
  const gained = findGainedEarlyError(source, output, file, kind);

  if (gained) {
    throw errorAt(
      { path, text: output },
      gained.offset,
      `${PREFIX} ${gained.message.replace(/\.$/, '')}.`,
    );
  }
}

function findParseError(
  text: string,
  parser: ParserChoice,
  file: ParseSettings,
): unknown {
  try {
    parse(text, parser, file);

    return undefined;
  } catch (error) {
    return error;
  }
}

/** Only `"type": "module"` settles it: in other packages, bundlers read files of either kind. */
function readPackageKind({
  path,
  root,
}: ParseSettings): ModuleKind | undefined {
  if (!root || !path || path.endsWith('.cts')) return undefined;

  return isInModulePackage(dirname(resolve(root, path))) ? 'module' : undefined;
}
