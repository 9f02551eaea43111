import {
  chooseBlueprint,
  openBuiltInBlueprint,
} from '../rendering/choose-blueprint.js';
import { createPackageContext } from '../rendering/context.js';
import { FOLDERS } from '../rendering/render-part.js';
import {
  renderBlueprint,
  type RenderedFile,
} from '../toolkit/blueprint/render-blueprint.js';
import type { Project } from '../toolkit/project/types.js';
import { describeWorkspace } from '../workspace/describe-workspace.js';
import { findScript } from './edit-script.js';
import type { Item } from './locate-item.js';

export function renderItem(
  project: Project,
  item: Item,
  isClass: boolean,
): RenderedFile[] {
  const { addon, identifier, kind, module, name, testApp, typescript } = item;
  const prefix = `${FOLDERS.generate}${kind}/`;
  const own = chooseBlueprint(project);
  const blueprint = own.paths.some((path) => path.startsWith(prefix))
    ? own
    : openBuiltInBlueprint();
  const folders = [FOLDERS.addon, ...(testApp ? [FOLDERS.testApp] : [])];
  const paths = blueprint.paths.filter((path) =>
    folders.some((folder) => path.startsWith(prefix + folder)),
  );
  const { data, tokens } = createPackageContext(describeWorkspace(project), {
    addon,
    testApp: testApp ?? addon,
    typescript,
  });
  const importLine = findScript(project, `${addon.location}/src/index`)
    ? `import { ${identifier} } from '${addon.name}';`
    : `import ${identifier} from '${addon.name}/${module}';`;

  return renderBlueprint(
    { ...blueprint, paths },
    {
      data: { ...data, identifier, importLine, isClass, name },
      tokens: { ...tokens, name },
    },
  ).map((file) => ({ ...file, path: file.path.slice(prefix.length) }));
}
