import type { Dependency } from '../rendering/versions.js';
import type { Kind } from '../../types/index.js';

type Traits = {
  readonly dependencies: readonly Dependency[];
  /** Whether apps can look it up by name, which `ember-addon.app-js` lists. */
  readonly isReexported: boolean;
  readonly isUsedInTemplates: boolean;
};

export const kinds: Readonly<Record<Kind, Traits>> = {
  component: { dependencies: [], isReexported: true, isUsedInTemplates: true },
  helper: { dependencies: [], isReexported: true, isUsedInTemplates: true },
  modifier: {
    dependencies: ['ember-modifier'],
    isReexported: true,
    isUsedInTemplates: true,
  },
  service: { dependencies: [], isReexported: true, isUsedInTemplates: false },
  util: { dependencies: [], isReexported: false, isUsedInTemplates: false },
};
