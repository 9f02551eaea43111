import type { TransformModule } from '../runner/transform.js';
import { defineRecipe } from './define-recipe.js';
import type { Recipe } from './types.js';

/** A recipe whose only step is the transform, and which hands it any option. */
export function wrapTransform({
  default: transform,
  ...traits
}: TransformModule): Recipe {
  return defineRecipe({
    isOpen: true,
    name: 'transform',
    steps: [{ ...traits, isPlain: true, transform }],
  });
}
