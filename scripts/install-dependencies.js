// Runs `npm ci` in the project, or in the folder named, unless the lock file is already installed.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const folder = join(import.meta.dirname, "..", process.argv[2] ?? "");

function packagesOf(lockFile) {
  const path = join(folder, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

const installed = packagesOf("node_modules/.package-lock.json");
const outdated = Object.entries(packagesOf("package-lock.json")).some(
  ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
);
if (outdated) execSync("npm ci --ignore-scripts --include=dev", { cwd: folder, stdio: "inherit" });
