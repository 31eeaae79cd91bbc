import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const MODULE_ID = "virtual:kernels";
const SOURCE_FOLDER = join(import.meta.dirname, "../worker/kernels/assembly");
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

/**
 * Compiles the AssemblyScript kernels into a module whose default export is their base64.
 * `virtual:kernels/name` is the same for the folder of that name inside theirs.
 */
export function kernelsPlugin(): Plugin {
  return {
    name: "kernels",
    resolveId: (id) => (id.startsWith(MODULE_ID) ? `\0${id}` : null),
    async load(id) {
      if (!id.startsWith(`\0${MODULE_ID}`)) return null;
      const folder = join(SOURCE_FOLDER, id.slice(1 + MODULE_ID.length));
      for (const file of readdirSync(folder))
        if (file.endsWith(".ts")) this.addWatchFile(join(folder, file));
      return `export default "${Buffer.from(await compileAssembly(folder)).toString("base64")}";`;
    },
  };
}
