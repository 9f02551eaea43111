// What the addon hands to apps must be there when they ask for it.
import { readdirSync } from 'node:fs';

// A published package lacks these, or what they match.
const UNPUBLISHED = /^(\.gitignore|\.npmignore|node_modules|.*\.orig)$/;

/** Wraps `addon.appReexports()`, so that it skips a module with only types or constants. */
export function withDefaultExport(plugin) {
  return {
    ...plugin,

    generateBundle(options, bundle) {
      const modules = Object.entries(bundle).filter(([, file]) =>
        file.exports?.includes('default'),
      );

      plugin.generateBundle.call(this, options, Object.fromEntries(modules));
    },
  };
}

function checkFolder(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;

    if (entry.isSymbolicLink())
      throw new Error(`${path} is a link, which is not published. Copy it.`);
    if (UNPUBLISHED.test(entry.name))
      throw new Error(`With ${path}, some public files are not published.`);
    if (entry.isDirectory() && !entry.name.startsWith('.')) checkFolder(path);
  }
}

/** A rollup plugin that fails where the published addon would lack a file of public/. */
export function checkPublicFiles() {
  return {
    name: 'check-public-files',
    buildEnd: () => checkFolder('public'),
  };
}
