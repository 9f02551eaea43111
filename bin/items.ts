// The commands that the build keeps out of the scaffolder's bundle.
export { destroyCommand } from '../src/commands/destroy.js';
export { generateCommand } from '../src/commands/generate.js';
