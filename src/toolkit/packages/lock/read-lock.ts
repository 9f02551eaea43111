import { Stage } from '../../project/stage.js';
import { parseNpmLock } from './npm-lock.js';
import { parsePnpmLock } from './pnpm-lock.js';
import type { Lock } from './types.js';
import { parseYarnLock } from './yarn-lock.js';

/** The last of npm's and of pnpm's is the copy that an install leaves, also in a project that keeps no lock file. */
const FORMATS = {
  npm: {
    parse: parseNpmLock,
    paths: [
      'npm-shrinkwrap.json',
      'package-lock.json',
      'node_modules/.package-lock.json',
    ],
  },
  pnpm: {
    parse: parsePnpmLock,
    paths: ['pnpm-lock.yaml', 'node_modules/.pnpm/lock.yaml'],
  },
  yarn: { parse: parseYarnLock, paths: ['yarn.lock'] },
};

export type LockFile = Lock & {
  /** The absolute path of the project that it locks. */
  readonly folder: string;
  readonly path: string;
};

/** @param tool The command of the package manager. */
export function readLock(folder: string, tool: string): LockFile | undefined {
  if (!Object.hasOwn(FORMATS, tool)) return undefined;

  const { parse, paths } = FORMATS[tool as keyof typeof FORMATS];
  const project = new Stage(folder);

  for (const path of paths) {
    const text = project.readText(path);

    if (text?.trim()) return { ...parse({ path, text }), folder, path };
  }

  return undefined;
}
