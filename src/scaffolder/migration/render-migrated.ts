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
import type { BuildSettings } from '../record/build-settings.js';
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
  const blueprint = withMigration(chosen);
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

/** A dummy app as a v1 addon has it, with paths from the test app's folder. */
export function renderDummyApp(
  chosen: Blueprint,
  { addon }: Packages,
): RenderedFile[] {
  const blueprint = withMigration(chosen);
  const folder = `${FOLDERS.migrate}__dummy__/`;
  const paths = blueprint.paths.filter((path) => path.startsWith(folder));

  return renderBlueprint({ ...blueprint, paths }, { data: { addon } }).map(
    (file) => ({ ...file, path: file.path.slice(folder.length) }),
  );
}

/** Blueprints that an earlier release ejected have no files for a migration. */
function withMigration(chosen: Blueprint): Blueprint {
  return chosen.paths.some((own) => own.startsWith(FOLDERS.migrate))
    ? chosen
    : openBuiltInBlueprint();
}
