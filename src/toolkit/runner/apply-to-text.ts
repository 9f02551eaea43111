import { decodeText, encodeText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import { createApplier } from './apply-transforms.js';
import type {
  BoundTransform,
  FileInfo,
  FileResult,
  Finding,
  RunSettings,
} from './transform.js';

export type Applied = {
  readonly findings: readonly Finding[];
  readonly isSkipped: boolean;
  readonly output: string;
};

function unpack(result: FileResult, { path, source }: FileInfo): Applied {
  if (result.status === 'failed') {
    const { frame, message, stack } = result.failure;

    throw new CodemodError(message, { cause: stack, frame, path });
  }

  return {
    findings: result.findings.map(([, finding]) => finding),
    isSkipped: result.status === 'skipped',
    output:
      result.status === 'changed' ? decodeText(result.output, path) : source,
  };
}

/**
 * Gives a function that takes one text through a transform in this process, with
 * all the checks of a run. A failure throws. It gives a promise where the transform does.
 */
export function createTextApplier(
  module: BoundTransform,
  settings: RunSettings = {},
): (file: FileInfo) => Applied | Promise<Applied> {
  const apply = createApplier(
    [module],
    { babelConfig: false, ...settings },
    false,
  );

  return (file) => {
    const result = apply(file.path, encodeText(file.source), true);

    return result instanceof Promise
      ? result.then((settled) => unpack(settled, file))
      : unpack(result, file);
  };
}

export function applyToText(
  module: BoundTransform,
  file: FileInfo,
  settings?: RunSettings,
): Applied | Promise<Applied> {
  return createTextApplier(module, settings)(file);
}
