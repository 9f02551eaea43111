import { toBuffer } from '../encoding.js';
import { borrowBuffer, takeSnapshot } from '../project/fingerprint.js';
import type { Project } from '../project/types.js';
import type { FoundFile } from './find-files.js';
import { hasExtension, type TransformTraits } from './transform.js';

const SAMPLES = 64;

/** About how many bytes a transform would parse, from a sample of the files. */
export function estimateWork(
  project: Project,
  files: readonly FoundFile[],
  { extensions, words }: TransformTraits,
): number {
  const paths = files.filter(
    ({ isNamed, path }) => isNamed || hasExtension(path, extensions),
  );
  const stride = Math.ceil(paths.length / SAMPLES);
  let total = 0;

  for (let index = 0; index < paths.length; index += stride) {
    try {
      const location = project.diskPath((paths[index] as FoundFile).path);
      const bytes = location && takeSnapshot(location, borrowBuffer)?.bytes;

      if (!bytes) continue;
      if (!words || words.some((word) => toBuffer(bytes).includes(word)))
        total += bytes.length * stride;
    } catch {
      // The run itself reports a file that cannot be read.
    }
  }

  return total;
}
