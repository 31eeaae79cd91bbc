import { join } from "node:path";
import { defineConfig, type Plugin } from "vite";
import { compileAssembly } from "../scripts/kernels-plugin.ts";
import project from "../vite.config.ts";

const here = import.meta.dirname;

const readLoop: Plugin = {
  name: "read-loop",
  resolveId: (id) => (id === "virtual:read" ? "\0read" : null),
  async load(id) {
    if (id !== "\0read") return null;
    const binary = await compileAssembly(join(here, "assembly"));
    return `export default "${Buffer.from(binary).toString("base64")}";`;
  },
};

export default defineConfig({
  root: join(here, "page"),
  plugins: [project({ mode: "production", command: "build" }).plugins, readLoop],
  resolve: { alias: { "codemirror-worker-search": join(here, "../dist/index.js") } },
  worker: { format: "es" },
  logLevel: "error",
  build: {
    outDir: join(here, "node_modules/.site"),
    emptyOutDir: true,
    reportCompressedSize: false,
  },
  preview: {
    host: "127.0.0.1",
    // An isolated page has a fine clock, and may measure its worker's memory.
    headers: {
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "require-corp",
    },
  },
});
