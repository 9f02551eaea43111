<%_ if (!hasVersionRunner) { _%>
// Runs each addon's tests with other dependencies. It works on a copy, so this
// workspace and its lock file stay as they are. Each argument is a scenario:
//
//   claimed   the oldest and the newest Ember of each part of the range that
//             the addon claims; this is the default
//   floating  the newest versions that the ranges allow, without the lock file
//   VERSION   that Ember, given as a version, a range, or a tag such as beta
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";

<%= include('find-packages.mjs') %>

function listVersions(range) {
  return range.split("||").flatMap((part) => {
    const [, major, minor = 0, patch = 0] =
      /^\s*(?:[~^]|>=)?\s*(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(part) ?? [];

    return [...(major ? [`${major}.${minor}.${patch}`] : []), part.trim()];
  });
}

function claimOf({ manifest }) {
  return (
    manifest.peerDependencies?.["ember-source"] ??
    manifest["ember-addon"]?.versionCompatibility?.ember
  );
}

/** The packages that hold an addon's tests. */
function findTestApps(addon, packages) {
  const apps = packages.filter(
    ({ manifest }) =>
      manifest.private &&
      !claimOf({ manifest }) &&
      manifest.scripts?.test &&
      manifest.devDependencies?.[addon.manifest.name],
  );

  return apps.length === 0 && addon.manifest.scripts?.test ? [addon] : apps;
}

/** For each version, the addons and the test apps that are to run with it. */
function plan(packages, scenarios) {
  const runs = new Map();

  for (const addon of packages.filter(claimOf)) {
    const apps = findTestApps(addon, packages);
    const versions = scenarios.flatMap((scenario) =>
      scenario === "claimed" ? listVersions(claimOf(addon)) : scenario,
    );

    for (const version of apps.length > 0 ? versions : []) {
      const earlier = runs.get(version) ?? { addons: [], apps: [] };

      runs.set(version, {
        addons: [...earlier.addons, addon],
        apps: [...new Set([...earlier.apps, ...apps])],
      });
    }
  }

  return runs;
}

function run(command, cwd) {
  const { status } = spawnSync(command, { cwd, shell: true, stdio: "inherit" });

  return status === 0;
}

function useEmber(version, { folder, manifest }, copy) {
  const path = join(copy, folder, "package.json");
  const devDependencies = {
    ...manifest.devDependencies,
    "ember-source": version,
  };

  fs.rmSync(path);
  fs.writeFileSync(path, JSON.stringify({ ...manifest, devDependencies }));
}

function test(version, { addons, apps }) {
  const isFloating = version === "floating";
  const copy = fs.mkdtempSync(join(tmpdir(), "ember-versions-"));

  try {
    fs.cpSync(root, copy, {
      filter: (path) => !skipped.has(basename(path)),
      recursive: true,
      verbatimSymlinks: true,
    });

    for (const found of isFloating ? [] : [...addons, ...apps]) {
      useEmber(version, found, copy);
    }

<%_ if (manager.id === 'npm') { _%>
    // Its locked Ember would clash with the new one's peer ranges.
    fs.rmSync(join(copy, "package-lock.json"), { force: true });

    // No peer range takes a prerelease, such as a beta.
    const flags = !isFloating && /[a-z]{2}/.test(version) ? " --force" : "";

    if (!run(`<%= manager.install %>${flags}`, copy)) return false;
<%_ } else if (manager.id === 'yarn@4') { _%>
    // Emptied, because it marks the root.
    if (isFloating) fs.writeFileSync(join(copy, "yarn.lock"), "");

    if (!run("<%= manager.install %>", copy)) return false;
<%_ } else { _%>
    if (isFloating) fs.rmSync(join(copy, "<%= manager.id === 'pnpm' ? 'pnpm-lock.yaml' : 'yarn.lock' %>"), { force: true });

    if (!run("<%= manager.install %>", copy)) return false;
<%_ } _%>

    return apps
      .map(({ folder }) => run("<%= manager.command %> run test", join(copy, folder)))
      .every(Boolean);
  } finally {
    fs.rmSync(copy, { force: true, recursive: true });
  }
}

const scenarios = process.argv.length > 2 ? process.argv.slice(2) : ["claimed"];
const results = [];

for (const [version, packages] of plan(findPackages(root), scenarios)) {
  const label =
    version === "floating" ? "floating dependencies" : `Ember ${version}`;

  console.log(`\nTesting with ${label}\n`);

  const hasPassed = test(version, packages);

  results.push(`${hasPassed ? "Passed" : "FAILED"} with ${label}`);
  if (!hasPassed) process.exitCode = 1;
}

console.log(`\n${results.join("\n") || "No addon has a test app."}`);
<%_ } _%>
