import type { BuildEnvironmentOptions, Rolldown } from "vite";
import { defineConfig } from "vitest/config";
import { kernelsPlugin } from "./scripts/kernels-plugin.ts";
import { parserPlugin } from "./scripts/parser-plugin.ts";
import { uncountedPlugin } from "./scripts/uncounted-plugin.ts";

const plugins = () => [kernelsPlugin(), parserPlugin(), uncountedPlugin()];
// Compiling the kernels is most of a first build, and needs no warning.
const checks = { pluginTimings: false };
// Comlink is bundled, and its licence notice goes with it. An import map serves the files as they are, so they are minified in full.
const output = { comments: { legal: true, annotation: true }, minify: true };
// The oldest browsers that docs/hosting.md promises. The default moves with Vite's releases.
const target = ["chrome111", "firefox115", "safari16.4"];

const library = {
  external: /^@(?:codemirror|lezer)\//,
  // Or each module would start with a comment that names its file.
  experimental: { attachDebugInfo: "none" },
  checks,
} satisfies Rolldown.RolldownOptions;

const main: BuildEnvironmentOptions = {
  lib: { entry: { index: "src/index.ts", engine: "worker/engine.ts" }, formats: ["es"] },
  rolldownOptions: { ...library, output },
};

/** By mode. They add to what the main build has written. */
const otherBuilds: Record<string, BuildEnvironmentOptions | undefined> = {
  // One classic script with no imports, so that it also runs as a module worker.
  worker: {
    lib: {
      entry: "worker/main.ts",
      formats: ["iife"],
      name: "workerSearch",
      fileName: () => "worker.js",
    },
    rolldownOptions: { checks, output },
  },
  "worker-only": {
    lib: { entry: "src/index.ts", formats: ["es"], fileName: () => "worker-only.js" },
    rolldownOptions: { ...library, output: { ...output, codeSplitting: false } },
  },
};

/** The demo as a static site. Its large chunks are CodeMirror and the encoding detector. */
const demo: BuildEnvironmentOptions = {
  outDir: "dist-demo",
  chunkSizeWarningLimit: Infinity,
  rolldownOptions: { checks },
};

export default defineConfig(({ mode }) => ({
  plugins: plugins(),
  // So that the demo works under any path.
  base: mode === "demo" ? "./" : "/",
  // The demo imports the package by name, as a host does, and gets its source.
  resolve: { tsconfigPaths: true },
  // Left to itself, the scan for dependencies takes in the benchmark's and the tests' pages too.
  optimizeDeps: { entries: ["index.html"] },
  server: {
    warmup: { clientFiles: mode === "development" ? ["index.html", "worker/main.ts"] : [] },
  },
  worker: { plugins, rolldownOptions: { checks } },
  build: {
    target,
    emptyOutDir: !otherBuilds[mode],
    ...(otherBuilds[mode] ?? (mode === "demo" ? demo : main)),
  },
  test: {
    include: ["{src,worker,testing}/**/*.test.ts"],
    testTimeout: 60_000,
    // The default leaves a core idle, which on two is half of them.
    maxWorkers: "100%",
  },
}));
