// Behind `npm start`, `npm run start:excel` and `npm test`: installs what is missing, builds, then runs
// the script named with the rest of the arguments. It must work before anything is installed.
const { execFileSync, execSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const Module = require("node:module");
const path = require("node:path");

const ROOT = path.join(__dirname, "..");
const inRoot = { cwd: ROOT, stdio: "inherit" };

function manifestOf(folder) {
  try {
    return JSON.parse(readFileSync(path.join(ROOT, folder, "package.json"), "utf8"));
  } catch {
    return {};
  }
}

/** Every dependency is pinned, so one at another version is out of date. */
function isInstalled() {
  const { dependencies, devDependencies } = manifestOf(".");
  return Object.entries({ ...dependencies, ...devDependencies }).every(
    ([name, version]) => manifestOf(`node_modules/${name}`).version === version,
  );
}

if (parseInt(process.versions.node, 10) < 20) {
  console.error(`This needs Node 20 or later; this is ${process.version}.`);
  process.exit(1);
}

try {
  if (!isInstalled()) {
    console.error("Installing dependencies. This happens once, and takes a few minutes.");
    execSync("npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund", inRoot);
  }
  console.error("Building.");
  execFileSync(process.execPath, ["scripts/build"], inRoot);
} catch (error) {
  // The step has already said why.
  process.exit(error.status ?? 1);
}

// In this process, so that Ctrl+C and the exit status need no passing on.
process.argv.splice(1, 2, path.join(ROOT, process.argv[2]));
Module.runMain();
