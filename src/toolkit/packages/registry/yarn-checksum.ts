// Yarn 4 locks the hash of a zip archive that it makes from the tarball. Only Yarn can make the same bytes.
import fs from 'node:fs';
import { dirname, join } from 'node:path';

import { runTool } from '../run-tool.js';

/** A Yarn plugin with one command, which converts a tarball as Yarn's own fetcher does. */
const PLUGIN = `const fs = require('node:fs');

module.exports = {
  name: 'stepmod-checksum',
  factory(require) {
    const { hashUtils, tgzUtils } = require('@yarnpkg/core');
    const { Command } = require('clipanion');

    class Checksum extends Command {
      static paths = [['stepmod-checksum']];

      async execute() {
        const { tarball, ...options } = JSON.parse(process.env.STEPMOD_ARCHIVE);
        const zip = await tgzUtils.convertToZip(fs.readFileSync(tarball), options);
        const path = zip.getRealPath();

        zip.saveAndClose();
        this.context.stdout.write(await hashUtils.checksumFile(path));
      }
    }

    return { commands: [Checksum] };
  },
};
`;

/**
 * @param folder The project, whose version of Yarn is to do it.
 * @param cacheKey Such as `10c0`, whose end is the level of compression.
 */
export function computeYarnChecksum(
  folder: string,
  tarball: string,
  { cacheKey, name }: { cacheKey: string; name: string },
): string {
  const plugin = join(dirname(tarball), 'plugin.cjs');
  const [, level] = /c(\d)$/.exec(cacheKey) ?? [];

  fs.writeFileSync(plugin, PLUGIN);

  return runTool('yarn', ['stepmod-checksum'], folder, {
    ...process.env,
    STEPMOD_ARCHIVE: JSON.stringify({
      compressionLevel: level === undefined ? 'mixed' : Number(level),
      prefixPath: `node_modules/${name}`,
      stripComponents: 1,
      tarball,
    }),
    YARN_PLUGINS: plugin,
  }).trim();
}
