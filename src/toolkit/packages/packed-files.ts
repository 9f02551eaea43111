// Which files `npm pack` takes. npm's own code reads only the disk, and this must see staged files.
import { posix } from 'node:path';

import { compileGlob } from '../glob.js';
import * as libraries from '../libraries.js';
import { ancestorsOf, childOf } from '../project/paths.js';
import { peekText } from '../project/peek.js';
import type { Project } from '../project/types.js';

const ALWAYS = /^(package\.json|(readme|copying|licen[cs]e)(\.[^/]*)?)$/i;

const NEVER =
  /(^|\/)(\.(npmrc|npmignore|gitignore|DS_Store|_[^/]*|[^/]*\.swp)|[^/]*\.orig|npm-debug\.log)$|^(package-lock\.json|yarn\.lock|pnpm-lock\.yaml)$/;

/** The last entry that matches decides. `undefined` where none does. */
function compileFiles(
  entries: readonly string[],
): (path: string) => boolean | undefined {
  const rules = entries.map((entry) => {
    const isNegated = entry.startsWith('!');
    const glob = entry.replace(/^!/, '').replace(/\/$/, '');
    const anchored =
      isNegated && !glob.includes('/')
        ? `**/${glob}`
        : glob.replace(/^\.?\//, '');
    const globs = [anchored, `${anchored.replace(/\/\*$/, '')}/**`].map((own) =>
      compileGlob(own, { hasLiteralStart: true, matchesDotFiles: true }),
    );

    return { globs, isNegated };
  });

  return (path) => {
    const rule = rules.findLast(({ globs }) =>
      globs.some((glob) => glob.matches(path)),
    );

    return rule && !rule.isNegated;
  };
}

/** Gives a test of whether a package's tarball has a file. Paths are from the root. */
export function createPackTest(
  project: Project,
  folder: string,
  manifest: Readonly<Record<string, unknown>>,
): (path: string) => boolean {
  const { bin, browser, files, main } = manifest;
  const entries = Array.isArray(files) ? files.map(String) : undefined;
  const isListed = compileFiles(entries ?? []);
  const required = [
    main,
    browser,
    typeof bin === 'object' ? Object.values(bin ?? {}) : bin,
  ]
    .flat()
    .filter((path) => typeof path === 'string')
    .map((path) => posix.normalize(path));
  const ignoreFiles = new Map<
    string,
    ReturnType<ReturnType<typeof libraries.ignore>>
  >();

  function readRules(own: string) {
    const path = ['.npmignore', '.gitignore']
      .map((name) => childOf(own, name))
      .find((each) => project.kindOf(each) === 'file');
    const rules =
      ignoreFiles.get(own) ??
      libraries
        .ignore()({ allowRelativePaths: true })
        .add(path ? peekText(project, path) : '');

    ignoreFiles.set(own, rules);

    return rules;
  }

  return (path) => {
    const inPackage = posix.relative(`/${folder}`, `/${path}`);

    if (ALWAYS.test(inPackage) || required.includes(inPackage)) return true;
    if (NEVER.test(inPackage) || (entries && !isListed(inPackage)))
      return false;

    // `files` takes the place of the ignore files at the package's top and above it.
    const folders = [...ancestorsOf(path), '.'].filter(
      (own) =>
        !entries ||
        (own !== '.' && own.length > (folder === '.' ? 0 : folder.length)),
    );

    for (const own of folders) {
      const { ignored, unignored } = readRules(own).test(
        posix.relative(`/${own}`, `/${path}`),
      );

      if (ignored || unignored) return unignored;
    }

    return true;
  };
}
