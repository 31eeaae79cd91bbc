import { defineConfig } from "@playwright/test";
import { chromiumFlags, findHeadlessChromium } from "./scripts/browsers.js";

const port = Number(process.env.E2E_PORT ?? 4817);
const config = "--config e2e/vite.config.ts";
/** Installs from the registry, soak tests, and single tests that sweep many cases or wait out long timeouts. */
const slow = /install\.spec|soak\.spec|@slow/;

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  projects: [
    { name: "main", grepInvert: slow },
    { name: "slow", grep: slow },
  ],
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 15_000 },
  reporter: "dot",
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    launchOptions: { executablePath: findHeadlessChromium(), args: chromiumFlags },
  },
  webServer: {
    command: `vite build ${config} && vite preview ${config} --host 127.0.0.1 --port ${port} --strictPort`,
    port,
  },
});
