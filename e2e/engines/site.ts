import { join } from "node:path";
import { build, preview } from "vite";

// Plain WebDriver has no events, so each page keeps its own list, from before its first script.
const RECORD_PROBLEMS = `
  window.problems = [];
  addEventListener("error", (event) => problems.push(event.message));
  addEventListener("unhandledrejection", (event) => problems.push(String(event.reason)));
  console.error = console.warn = (...parts) => problems.push(parts.join(" "));`;

/** Builds and serves the demo and the harness. */
export async function serveSite() {
  const config = {
    configFile: join(import.meta.dirname, "../vite.config.ts"),
    build: { outDir: "node_modules/.engines-site" },
  };
  const transformIndexHtml = () => [{ tag: "script", children: RECORD_PROBLEMS }];
  await build({ ...config, plugins: [{ name: "record-problems", transformIndexHtml }] });
  return preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
}
