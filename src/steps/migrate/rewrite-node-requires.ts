import { posix } from 'node:path';

import {
  isBlueprintScript,
  listOwnScripts,
  resolveRequire,
} from '../../scaffolder/migration/node-requires.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { applySplices } from '../../toolkit/lines.js';
import { readModule } from '../../toolkit/modules/read-module.js';
import { relativeSpecifier } from '../../toolkit/modules/specifier.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** These run in the browser, where other steps know what an import means. */
const BROWSER_CODE =
  /^(addon|addon-test-support|app|public|test-support|vendor|tests(?!\/dummy\/(config|lib)\/))\//;

/** Keeps the relative paths in configs, scripts and Node tests pointing at their files. It runs before the move. */
export function rewriteNodeRequires(
  project: Project,
  { addon, manifest, moves, source }: Migration,
): Change[] {
  const locate = (path: string) =>
    path === manifest.path
      ? `${addon.location}/package.json`
      : (moves.get(path) ?? path);
  const paths = listOwnScripts(
    project,
    source,
    (path) =>
      (isBlueprintScript(path) || path.endsWith('.mjs')) &&
      !BROWSER_CODE.test(posix.relative(`/${source}`, `/${path}`)),
  );

  return paths.flatMap((path) => {
    const [before, after] = [path, locate(path)].map((own) =>
      posix.dirname(own),
    );
    const splices = (readModule(project, path)?.references ?? []).flatMap(
      ({ end, specifier, start }) => {
        const target = resolveRequire(project, path, specifier);
        const text = target && relativeSpecifier(after!, locate(target));

        return text && text !== relativeSpecifier(before!, target)
          ? { start, end, text }
          : [];
      },
    );

    return splices.length === 0
      ? []
      : {
          kind: 'edit',
          path,
          text: applySplices(project.readText(path)!, splices),
        };
  });
}
