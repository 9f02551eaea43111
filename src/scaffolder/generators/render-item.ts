import { posix } from 'node:path';

import {
  chooseBlueprint,
  openBuiltInBlueprint,
} from '../rendering/choose-blueprint.js';
import { createPackageContext } from '../rendering/context.js';
import { FOLDERS } from '../rendering/render-part.js';
import {
  renderBlueprint,
  type RenderedFile,
} from '../../toolkit/blueprint/render-blueprint.js';
import type { Project } from '../../toolkit/project/types.js';
import { describeWorkspace } from '../workspace/describe-workspace.js';
import { describeTest } from './describe-test.js';
import type { Item } from './locate-item.js';

/** One package's share of a kind's blueprint. */
type Part = {
  /** A folder of the blueprint, and the one that this package has in its place. */
  readonly folders: readonly [string, string];
  readonly hasTemplateTag: boolean;
  readonly location: string;
  readonly prefix: string;
  readonly typescript: boolean;
};

export function renderItem(
  project: Project,
  item: Item,
  isClass: boolean,
): RenderedFile[] {
  const { addon, componentFormat, identifier, kind, name, testApp } = item;
  const kindPrefix = `${FOLDERS.generate}${kind}/`;
  const own = chooseBlueprint(project);
  const blueprint = own.paths.some((path) => path.startsWith(kindPrefix))
    ? own
    : openBuiltInBlueprint();
  const workspace = describeWorkspace(project);
  const { app, importLine, test } = describeTest(project, item);

  function render(part: Part): RenderedFile[] {
    const { folders, hasTemplateTag, location, typescript } = part;
    const paths = blueprint.paths.filter((path) =>
      path.startsWith(kindPrefix + part.prefix),
    );
    const { data, tokens } = createPackageContext(workspace, {
      addon,
      testApp: testApp ?? addon,
      typescript,
    });
    const values = { componentFormat, identifier, importLine, isClass, name };
    const templateExt = `${hasTemplateTag ? 'g' : ''}${typescript ? 'ts' : 'js'}`;

    return renderBlueprint(
      { ...blueprint, paths },
      {
        data: { ...data, ...values, test },
        tokens: { ...tokens, name, templateExt },
      },
    ).map((file) => {
      const path = file.path.slice(`${kindPrefix}${location}/`.length);
      const [from, to] = folders;

      return {
        ...file,
        path: posix.join(
          location,
          path.startsWith(`${from}/`) ? to + path.slice(from.length) : path,
        ),
      };
    });
  }

  const source = render({
    folders: ['src', item.rollup?.srcDir ?? 'src'],
    hasTemplateTag: componentFormat === 'template-tag',
    location: addon.location,
    prefix: FOLDERS.addon,
    typescript: item.typescript,
  });

  if (!testApp || !app || !test) return source;

  return [
    ...source,
    ...render({
      folders: ['tests/rendering', `tests/${app.renderingFolder}`],
      hasTemplateTag: app.hasTemplateTag,
      location: testApp.location,
      prefix: FOLDERS.testApp,
      typescript: app.typescript ?? item.typescript,
    }),
  ];
}
