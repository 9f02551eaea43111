import type { PackageJson } from '@codemod-utils/json';

import type { PackagePart } from '../record/addon-record.js';
import {
  type Blueprint,
  renderBlueprint,
  type RenderedFile,
} from '../../toolkit/blueprint/render-blueprint.js';
import { parseStrictJson } from '../../toolkit/config/parse-json.js';
import { decodeText } from '../../toolkit/encoding.js';
import { addCalledScripts } from '../workspace/called-scripts.js';
import type { Workspace } from '../workspace/describe-workspace.js';
import {
  createPackageContext,
  createWorkspaceContext,
  type Packages,
} from './context.js';
import { mergePackages, SHARED_WITH_ROOT } from './single-layout.js';

export const FOLDERS = {
  addon: '__addonLocation__/',
  docsApp: '__docsAppLocation__/',
  generate: '__generate__/',
  migrate: '__migrate__/',
  testApp: '__testAppLocation__/',
} as const;

export function renderRoot(
  blueprint: Blueprint,
  workspace: Workspace,
): RenderedFile[] {
  const paths = blueprint.paths.filter(
    (path) => !Object.values(FOLDERS).some((folder) => path.startsWith(folder)),
  );

  return renderBlueprint(
    { ...blueprint, paths },
    createWorkspaceContext(workspace),
  ).filter(
    ({ path }) => !workspace.isSingle || !SHARED_WITH_ROOT.includes(path),
  );
}

/** The root's package.json, as the blueprints have it for a workspace. */
export function renderRootManifest(
  blueprint: Blueprint,
  workspace: Workspace,
): PackageJson {
  const path = 'package.json';
  const [file] = renderBlueprint(
    { ...blueprint, paths: [path] },
    createWorkspaceContext(workspace),
  );
  const text = file ? decodeText(file.content, path) : '{}';

  return parseStrictJson({ path, text }) as PackageJson;
}

/** In the single layout, all files belong to the addon. */
export function renderPackage(
  blueprint: Blueprint,
  workspace: Workspace,
  packages: Packages,
  part: PackagePart,
): RenderedFile[] {
  const context = createPackageContext(workspace, packages, blueprint);
  const render = (folder: string) =>
    renderBlueprint(
      {
        ...blueprint,
        paths: blueprint.paths.filter((path) => path.startsWith(folder)),
      },
      context,
    );

  if (packages.addon.location !== '.')
    return render(FOLDERS[part]).map((file) =>
      file.path === `${packages[part].location}/package.json`
        ? addCalledScripts(file, workspace)
        : file,
    );

  return part === 'addon'
    ? mergePackages(render(FOLDERS.addon), render(FOLDERS.testApp))
    : [];
}
