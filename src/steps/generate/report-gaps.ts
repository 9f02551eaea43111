import { listConsumers } from '../../scaffolder/generators/app-modules.js';
import {
  findTwinObstacle,
  listTwins,
} from '../../scaffolder/generators/declaration-twin.js';
import { describeTestApp } from '../../scaffolder/generators/describe-test-app.js';
import { findModule } from '../../scaffolder/generators/edit-script.js';
import { findItemImport } from '../../scaffolder/generators/import-item.js';
import { isTyped } from '../../scaffolder/generators/item-types.js';
import { kinds } from '../../scaffolder/generators/kinds.js';
import {
  type Item,
  locateItem,
} from '../../scaffolder/generators/locate-item.js';
import { listIdentifiers } from '../../scaffolder/generators/names.js';
import { findItemFiles } from '../../scaffolder/generators/find-item-files.js';
import { chooseItemBlueprint } from '../../scaffolder/generators/render-item.js';
import { covers } from '../../scaffolder/generators/rollup-config.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { hasDependency } from '../../scaffolder/workspace/package-kinds.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

/** Says where the build or the tests leave the new item out. */
export function reportGaps(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const item = locateItem(project, options);

  return [
    describeRename(item),
    findBuildGap(item),
    findCompilerGap(item),
    ...listTwinGaps(project, item),
    ...listRegistryGaps(project, item),
    findTestGap(project, item),
    findRootElementGap(project, item),
    ...listNameClashes(project, item),
    ...listServiceGaps(project, item),
    findBlueprintGap(options),
  ]
    .filter((message) => message !== undefined)
    .map((message) => ({ kind: 'note', message }));
}

function describeRename({ identifier, kind, name }: Item): string | undefined {
  const [usual, ...others] = listIdentifiers(kind, name);

  return others.includes(identifier) && identifier !== usual
    ? `The addon has a ${usual} already, so the ${kind} is exported as ${identifier}.`
    : undefined;
}

function findBuildGap(item: Item): string | undefined {
  const { addon, barrel, extension, kind, rollup, specifier, stem } = item;
  const built = `${stem}.js`;
  const isEntrypoint =
    !rollup || covers(rollup.publicEntrypoints, [built, stem + extension]);
  const cause = isEntrypoint
    ? `"exports" in ${addon.manifest.path} does not cover ${built}`
    : `publicEntrypoints in ${rollup.path} does not cover ${built}`;

  if (item.plainBuild && !barrel && !specifier)
    return `${item.plainBuild.title} does not build ${built}, so apps cannot import the ${kind}. Add it there.`;

  if (!specifier && !barrel)
    return `${cause}, so ${isEntrypoint ? `apps cannot import the ${kind}` : `the ${kind} is missing from the build`}. Add it there.`;

  if (!specifier && item.isReexported)
    return `${cause}, which its app re-export imports. Add it there, or apps fail to resolve the ${kind}.`;

  if (!rollup || !kinds[kind].isReexported) return undefined;

  if (!isEntrypoint)
    return `${cause}, so apps get the ${kind} only by importing it from ${barrel?.specifier}. To let them use it by name, list it there and in appReexports.`;

  return covers(rollup.appReexports, [built])
    ? undefined
    : `appReexports in ${rollup.path} does not cover ${built}, so apps can import the ${kind} but not use it by name.`;
}

/** Ejected blueprints may write a `<template>` tag wherever they are used. */
function findCompilerGap(item: Item): string | undefined {
  return item.extension.startsWith('.g') &&
    item.componentFormat !== 'template-tag'
    ? `The build of ${item.addon.name} does not compile ${item.extension} files. It needs addon.gjs() and babel-plugin-ember-template-compilation.`
    : undefined;
}

function listTwinGaps(project: Project, item: Item): string[] {
  return listTwins(project, item).flatMap((path) => {
    const obstacle = findTwinObstacle(project, item, path);

    return obstacle
      ? `Declare ${item.identifier} in ${path} by hand: ${obstacle}. Until then, an import of it fails the type check.`
      : [];
  });
}

/** Of these lists, generate edits only a template-registry.ts that can import the item. */
function listRegistryGaps(project: Project, item: Item): string[] {
  const { kind, name, sourceFolder } = item;
  const files = [
    ...(kinds[kind].isUsedInTemplates ? ['template-registry.d.ts'] : []),
    ...(kinds[kind].isUsedInTemplates && !isTyped(project, item)
      ? ['template-registry.ts']
      : []),
    ...(kind === 'service'
      ? ['ts', 'js', 'd.ts'].map((own) => `service-registry.${own}`)
      : []),
  ];

  return files
    .map((file) => `${sourceFolder}/${file}`)
    .filter((path) => project.kindOf(path) === 'file')
    .map(
      (path) =>
        `${path} does not list the ${kind} ${name}. Add it there by hand.`,
    );
}

function findBlueprintGap(
  options: WithRepository<ItemOptions>,
): string | undefined {
  const { repository } = options;

  return options.hasStyles &&
    chooseItemBlueprint(repository.blueprint, options) !== repository.blueprint
    ? 'Your blueprints have no stylesheet for a component, so the built-in ones were used.'
    : undefined;
}

function listServiceGaps(project: Project, item: Item): string[] {
  const { addon, barrel, kind, name, specifier } = item;

  if (kind !== 'service') return [];

  return listConsumers(project, addon)
    .filter(({ app, hasAllServices }) => app !== addon && !hasAllServices)
    .flatMap(({ app, canImport, path }) => {
      const gap = `${path} does not list the service ${name}`;

      if (!canImport)
        return `${gap}: ${app.name} uses ${addon.name} only through another addon, and cannot import it. Add ${addon.name} to its dependencies, and the service to its modules.`;

      return (specifier ?? barrel)
        ? []
        : `${gap}, since ${app.name} could not import it.`;
    });
}

function findTestGap(project: Project, item: Item): string | undefined {
  const { addon, kind, testApp } = item;

  if (!testApp)
    return `Found no test app for ${addon.name}, so there is no test.`;

  if (!findItemImport(item, testApp.manifest.path, 'barrel'))
    return `${testApp.name} could not import the ${kind}, so there is no test.`;

  const tagged = findItemFiles(project, item).find(({ path }) =>
    /-test\.g[jt]s$/.test(path),
  );

  return tagged && !describeTestApp(project, testApp).compilesTemplateTag
    ? `${testApp.name} does not run ${tagged.path} until it has ember-template-imports.`
    : undefined;
}

/** Tests then render outside the element in which qunit-dom looks. */
function findRootElementGap(
  project: Project,
  { kind, testApp }: Item,
): string | undefined {
  if (!testApp || !kinds[kind].hasRenderingTest) return undefined;

  const path = childOf(testApp.location, 'config/environment.js');
  const text = project.readText(path) ?? '';

  return text.includes('rootElement') && !text.includes('#ember-testing')
    ? `The new test expects to be rendered in #ember-testing, and ${path} sets another rootElement. Adapt the test's selectors, or it will fail.`
    : undefined;
}

/** An app has one item under each name, whichever of its addons bring one. */
function listNameClashes(project: Project, item: Item): string[] {
  const { addon, kind, module, name, repository } = item;

  if (!item.isReexported) return [];

  return repository.addons
    .map((found) => found.addon)
    .filter(
      (other) =>
        (hasDependency(addon, other.name) ||
          hasDependency(other, addon.name)) &&
        findModule(project, childOf(other.location, `src/${module}`)),
    )
    .map(
      (other) =>
        `${other.name} has a ${kind} ${name} too. An app with both addons finds only one of them by that name.`,
    );
}
