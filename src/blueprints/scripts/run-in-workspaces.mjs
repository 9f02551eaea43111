<%_ if (manager.needsRunner) { _%>
// Runs a script in each workspace package that has it, dependencies first,
// which <%= manager.command %> cannot do alone.
//
//   --concurrently  a few at a time, in any order
//   --parallel      start them all at once
//   --dependencies  only in the packages that the current one depends on
import { execSync, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const root = join(import.meta.dirname, "..");

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    concurrently: { type: "boolean" },
    dependencies: { type: "boolean" },
    parallel: { type: "boolean" },
  },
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
  const stdio = values.concurrently ? ["ignore", "pipe", "pipe"] : "inherit";
  const options = { cwd: folder, shell: true, stdio };
  const child = spawn(`<%= manager.command %> run ${script}`, options);

  // Each package's output is printed in one piece.
  const output = [];

  for (const stream of [child.stdout, child.stderr])
    stream?.on("data", (chunk) => output.push(chunk));

  return new Promise((resolve) => {
    child.on("close", (status) => {
      process.stdout.write(Buffer.concat(output));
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

const queue = sortByDependencies(packages, names).filter(
  ({ scripts }) => scripts?.[script],
);

function countWorkers() {
  if (values.parallel) return queue.length;

  return values.concurrently ? Math.min(availableParallelism(), 4) : 1;
}

async function work() {
  while (queue.length > 0 && !process.exitCode) await run(queue.shift());
}

await Promise.all(Array.from({ length: countWorkers() }, work));
<%_ } _%>
