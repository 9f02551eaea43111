// The commands that the build keeps out of the scaffolder's bundle.
export { destroyCommand } from './destroy.js';
export { generateCommand } from './generate.js';
