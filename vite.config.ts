import { defineConfig } from "vitest/config";
import { kernelsPlugin } from "./scripts/kernels-plugin.ts";
import { uncountedPlugin } from "./scripts/uncounted-plugin.ts";

const plugins = () => [kernelsPlugin(), uncountedPlugin()];

export default defineConfig(({ mode }) => ({
  plugins: plugins(),
  worker: { plugins },
  build:
    mode === "worker"
      ? {
          // One classic script with no imports, so that it also runs as a module worker.
          emptyOutDir: false,
          lib: {
            entry: "worker/main.ts",
            formats: ["iife"],
            name: "workerSearch",
            fileName: () => "worker.js",
          },
        }
      : {
          lib: { entry: { index: "src/index.ts", engine: "worker/engine.ts" }, formats: ["es"] },
          // Comlink is bundled, so that an import map needs no entry for it.
          rolldownOptions: { external: /^@codemirror\// },
        },
  test: { include: ["{src,worker}/**/*.test.ts"], testTimeout: 60_000 },
}));
