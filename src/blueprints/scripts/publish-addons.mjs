<%_ if (isNewWorkspace) { _%>
// Publishes each version that the registry does not have yet, but for 0.0.0:
// that is an addon without a release, which may still be the sample. The
// publishing command cannot skip a package, so those are private while it runs.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join, relative } from "node:path";

<%= include('find-packages.mjs') %>

<%_ if (manager.id === 'yarn@4') { _%>
// Changesets would publish with another tool, which leaves workspace: ranges in.
const command =
  "yarn workspaces foreach --all --no-private --topological npm publish --access public --tolerate-republish && changeset tag";
<%_ } else { _%>
const command = "changeset publish";
<%_ } _%>

const packages = findPackages(root).filter(
  ({ manifest }) => manifest.name && !manifest.private,
);
const unreleased = packages.filter(
  ({ manifest }) => manifest.version === "0.0.0",
);

for (const { manifest } of packages) {
  const needs = { ...manifest.dependencies, ...manifest.peerDependencies };
  const missing = unreleased.find((found) => needs[found.manifest.name]);

  if (missing && manifest.version !== "0.0.0") {
    console.error(
      `${manifest.name} needs ${missing.manifest.name}, which is at 0.0.0. Give that a changeset too.`,
    );
    process.exit(1);
  }
}

const originals = new Map();

// Ctrl+C ends the command alone, so that the files are still restored.
process.on("SIGINT", () => {});

try {
  for (const { folder, manifest } of unreleased) {
    const path = join(root, folder, "package.json");

    console.log(`Skipping ${manifest.name}, which is at 0.0.0.`);
    originals.set(path, fs.readFileSync(path));
    fs.writeFileSync(path, JSON.stringify({ ...manifest, private: true }));
  }

  const options = { cwd: root, shell: true, stdio: "inherit" };

  process.exitCode = spawnSync(command, options).status ?? 1;
} finally {
  for (const [path, bytes] of originals) fs.writeFileSync(path, bytes);
}
<%_ } _%>
