import { decodeText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import { createApplier } from './apply-transforms.js';
import type {
  BoundTransform,
  FileInfo,
  Finding,
  RunSettings,
} from './transform.js';

/** Takes one text through a transform in this process, with all the checks of a run. A failure throws. */
export async function applyToText(
  module: BoundTransform,
  { path, source }: FileInfo,
  settings: RunSettings = {},
): Promise<{ findings: Finding[]; output: string }> {
  const apply = createApplier(
    [module],
    { babelConfig: false, ...settings },
    false,
  );
  const result = await apply(path, Buffer.from(source), true);

  if (result.status === 'failed') {
    const { frame, message, stack } = result.failure;

    throw new CodemodError(message, { cause: stack, frame, path });
  }

  return {
    findings: result.findings.map(([, finding]) => finding),
    output:
      result.status === 'changed' ? decodeText(result.output, path) : source,
  };
}
