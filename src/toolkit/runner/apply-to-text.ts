import { decodeText } from '../encoding.js';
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

/**
 * Takes one text through a transform in this process, with all the checks of a
 * run. A failure throws. It gives a promise where the transform does.
 */
export function applyToText(
  module: BoundTransform,
  { path, source }: FileInfo,
  settings: RunSettings = {},
): Applied | Promise<Applied> {
  function unpack(result: FileResult): Applied {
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

  const apply = createApplier(
    [module],
    { babelConfig: false, ...settings },
    false,
  );
  const result = apply(path, Buffer.from(source), true);

  return result instanceof Promise ? result.then(unpack) : unpack(result);
}
