// The main flows in Firefox. Playwright can only drive its own build of it, so Puppeteer does.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launch } from "puppeteer-core";
import { build, preview } from "vite";
import { findFirefox } from "../scripts/browsers.js";
import { runCase } from "./run-case.js";

const configFile = join(import.meta.dirname, "vite.config.ts");
let server, browser, page;
const errors = [];

before(async () => {
  await build({ configFile });
  server = await preview({ configFile, preview: { host: "127.0.0.1", port: 0 } });
  browser = await launch({
    browser: "firefox",
    executablePath: findFirefox(),
    defaultViewport: { width: 1280, height: 800 },
  });
  page = await browser.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
});

after(async () => {
  await browser?.close();
  await server?.close();
});

const visit = (path) => page.goto(server.resolvedUrls.local[0] + path);

async function expectText(selector, expected) {
  const read = () =>
    page.evaluate((part) => document.querySelector(part)?.textContent ?? "", selector);
  const deadline = Date.now() + 60_000;
  while (!expected.test(await read()) && Date.now() < deadline)
    await new Promise((resolve) => setTimeout(resolve, 50));
  assert.match(await read(), expected);
  assert.deepEqual(errors, []);
}

test("finding, stepping and replacing by keyboard", async () => {
  await visit("");
  await expectText(".cm-search-count", /^19 matches$/);
  await page.keyboard.type("skip");
  await expectText(".cm-search-count", /^1 of 2$/);
  await page.keyboard.press("Enter");
  await expectText(".cm-searchMatch-selected", /^Skip$/);
  await page.type("[name=replace]", "leap\n");
  await expectText(".cm-search-count", /^1 of 1$/);
  await expectText(".cm-content", /leapping has a price|leap what cannot match/);
});

test("the side panel, the trace and the options menu", async () => {
  await visit("");
  await expectText(".cm-search-path", /SIMD\) WebAssembly/);
  await expectText("[data-algorithm=naive] [data-stat=matches]", /^19$/);
  await page.click("[role=tab]:last-child");
  await expectText(".cm-search-story", /Starts/);
  await page.click("[name=match]");
  await expectText(".cm-content .cm-search-trace-window", /^pattern$/);
  await page.click("[name=options]");
  await page.click("[name=anyTerm]");
  await expectText(".cm-search-legend", /pattern 19/);
});

test("the 32 MB log", async () => {
  await visit("");
  await page.select("#sample", "Server log, 32 MB");
  await expectText("#size", / 32,/);
  await page.keyboard.type("req=");
  const [lines] = /[\d,]+/.exec(await page.$eval("#size", (size) => size.textContent));
  await expectText(".cm-search-count", new RegExp(`^1 of ${lines}$`));
});

test("every case in cases.json", async () => {
  await visit("e2e/harness/");
  for (const example of JSON.parse(readFileSync(join(import.meta.dirname, "cases.json"), "utf8"))) {
    const outcome = await page.evaluate(runCase, example);
    assert.deepEqual(
      { id: example.id, ...outcome },
      { id: example.id, ...outcome, status: "done", ...example.expect },
    );
  }
});
