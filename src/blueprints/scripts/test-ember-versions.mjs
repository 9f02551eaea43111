// Runs each test app against the Ember versions that its addon's peer range
// claims: the oldest and the newest of each part of the range. It works on a
// copy, so this workspace and its lock file stay as they are.
//
// Versions on the command line are run in their place, for every addon.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";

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

function listVersions(range) {
  return range.split("||").flatMap((part) => {
    const [, major, minor = 0, patch = 0] =
      /^\s*(?:[~^]|>=)?\s*(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(part) ?? [];

    return [...(major ? [`${major}.${minor}.${patch}`] : []), part.trim()];
  });
}

/** For each version, the addons and test apps that are to run with it. */
function plan(packages, given) {
  const runs = new Map();

  for (const addon of packages) {
    const range = addon.manifest.peerDependencies?.["ember-source"];
    const apps = packages.filter(
      ({ manifest }) =>
        manifest.private &&
        manifest.scripts?.test &&
        manifest.devDependencies?.[addon.manifest.name],
    );

    if (!range || apps.length === 0) continue;

    for (const version of given.length > 0 ? given : listVersions(range)) {
      const earlier = runs.get(version) ?? [];

      runs.set(version, new Set([...earlier, addon, ...apps]));
    }
  }

  return runs;
}

function run(command, cwd) {
  const { status } = spawnSync(command, { cwd, shell: true, stdio: "inherit" });

  return status === 0;
}

function test(version, packages) {
  const copy = fs.mkdtempSync(join(tmpdir(), "ember-versions-"));

  try {
    fs.cpSync(root, copy, {
      filter: (path) => !skipped.has(basename(path)),
      recursive: true,
      verbatimSymlinks: true,
    });

    for (const { folder, manifest } of packages) {
      const { devDependencies } = manifest;
      const changed = {
        ...manifest,
        devDependencies: { ...devDependencies, "ember-source": version },
      };
      const path = join(copy, folder, "package.json");

      fs.rmSync(path);
      fs.writeFileSync(path, JSON.stringify(changed, null, 2));
    }
<%_ if (manager.id === 'npm') { _%>

    // Its locked Ember would clash with the new one's peer ranges.
    fs.rmSync(join(copy, "package-lock.json"), { force: true });
<%_ } _%>

    if (!run("<%= manager.install %>", copy)) return false;

    return packages
      .filter(({ manifest }) => manifest.private && manifest.scripts?.test)
      .map(({ folder }) => run("<%= manager.command %> run test", join(copy, folder)))
      .every(Boolean);
  } finally {
    fs.rmSync(copy, { force: true, recursive: true });
  }
}

const results = [];

for (const [version, packages] of plan(
  findPackages(root),
  process.argv.slice(2),
)) {
  console.log(`\nTesting with Ember ${version}\n`);

  const hasPassed = test(version, [...packages]);

  results.push(`${hasPassed ? "Passed" : "FAILED"} with Ember ${version}`);
  if (!hasPassed) process.exitCode = 1;
}

console.log(`\n${results.join("\n") || "No addon has a test app."}`);
