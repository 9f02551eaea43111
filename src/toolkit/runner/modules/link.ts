import { types } from 'node:util';

import type { ModuleRecord } from './module-record.js';

/** What a module exports. In CommonJS that can be any value, of which these fields may be read. */
type Exports = Readonly<Record<string, unknown>> | null | undefined;

/** How an ES module sees one that it imports. The rewritten code reads these fields at each use. */
export class Link {
  readonly #followsNode: boolean;
  readonly #open: () => ModuleRecord;
  #namespace: object | undefined;
  #record: ModuleRecord | undefined;

  /**
   * @param followsNode To Node, the default export of CommonJS is `module.exports`.
   * To Babel it is `exports.default`, where the module has `__esModule`.
   */
  constructor(open: () => ModuleRecord, followsNode: boolean) {
    this.#followsNode = followsNode;
    this.#open = open;
  }

  get record(): ModuleRecord {
    this.#record ??= this.#open();

    return this.#record;
  }

  get exports(): Exports {
    return this.record.module.exports as Exports;
  }

  get default(): unknown {
    if (this.#isEsModule()) return this.exports?.['default'];

    return this.#followsNode ? this.exports : this.#babelDefault();
  }

  /** The default export where it is called. Code that was written for Babel works in any file. */
  get callable(): unknown {
    return typeof this.default === 'function'
      ? this.default
      : this.#babelDefault();
  }

  get namespace(): object {
    const { exports } = this;

    if (this.#isEsModule() || (!this.#followsNode && exports?.['__esModule']))
      return exports as object;

    this.#namespace ??= Object.defineProperties(
      {},
      Object.fromEntries(
        [...Object.keys(exports ?? {}), 'default'].map((name) => [
          name,
          {
            enumerable: true,
            get: () => (name === 'default' ? this.default : exports?.[name]),
          },
        ]),
      ),
    );

    return this.#namespace;
  }

  #babelDefault(): unknown {
    const { exports } = this;

    return exports?.['__esModule'] && 'default' in exports
      ? exports['default']
      : exports;
  }

  #isEsModule(): boolean {
    const { exports, record } = this;

    return (
      (record.namespace !== undefined && exports === record.namespace) ||
      types.isModuleNamespaceObject(exports)
    );
  }
}
