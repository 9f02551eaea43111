<%_ if (hasMembers) { _%>
// Builds the workspace packages that the current one depends on, each only if
// something has changed since its last build. Any number may run side by side.
//
//   --no-types      leave out the declarations, which tests do not need
//   --watch         build again on each change, until stopped
//   --then COMMAND  afterwards, build the current package with that command
import { <%= manager.id === 'pnpm' ? 'execSync, ' : '' %>spawn } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";

const root = fs.realpathSync(join(import.meta.dirname, ".."));
const cache = join(root, "node_modules/.cache/build-dependencies");

// The packages

function readManifest(folder) {
  const text = fs.readFileSync(join(folder, "package.json"), "utf8");

  return JSON.parse(text.trim());
}

/** The install links a workspace package, and copies any other. */
function findMember(name, from) {
  const link = createRequire(join(from, "package.json"))
    .resolve.paths(`${name}/package.json`)
    .map((folder) => join(folder, name))
    .find((path) => fs.existsSync(path));
  const folder = link && fs.realpathSync(link);
  const parts = folder ? relative(root, folder).split(sep) : [".."];

  return parts[0] === ".." || parts.includes("node_modules") ? null : folder;
}
<%_ if (manager.id === 'pnpm') { _%>

/** An injected workspace package is a copy too. */
function findInjectedMember(name) {
  const options = { cwd: root, maxBuffer: Infinity };
  const members = execSync("pnpm list --recursive --depth -1 --json", options);

  return JSON.parse(members).find((member) => member.name === name)?.path;
}
<%_ } _%>

/** Also those that it needs through another. Each follows what it needs. */
function listDependencies(folder, seen = new Set([folder])) {
  const { dependencies, devDependencies, peerDependencies } =
    readManifest(folder);
  const ranges = { ...peerDependencies, ...dependencies, ...devDependencies };

  return Object.keys(ranges).flatMap((name) => {
<%_ if (manager.id === 'pnpm') { _%>
    const member =
      findMember(name, folder) ??
      (ranges[name].startsWith("workspace:") && findInjectedMember(name));
<%_ } else { _%>
    const member = findMember(name, folder);
<%_ } _%>

    if (!member || seen.has(member)) return [];
    seen.add(member);

    return [...listDependencies(member, seen), member];
  });
}

// What a build depends on

/** What tools keep in a package, and no build reads. */
function isByProduct(name, isFolder) {
  return isFolder
    ? name === "node_modules" || name.startsWith(".")
    : /^\..*cache$|\.(log|tgz|tsbuildinfo)$/.test(name);
}

/** Follows symbolic links, as a build does. */
function listFiles(folder, ancestors = []) {
  const real = fs.realpathSync(folder);

  if (ancestors.includes(real)) return [];

  return fs.readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    const isFolder = stats?.isDirectory();

    if (ancestors.length === 0 && isByProduct(name, isFolder)) return [];

    return isFolder ? listFiles(path, [...ancestors, real]) : [path];
  });
}

function hashFiles(paths) {
  const hash = createHash("sha256");

  for (const path of paths) {
    hash.update(`${path}\0`);
    if (fs.statSync(path, { throwIfNoEntry: false })?.isFile())
      hash.update(fs.readFileSync(path));
  }

  return hash.digest("hex");
}

/** The package with its output, its dependencies, and the root's configs and lock file. */
function hashState(folder) {
  const packages = [...listDependencies(folder), folder];
  const configs = fs
    .readdirSync(root)
    .filter((name) => /\.([cm]?[jt]s|json|lock|ya?ml)$/.test(name))
    .map((name) => join(root, name));

  return hashFiles([...configs, ...packages.flatMap((own) => listFiles(own))]);
}

function hashSources(folder) {
  const outputs = ["declarations", "dist", "package.json"];
  const isSource = (path) =>
    !outputs.includes(relative(folder, path).split(sep)[0]);

  return hashFiles(listFiles(folder).filter(isSource));
}

function cachePath(folder, extension) {
  const name = encodeURIComponent(relative(root, folder));

  fs.mkdirSync(cache, { recursive: true });

  return join(cache, `${name}.${extension}`);
}

function isBuilt(folder, needsTypes) {
  const path = cachePath(folder, "built");
  const stamp = fs.existsSync(path) ? fs.readFileSync(path, "utf8") : "";
  const [hash, types] = stamp.split(" ");

  return (types === "types" || !needsTypes) && hash === hashState(folder);
}

// Running

const heldLocks = new Set();

function release(lock) {
  heldLocks.delete(lock);
  fs.rmSync(lock, { force: true });
}

/** The holder touches its lock, so one that has gone stale is from a killed process. */
async function withLock(lock, work) {
  while (!heldLocks.has(lock)) {
    try {
      fs.writeFileSync(lock, "", { flag: "wx" });
      heldLocks.add(lock);
    } catch (error) {
      if (error.code !== "EEXIST") throw error;

      const stats = fs.statSync(lock, { throwIfNoEntry: false });

      if (stats && Date.now() - stats.mtimeMs > 15_000) release(lock);
      await sleep(100);
    }
  }

  const timer = setInterval(() => fs.writeFileSync(lock, ""), 1000);

  await work();
  clearInterval(timer);
  release(lock);
}

const children = new Set();

async function run([command, ...args], cwd, env) {
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...env },
    shell: process.platform === "win32",
    stdio: "inherit",
  });

  children.add(child);
  child.on("error", ({ code }) => {
    console.error(`Could not run ${command} (${code}). Is it installed?`);
    process.exit(1);
  });

  const status = await new Promise((resolve) => child.on("close", resolve));

  children.delete(child);
  if (status !== 0) process.exit(status ?? 1);
}

async function build(folder, command, hasTypes) {
  const stamp = cachePath(folder, "built");
  const sources = hashSources(folder);

  fs.rmSync(stamp, { force: true });
  await run(command, folder, {
    DEPENDENCIES_ARE_BUILT: "true",
    SKIP_DECLARATIONS: hasTypes ? "" : "true",
  });

  // The build may have missed an edit that was saved while it ran.
  if (hashSources(folder) === sources)
    fs.writeFileSync(stamp, `${hashState(folder)} ${hasTypes ? "types" : ""}`);
}

function listMembersWith(script) {
  return listDependencies(process.cwd()).filter(
    (folder) => readManifest(folder).scripts?.[script],
  );
}

async function buildDependencies(needsTypes) {
  for (const folder of listMembersWith("build")) {
    await withLock(cachePath(folder, "building"), async () => {
      if (!isBuilt(folder, needsTypes))
        await build(folder, ["<%= manager.command %>", "run", "build"], needsTypes);
    });
  }
}

async function buildSelf(command) {
  const folder = process.cwd();

  // It would hold the lock for good.
  if (command.includes("--watch") || command.includes("-w"))
    return run(command, folder);

  await withLock(cachePath(folder, "building"), () =>
    build(folder, command, true),
  );
}

/** Where another app's `start` watches a package, this takes over when that ends. */
function watchDependencies() {
  const env = { DEPENDENCIES_ARE_BUILT: "true" };

  for (const folder of listMembersWith("build:watch")) {
    withLock(cachePath(folder, "watching"), () =>
      run(["<%= manager.command %>", "run", "build:watch"], folder, env),
    );
  }

  // With nothing to watch, ending here would stop the app's server too.
  setInterval(() => {}, 60_000);
}

process.on("exit", () => {
  children.forEach((child) => child.kill());
  heldLocks.forEach(release);
});

for (const signal of ["SIGHUP", "SIGINT", "SIGTERM"])
  process.on(signal, () => process.exit(1));

const args = process.argv.slice(2);
const command = args.includes("--then")
  ? args.splice(args.indexOf("--then")).slice(1)
  : undefined;
const { values } = parseArgs({
  args,
  options: { "no-types": { type: "boolean" }, watch: { type: "boolean" } },
});

if (!fs.existsSync(join(root, "node_modules"))) {
  console.error("Found no node_modules. Run <%= manager.command %> install first.");
  process.exit(1);
}

if (values.watch) {
  watchDependencies();
} else if (process.env.DEPENDENCIES_ARE_BUILT) {
  if (command) await run(command, process.cwd());
} else {
  await buildDependencies(!values["no-types"]);
  if (command) await buildSelf(command);
}
<%_ } _%>
