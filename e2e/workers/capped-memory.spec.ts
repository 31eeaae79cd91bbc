// A browser that allows WebAssembly only 32 MB of memory.
import { chromiumFlags, findChromium } from "../../scripts/browsers.js";
import { expect, test } from "../support/fixtures.js";

const args = [...chromiumFlags, "--js-flags=--wasm-max-mem-pages=512"];
test.use({ launchOptions: { executablePath: findChromium(), args } });

test("a text of 40 MB is searched in every way, by one worker", async ({ editor, page }) => {
  let workers = 0;
  page.on("worker", () => workers++);
  await expect(
    page.evaluate(() => new WebAssembly.Memory({ initial: 1 }).grow(512)),
  ).rejects.toThrow(/Unable to grow/);
  await page.evaluate(() => {
    window.mount({ doc: `${`${"hay ".repeat(23)}needle!\n`.repeat(400_000)}last`, extensions: [] });
  });
  for (const [query, options, count] of [
    [{ search: "needle" }, {}, 400_000],
    [{ search: "needle", caseSensitive: true }, {}, 400_000],
    [{ search: "needle last" }, { anyTerm: true }, 400_001],
    [{ search: "lasst" }, { anyTerm: false, maxErrors: 1 }, 1],
    [{ search: "(?<=!\\n)l\\w+", regexp: true }, { maxErrors: 0 }, 1],
  ]) {
    await page.evaluate((given) => window.setQuery(...given), [query, options]);
    expect(await editor.settled(), query.search).toMatchObject({ status: "done", count });
  }
  await page.evaluate(() => window.view.dispatch({ changes: { from: 39e6, insert: "!\nlate\n" } }));
  expect([(await editor.settled()).count, workers]).toEqual([2, 1]);
});
