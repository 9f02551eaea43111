import type { Transform } from 'create-v2-addon-repo/ast';
import { applyTransform, defineInlineTest } from 'create-v2-addon-repo/testing';

const transform: Transform = ({ source }) => source.toUpperCase();

defineInlineTest(transform, {}, 'a', 'A');

export const output: string = await applyTransform(transform, null, 'a', {
  parser: 'tsx',
});
