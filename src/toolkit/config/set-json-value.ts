import { lazyRequire } from '../lazy-require.js';
import type * as Editor from './edit-json.js';

// A scaffold into an empty folder edits nothing.
const editor = lazyRequire<typeof Editor>('./edit-json.js', import.meta.url);

/**
 * Sets one value in JSON, with or without comments, and leaves all other text.
 * Missing objects and lists on the way are created. A new key goes last, or
 * with `sorted` before the first key that follows it in the alphabet.
 *
 * @example setJsonValue({ path, text }, ['scripts', 'test'], 'mocha')
 */
export const setJsonValue: typeof Editor.setJsonValue = (...args) =>
  editor().setJsonValue(...args);
