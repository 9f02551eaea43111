import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

import { readPackageJson } from '@codemod-utils/json';

// Through "imports", so that it works both from src/ and from dist/.
const root = dirname(createRequire(import.meta.url).resolve('#manifest'));
const manifest = readPackageJson({ projectRoot: root });

export const blueprintFolder = join(root, 'src', 'blueprints');

/** What `--help` and `--version` print. */
export const [command] = Object.keys(manifest.bin ?? {});
export const { description = '', version = '' } = manifest;
