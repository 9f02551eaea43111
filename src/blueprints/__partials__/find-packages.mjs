const root = join(import.meta.dirname, "..");
const skipped = new Set([".git", "node_modules"]);

function findPackages(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);

    if (skipped.has(entry.name) || entry.name.startsWith("__")) return [];
    if (entry.isDirectory()) return findPackages(path);
    if (entry.name !== "package.json") return [];

    try {
      const manifest = JSON.parse(fs.readFileSync(path, "utf8").trim());

      return { folder: relative(root, folder), manifest };
    } catch {
      return [];
    }
  });
}
