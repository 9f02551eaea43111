export { default } from './sparse.z.js';

export const words = ['useCallback'];
