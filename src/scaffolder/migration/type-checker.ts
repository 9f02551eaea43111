// The tool that checks a migrated addon's types and writes its declarations.
import { runScript } from '../workspace/scripts.js';
import type { Migration } from './types.js';

/** The script that checks a package, which needs the declarations of what it depends on. */
export function checkTypes(migration: Migration): string {
  return `${runScript(migration.packageManager, 'build:dependencies')} && ${findTypeChecker(migration)}`;
}

/** Only Glint reads `<template>`, and its version 1 takes no other config than tsconfig.json. */
export function chooseCompiler(
  migration: Migration,
  names: readonly string[],
): string {
  const checker = findTypeChecker(migration);
  const hasTemplateTag = names.some((name) => /\.g[jt]s$/.test(name));

  if (checker === 'glint' && hasTemplateTag) return 'glint --declaration';

  return `${checker === 'glint' ? 'tsc' : checker} --project tsconfig.publish.json`;
}

function findTypeChecker({ manifest }: Migration): string {
  const { devDependencies = {} } = manifest.value;

  if (devDependencies['@glint/ember-tsc']) return 'ember-tsc';

  return devDependencies['@glint/core'] ? 'glint' : 'tsc';
}
