import {
  type Blueprint,
  renderBlueprint,
  type RenderedFile,
} from '../../toolkit/blueprint/render-blueprint.js';
import type { PackagePart } from '../record/addon-record.js';
import { openBuiltInBlueprint } from '../rendering/choose-blueprint.js';
import { createPackageContext, type Packages } from '../rendering/context.js';
import { FOLDERS } from '../rendering/render-part.js';
import type { Workspace } from '../workspace/describe-workspace.js';
import type { BuildSettings } from './build-settings.js';
import { constant, js, property } from './print-js.js';
import { listTools } from './tools.js';

/** The generated files of one package of a migrated addon. */
export function renderMigrated(
  chosen: Blueprint,
  workspace: Workspace,
  packages: Packages,
  build: BuildSettings,
  part: PackagePart,
): RenderedFile[] {
  // Blueprints that an earlier release ejected have no such files.
  const blueprint = chosen.paths.some((own) => own.startsWith(FOLDERS.migrate))
    ? chosen
    : openBuiltInBlueprint();
  const paths = blueprint.paths.filter((path) =>
    path.startsWith(FOLDERS.migrate + FOLDERS[part]),
  );
  const { data, tokens } = createPackageContext(workspace, packages);
  const values = {
    ...data,
    build,
    constant,
    js,
    property,
    tools: listTools(packages.addon.name, build, workspace.manager),
  };

  return renderBlueprint({ ...blueprint, paths }, { data: values, tokens }).map(
    (file) => ({ ...file, path: file.path.slice(FOLDERS.migrate.length) }),
  );
}
