import { defineConfig } from "@playwright/test";
import { chromiumFlags, findChromium } from "./scripts/browsers.js";

const port = Number(process.env.E2E_PORT ?? 4817);
const config = "--config e2e/vite.config.ts";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 15_000 },
  reporter: "dot",
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    launchOptions: { executablePath: findChromium(), args: chromiumFlags },
  },
  webServer: {
    command: `vite build ${config} && vite preview ${config} --host 127.0.0.1 --port ${port} --strictPort`,
    port,
  },
});
