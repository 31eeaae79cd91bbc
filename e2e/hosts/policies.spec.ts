import { Editor, expect, test } from "../support/fixtures.js";
import { serveWorkers } from "../support/workers.js";

const NO_WORKER = {
  "script-src 'self'": "script-src 'self'",
  "Trusted Types": "require-trusted-types-for 'script'",
};

async function visitUnder(page, policy) {
  const warnings = [];
  page.on("console", (message) => message.type() === "warning" && warnings.push(message.text()));
  await page.route("**/harness/", async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      headers: { ...response.headers(), "content-security-policy": policy },
    });
  });
  await page.goto("/e2e/harness/");
  return { editor: new Editor(page), warnings };
}

/** The browser logs each thing that a policy refuses. Nothing else may have gone wrong. */
function forgiveRefusals(problems) {
  problems.splice(
    0,
    Infinity,
    ...problems.filter((text) => !/Content Security Policy|TrustedScriptURL/.test(text)),
  );
}

test("without wasm-unsafe-eval the TypeScript matchers run in the worker", async ({
  page,
  problems,
}) => {
  const { editor, warnings } = await visitUnder(page, "script-src 'self'; worker-src blob:");
  await editor.search("needle hay ".repeat(20_000), "needle", { config: { statistics: true } });
  await expect(editor.count).toHaveText("1 of 20,000");
  await expect(page.locator(".cm-search-path")).toContainText(
    /TypeScript\s*WebAssembly is not available/,
  );
  expect([page.workers().length, warnings]).toEqual([1, []]);
  forgiveRefusals(problems);
});

for (const [name, policy] of Object.entries(NO_WORKER)) {
  test(`under ${name} search runs on the main thread in slices, and says so once`, async ({
    page,
    problems,
  }) => {
    const { editor, warnings } = await visitUnder(page, policy);
    await editor.search("a", "a");
    await page.evaluate(() => window.view.destroy());
    const turns = await page.evaluate(async () => {
      let count = 0;
      const view = window.mount({
        doc: "needle hay\n".repeat(500_000),
        config: { statistics: true },
      });
      // The document is read first, so that only the search itself can leave room for the timer.
      window.setQuery({ search: "hay" });
      await window.ours.searchSettled(view);
      const timer = setInterval(() => count++);
      // By this clock every look at it takes a millisecond, however fast the machine is.
      const { now } = Performance.prototype;
      let looks = 0;
      Performance.prototype.now = () => now.call(performance) + looks++;
      window.setQuery({ search: "needle" });
      await window.ours.searchSettled(view);
      clearInterval(timer);
      return count;
    });
    expect(turns).toBeGreaterThan(5);
    expect((await editor.settled()).count).toBe(500_000);
    await expect(editor.stats).toContainText(/runs on the main thread.*createWorker/);
    expect(warnings).toEqual([
      expect.stringMatching(/main thread.*createWorker.*codemirror-worker-search\/worker/),
    ]);
    forgiveRefusals(problems);
  });

  test(`under ${name} createWorker is the cure`, async ({ page }) => {
    const { editor, warnings } = await visitUnder(page, policy);
    await serveWorkers(page);
    await page.evaluate(() => {
      const urls = window.trustedTypes.createPolicy("search", {
        createScriptURL: () => "/workers/sound.js",
      });
      window.mount({
        doc: "a a",
        config: { createWorker: () => new Worker(urls.createScriptURL("")) },
      });
    });
    await editor.open();
    await page.keyboard.type("a");
    await expect(editor.count).toHaveText("1 of 2");
    expect([page.workers().length, warnings]).toEqual([1, []]);
  });
}
