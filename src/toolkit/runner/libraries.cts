// These load on first use, also once the worker is bundled.
import type * as Sucrase from 'sucrase';

type Loaders = Record<string, () => unknown>;

export = {
  ast: (): object => require('../ast/index.js'),
  blitz: (): object => require('../recipes/blitz/installer.js'),
  jscodeshift: (): Loaders => require('./jscodeshift-modules.js').loaders,
  sucrase: (): typeof Sucrase => require('sucrase'),
  testing: (): object => require('../testing/index.js'),
  transformFiles: (): unknown =>
    require('../recipes/transform-files.js').transformFiles,
  toolkit: (): object => require('../index.js'),
};
