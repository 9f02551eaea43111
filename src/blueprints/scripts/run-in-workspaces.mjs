<%_ if (manager.needsRunner) { _%>
// Runs a script in each workspace package that has it, dependencies first,
// which <%= manager.command %> cannot do alone.
//
//   --parallel      start them all at once
//   --dependencies  only in the packages that the current one depends on
import { execSync, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";

const root = join(import.meta.dirname, "..");

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { dependencies: { type: "boolean" }, parallel: { type: "boolean" } },
});
const [script] = positionals;

function readPackage(folder) {
  const text = readFileSync(join(folder, "package.json"), "utf8");
  const { dependencies, devDependencies, scripts } = JSON.parse(text.trim());
  const needs = Object.keys({ ...dependencies, ...devDependencies });

  return { folder, needs, scripts };
}

function findPackages() {
  const options = { cwd: root, maxBuffer: Infinity };
<%_ if (manager.id === 'npm') { _%>
  const found = JSON.parse(execSync("npm query .workspace", options));
  const entries = found.map((entry) => [entry.name, entry]);
<%_ } else { _%>
  const output = execSync("yarn --silent --json workspaces info", options);
  const entries = Object.entries(JSON.parse(JSON.parse(output).data));
<%_ } _%>

  return new Map(
    entries.map(([name, entry]) => [
      name,
      readPackage(join(root, entry.location)),
    ]),
  );
}

function sortByDependencies(packages, names, seen = new Set()) {
  return names.flatMap((name) => {
    const found = packages.get(name);

    if (!found || seen.has(name)) return [];
    seen.add(name);

    return [...sortByDependencies(packages, found.needs, seen), found];
  });
}

function run({ folder }) {
  const options = { cwd: folder, shell: true, stdio: "inherit" };

  return new Promise((resolve) => {
    spawn(`<%= manager.command %> run ${script}`, options).on("close", (status) => {
      if (status !== 0) process.exitCode = 1;
      resolve();
    });
  });
}

const packages = findPackages();

if (packages.size === 0) {
  console.error("Found no workspace packages. Run <%= manager.command %> install first.");
  process.exit(1);
}

const names = values.dependencies
  ? readPackage(process.cwd()).needs
  : [...packages.keys()];

for (const found of sortByDependencies(packages, names)) {
  if (!found.scripts?.[script] || process.exitCode) continue;

  const done = run(found);

  if (!values.parallel) await done;
}
<%_ } _%>
