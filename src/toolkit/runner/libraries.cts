// These load on first use, also once the worker is bundled.
import type * as Sucrase from 'sucrase';

export = {
  entry: (): object => require('../../entries/ast.js'),
  sucrase: (): typeof Sucrase => require('sucrase'),
};
