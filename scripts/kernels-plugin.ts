import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "vite";

const MODULE_ID = "virtual:kernels";
const SOURCE_FOLDER = join(import.meta.dirname, "../worker/kernels/assembly");
const CACHE_FOLDER = join(import.meta.dirname, "../node_modules/.cache/kernels");
const LOCK_FILE = join(import.meta.dirname, "../package-lock.json");
const FLAGS = "-O3 --enable simd --runtime stub --noAssert --use abort= --importMemory".split(" ");

/** Compiles the `index.ts` of a folder of AssemblyScript. */
export async function compileAssembly(folder: string): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    ["index.ts", "--baseDir", folder, "--outFile", "kernels.wasm", ...FLAGS],
    {
      writeFile(_name, contents) {
        if (typeof contents !== "string") binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
  return binary;
}

function sourceFiles(): string[] {
  return readdirSync(SOURCE_FOLDER, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(SOURCE_FOLDER, file))
    .sort();
}

/** Compiling takes seconds, so the result is kept until a source, a flag or the compiler changes. */
async function binaryOf(folder: string): Promise<Buffer> {
  const hash = createHash("sha256").update([folder, ...FLAGS].join(" "));
  for (const file of [LOCK_FILE, ...sourceFiles()]) hash.update(file).update(readFileSync(file));
  const path = join(CACHE_FOLDER, `${hash.digest("hex")}.wasm`);
  if (!existsSync(path)) {
    const binary = await compileAssembly(folder);
    mkdirSync(CACHE_FOLDER, { recursive: true });
    // Another build must not read half a file.
    writeFileSync(`${path}.${process.pid}`, binary);
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path);
}

/**
 * Compiles the AssemblyScript kernels into a module whose default export is their base64.
 * `virtual:kernels/name` is the same for the folder of that name inside theirs.
 */
export function kernelsPlugin(): Plugin {
  return {
    name: "kernels",
    // Before the server listens, or the first search would wait for the compiler.
    async configureServer({ config }) {
      for (const file of sourceFiles().filter((path) => path.endsWith("index.ts")))
        await binaryOf(dirname(file)).catch((error: Error) => config.logger.error(error.message));
    },
    resolveId: (id) => (id.startsWith(MODULE_ID) ? `\0${id}` : null),
    async load(id) {
      if (!id.startsWith(`\0${MODULE_ID}`)) return null;
      for (const file of sourceFiles()) this.addWatchFile(file);
      const binary = await binaryOf(join(SOURCE_FOLDER, id.slice(1 + MODULE_ID.length)));
      return `export default "${binary.toString("base64")}";`;
    },
  };
}
