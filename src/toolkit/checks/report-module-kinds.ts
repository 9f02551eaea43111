// Node takes a script for an ES module or for CommonJS by its extension, and by the nearest package.json.
import { posix } from 'node:path';

import { LocalPackages } from '../modules/local-packages.js';
import { peekText } from '../project/peek.js';
import type { Comparison } from './comparison.js';

const SIGNS = {
  commonjs: /^(module\.exports\b|exports\.|(const|let|var) .*= require\()/m,
  module: /^(export\s|import\s+[\w{*"'])/m,
};

function kindOf(packages: LocalPackages, path: string): unknown {
  if (path.endsWith('.cjs')) return 'commonjs';
  if (path.endsWith('.mjs')) return 'module';

  return path.endsWith('.js') && packages.holding(path)?.manifest['type'];
}

export function reportModuleKinds(comparison: Comparison): void {
  const { after, files, goneFiles, graphBefore, moves } = comparison;
  const packages = new LocalPackages(after);
  const hasLostManifest = goneFiles.some(
    (path) => posix.basename(path) === 'package.json',
  );

  for (const path of hasLostManifest ? files : moves.values()) {
    const old = comparison.oldPathOf(path);
    const kind = kindOf(packages, path);

    const was = kindOf(graphBefore.resolver.packages, old);

    if (kind === was || !comparison.before.kindOf(old)) continue;

    const text = peekText(after, path);
    const isModule = SIGNS.module.test(text);

    if (kind === 'module' && !isModule && SIGNS.commonjs.test(text))
      comparison.todo(
        path,
        1,
        'This file is CommonJS, and Node now takes it for an ES module. Name it .cjs, or convert it.',
      );
    if (
      isModule &&
      (kind === 'commonjs' || (!kind && was === 'module' && old === path))
    )
      comparison.todo(
        path,
        1,
        'This file is an ES module, and Node now takes it for CommonJS. Name it .mjs, or convert it.',
      );
  }
}
