import type { RenderedFile } from '../../toolkit/blueprint/render-blueprint.js';
import { decodeText } from '../../toolkit/encoding.js';
import { CodemodError } from '../../toolkit/errors.js';
import { tryParseModule } from '../../toolkit/modules/read-module.js';
import type { Item } from './locate-item.js';

/** Throws where a build without Ember's plugins would fail on the item's files. */
export function checkBuild(item: Item, files: readonly RenderedFile[]): void {
  const { addon, kind, plainBuild, sourceFolder } = item;

  if (!plainBuild) return;

  const { externals, title } = plainBuild;
  const refuse = (cause: string) =>
    new CodemodError(
      `${addon.name} is built by ${title}, which ${cause} Nothing was generated.`,
      { path: addon.manifest.path },
    );

  if (kind === 'component')
    throw refuse(
      'compiles no templates. A component needs a build with the rollup plugins of @embroider/addon-dev.',
    );

  const bundled = files
    .filter(({ path }) => path.startsWith(`${sourceFolder}/`))
    .map(({ content, path }) => ({ path, text: decodeText(content, path) }))
    .flatMap((source) => tryParseModule(source)?.imports ?? [])
    .filter(({ isType, source }) => !isType && !source.startsWith('.'))
    .map(({ source }) => source)
    .filter((source) => externals && !externals.includes(source));

  if (bundled.length > 0)
    throw refuse(
      `would try to bundle what the ${kind} imports from the app. Add ${[...new Set(bundled)].join(' and ')} to "external" there.`,
    );

  if (kind === 'service' && !item.typescript)
    throw refuse('compiles no decorators, and a service uses @tracked.');
}
