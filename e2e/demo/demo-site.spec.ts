// The demo as `npm run build:demo` writes it.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { preview } from "vite";
import { Editor, expect, test } from "../support/fixtures.js";

const project = join(import.meta.dirname, "../..");

test("the built demo searches under a sub-path, and asks for nothing outside it", async ({
  page,
}) => {
  const root = mkdtempSync(join(tmpdir(), "search-demo-"));
  const outDir = join(root, "site/some/where");
  await promisify(execFile)("npm", ["run", "build:demo", "--", "--outDir", outDir], {
    cwd: project,
  });
  const server = await preview({
    root,
    configFile: false,
    appType: "mpa",
    logLevel: "silent",
    build: { outDir: "site" },
    preview: { host: "127.0.0.1", port: 0 },
  });
  try {
    const base = `${server.resolvedUrls.local[0]}some/where/`;
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(`${base}#query=skip`);
    const demo = new Editor(page);
    await expect(demo.count).toHaveText("1 of 2");
    await demo.field.fill("pattern");
    await expect(demo.count).toHaveText(/ of 19$/);
    await expect(demo.stats.locator(".cm-search-path")).toContainText("WebAssembly");
    // It has a worker file of its own.
    await page.getByLabel("Sample").selectOption("Gene screening");
    await expect(demo.selected).toHaveText("TTTT");
    expect(requests.filter((url) => url.startsWith("http") && !url.startsWith(base))).toEqual([]);
  } finally {
    await server.close();
    rmSync(root, { recursive: true, force: true });
  }
});
