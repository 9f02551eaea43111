import { lazyRequire } from '../lazy-require.js';
import type * as Editor from './edit-yaml.js';

// A scaffold into an empty folder edits nothing.
const editor = lazyRequire<typeof Editor>('./edit-yaml.js', import.meta.url);

/**
 * Sets one value in YAML, and leaves all other text. Missing maps and lists on
 * the way are created.
 *
 * @example setYamlValue({ path, text }, ['packages', 2], 'tests/*')
 */
export const setYamlValue: typeof Editor.setYamlValue = (...args) =>
  editor().setYamlValue(...args);
