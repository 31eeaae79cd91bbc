// Source, declarations and Markdown from the packages that the two lock files pin.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

const ROOT = join(import.meta.dirname, "../..");
/** Larger files are mostly bundles, and one of them would be all of a small document. */
const MAX_FILE_LENGTH = 300_000;
/** A longer line marks a file as minified or generated. */
const MAX_LINE_LENGTH = 1000;
/** Shorter lines, such as `return false;`, recur in any real code. */
const MIN_DISTINCT_LENGTH = 24;
/** Control characters and rare line breaks, which each editor treats in its own way. */
const UNUSUAL = /[^\P{Cc}\t\n]|[\u2028\u2029\ufeff]/u;

interface LockFile {
  packages: Record<string, { optional?: boolean }>;
}

/** Optional packages differ from one platform to the next. */
function packagesIn(project: string): string[] {
  const lock: LockFile = JSON.parse(readFileSync(join(ROOT, project, "package-lock.json"), "utf8"));
  return Object.entries(lock.packages)
    .filter(([path, { optional }]) => path && !optional)
    .map(([path]) => posix.join(project, path));
}

function filesIn(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : filesIn(path);
    return /\.([cm]?[jt]s|md)$/.test(entry.name) ? [path] : [];
  });
}

/** In the order of their hashes, so that the text is the same mixture at every size. */
function shuffled(paths: string[]): string[] {
  return paths
    .map((path) => ({ path, hash: createHash("sha1").update(path).digest("hex") }))
    .sort((a, b) => (a.hash < b.hash ? -1 : 1))
    .map(({ path }) => path);
}

/** The file without the long lines that have been seen, or nothing if it is mostly a copy. */
function newTextOf(path: string, seen: Set<string>): string {
  const text = readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");
  if (text.length > MAX_FILE_LENGTH || UNUSUAL.test(text)) return "";
  const lines = text.trimEnd().split("\n");
  if (lines.some((line) => line.length > MAX_LINE_LENGTH)) return "";
  const own = new Set<string>();
  const kept = lines.filter((line) => {
    const content = line.trim();
    if (content.length < MIN_DISTINCT_LENGTH) return true;
    if (seen.has(content) || own.has(content)) return false;
    own.add(content);
    return true;
  });
  const fresh = `${kept.join("\n")}\n`;
  if (fresh.length < text.length / 2) return "";
  for (const content of own) seen.add(content);
  return fresh;
}

export function installedCode(megabytes: number): string {
  const seen = new Set<string>();
  const parts: string[] = [];
  let bytes = 0;
  for (const path of shuffled([".", "bench"].flatMap(packagesIn).flatMap(filesIn))) {
    const text = newTextOf(path, seen);
    parts.push(text);
    bytes += Buffer.byteLength(text);
    if (bytes >= megabytes * 1e6) return parts.join("");
  }
  throw new Error(`The installed packages hold ${bytes} bytes of text, short of ${megabytes} MB.`);
}
