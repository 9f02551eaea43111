import { posix } from 'node:path';

import type { Project } from '../../toolkit/project/types.js';
import type { Member } from '../workspace/members.js';
import { avoidsTemplateTags } from './avoids-template-tags.js';
import { listBabelStrings } from './babel-config.js';
import { findScript } from './edit-script.js';
import { listSources } from './list-sources.js';
import { type PlainBuild, readPlainBuild } from './plain-build.js';
import { readRollupConfig, type RollupConfig } from './rollup-config.js';

/**
 * Where a component has its template: in a `<template>` tag, in an .hbs file
 * beside it, or in a call of `precompileTemplate`, which needs no plugin.
 */
export type ComponentFormat = 'colocated' | 'precompiled' | 'template-tag';

/** How an addon is written and built. */
export type AddonDescription = {
  readonly componentFormat: ComponentFormat;
  /** Present where the build is known to have none of Ember's plugins. */
  readonly plainBuild: PlainBuild | undefined;
  /** Absent where it has none, or one that leaves the work to another module. */
  readonly rollup: RollupConfig | undefined;
  /** Relative to the root. */
  readonly sourceFolder: string;
  readonly typescript: boolean;
};

export function describeAddon(
  project: Project,
  addon: Member,
): AddonDescription {
  const { location } = addon;
  const rollup = readRollupConfig(project, location);
  const sourceFolder = posix.join(location, rollup?.srcDir ?? 'src');
  const sources = listSources(project, sourceFolder);
  const index = findScript(project, `${sourceFolder}/index`);
  const typescript =
    index?.endsWith('ts') ||
    (isMostlyTypeScript(sources.filter((path) => path !== index)) ??
      (!index &&
        project.kindOf(posix.join(location, 'tsconfig.json')) === 'file'));
  const has = (extension: string) =>
    sources.some((path) => path.endsWith(extension));

  function findComponentFormat(): ComponentFormat {
    const extension = typescript ? '.gts' : '.gjs';

    if (!rollup)
      return has('.hbs') && !has(extension) ? 'colocated' : 'template-tag';
    if (rollup.hasTemplateTagPlugin && has(extension)) return 'template-tag';

    const strings = listBabelStrings(project, location, rollup);
    const hasBabelPlugin = (name: string) =>
      strings.some((text) => text.includes(name));

    const compilesTags =
      rollup.hasTemplateTagPlugin &&
      (rollup.babel.extensions?.includes(extension) ?? true) &&
      (hasBabelPlugin('ember-template-compilation') ||
        hasBabelPlugin('ember-template-imports'));
    const compilesColocated =
      rollup.hasHbsPlugin &&
      (has('.hbs') || hasBabelPlugin('template-colocation-plugin'));

    if (!compilesColocated)
      return compilesTags ? 'template-tag' : 'precompiled';

    const isLoose = (path: string) => path.endsWith('.hbs');

    return compilesTags &&
      !avoidsTemplateTags(project, location, sources, isLoose)
      ? 'template-tag'
      : 'colocated';
  }

  return {
    componentFormat: findComponentFormat(),
    plainBuild:
      rollup || ['.gjs', '.gts', '.hbs'].some(has)
        ? undefined
        : readPlainBuild(project, addon),
    rollup,
    sourceFolder,
    typescript,
  };
}

/** `undefined` where there are no scripts. Declarations do not count. */
export function isMostlyTypeScript(
  paths: readonly string[],
): boolean | undefined {
  const scripts = paths.filter(
    (path) => !/(\.hbs|\.d\.ts|\/template-registry\.ts)$/.test(path),
  );
  const count = scripts.filter((path) => path.endsWith('ts')).length;

  return scripts.length === 0 ? undefined : count * 2 >= scripts.length;
}
