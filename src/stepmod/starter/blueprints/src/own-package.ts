import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// By name, so that it works both from src/ and from dist/.
const require = createRequire(import.meta.url);
const manifest = require.resolve('<%= name %>/package.json');

export const blueprintFolder = join(dirname(manifest), 'src', 'blueprints');

/** What `--help` and `--version` print. */
export const { description, version } = require(manifest) as {
  description: string;
  version: string;
};
