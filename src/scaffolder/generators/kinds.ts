import type { Dependency } from '../rendering/versions.js';
import type { Kind } from '../../types/index.js';

type Traits = {
  readonly dependencies: readonly Dependency[];
  /** Below the source folder, and below the folders of tests. */
  readonly folder: string;
  readonly hasRenderingTest: boolean;
  /** Whether apps can look it up by name, which `ember-addon.app-js` lists. */
  readonly isReexported: boolean;
  readonly isUsedInTemplates: boolean;
};

const plain = {
  dependencies: [],
  hasRenderingTest: false,
  isReexported: false,
  isUsedInTemplates: false,
};

const invocable = {
  dependencies: [],
  hasRenderingTest: true,
  isReexported: true,
  isUsedInTemplates: true,
};

export const kinds: Readonly<Record<Kind, Traits>> = {
  component: { ...invocable, folder: 'components' },
  helper: { ...invocable, folder: 'helpers' },
  modifier: {
    ...invocable,
    dependencies: ['ember-modifier'],
    folder: 'modifiers',
  },
  service: { ...plain, folder: 'services', isReexported: true },
  util: { ...plain, folder: 'utils' },
  'test-helper': { ...plain, folder: 'test-support', hasRenderingTest: true },
};
