// Builds the demo, and a host page for the built package, as the site that the tests visit.
import { defineConfig } from "vite";
import project from "../vite.config.ts";

const { plugins, worker } = project({ mode: "production" });

export default defineConfig({
  plugins,
  worker,
  logLevel: "warn",
  build: {
    outDir: "node_modules/.e2e-site",
    chunkSizeWarningLimit: Infinity,
    rolldownOptions: { ...worker.rolldownOptions, input: ["index.html", "e2e/harness/index.html"] },
  },
});
