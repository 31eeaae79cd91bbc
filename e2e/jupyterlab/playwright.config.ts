import { defineConfig } from "@playwright/test";
import project from "../../playwright.config.js";

export default defineConfig({
  ...project,
  testDir: ".",
  testMatch: "flows.ts",
  outputDir: "../../test-results",
  // The tests share one server's settings.
  workers: 1,
  expect: { timeout: 30_000 },
  globalSetup: "./server.ts",
  webServer: undefined,
});
