// The cases and the main flows, for the engines that Playwright does not drive.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { runCase } from "../support/run-case.js";
import type { Driver } from "./driver.js";
import { eventually, Page } from "./page.js";
import { serveSite } from "./site.js";
import { watchKernels } from "./watch-kernels.js";

const cases = JSON.parse(readFileSync(new URL("../cases.json", import.meta.url), "utf8"));

export function testFlows(startBrowser: () => Promise<Driver>): void {
  let server, driver, page;

  before(async () => {
    server = await serveSite();
    driver = await startBrowser();
    page = new Page(driver, server.resolvedUrls.local[0]);
  });

  after(() => Promise.all([driver?.close(), server?.close()]));

  /** A test that also fails if its page throws, or logs an error or a warning. */
  const flow = (name, steps) =>
    test(name, async (context) => {
      await steps(context);
      assert.deepEqual(await driver.evaluate(() => window.problems), []);
    });

  flow("every case in cases.json", async (context) => {
    await page.visit("e2e/harness/");
    for (const example of cases) {
      await context.test(example.id, async () => {
        const outcome = await driver.evaluate(runCase, example);
        const expected = { status: "done", ...example.expect, count: outcome.matches.length };
        assert.deepEqual(outcome, { ...outcome, ...expected });
      });
    }
  });

  flow("opening, typing, stepping and closing", async () => {
    await page.search("cat Cat dog CAT", "cat");
    await page.expectCount("1 of 3");
    await page.expectTexts(".cm-searchMatch", ["cat", "Cat", "CAT"]);
    await driver.press("Enter");
    await page.expectCount("2 of 3");
    await page.expectTexts(".cm-searchMatch-selected", ["Cat"]);
    await driver.press("Shift", "Enter");
    await page.expectCount("1 of 3");
    await page.click("[name=prev]");
    await page.expectTexts(".cm-searchMatch-selected", ["CAT"]);
    await driver.press("Escape");
    await page.expectTexts(".cm-search-bar, .cm-searchMatch", []);
  });

  flow("replacing one, replacing all, and undoing that in one step", async () => {
    await page.search("cat cat dog cat", "cat");
    await page.expectCount("1 of 3");
    await page.click("[name=replace]");
    await page.type("ox");
    await driver.press("Enter");
    await page.expectTexts(".cm-line", ["ox cat dog cat"]);
    await page.expectCount("1 of 2");
    await page.click("[name=replaceAll]");
    await page.expectTexts(".cm-line", ["ox ox dog ox"]);
    await page.click(".cm-line");
    await page.shortcut("z");
    await page.expectTexts(".cm-line", ["ox cat dog cat"]);
    await page.expectText(".cm-search-count", /\b2( matches)?$/);
  });

  flow("an edit keeps the count right", async () => {
    await page.search("cat dog cat dog", "cat");
    await page.expectCount("1 of 2");
    await page.click(".cm-line");
    await driver.press("End");
    await page.type(" cat");
    await page.expectCount("3 matches");
    await driver.press("Backspace");
    await page.expectCount("2 matches");
    await page.expectTexts(".cm-searchMatch", ["cat", "cat"]);
  });

  flow("the menu sets options, and closes on Escape or a click elsewhere", async () => {
    await page.search("résumé resume", "resume", { top: true });
    await page.expectCount("1 of 1");
    await page.click("[name=options]");
    await page.click("[name=ignoreAccents]");
    await page.expectCount("1 of 2");
    await driver.press("Escape");
    await page.expectTexts(".cm-search-menu", []);
    await page.click("[name=options]");
    await page.click("[name=anyTerm]");
    await page.expectText(".cm-search-legend", /resume 2/);
    await page.click("h1");
    await page.expectTexts(".cm-search-menu", []);
  });

  flow("a match with a typo has a dashed underline", async () => {
    await page.search("colour color", "colour");
    await driver.evaluate(() => window.setQuery({ search: "colour" }, { maxErrors: 1 }));
    await page.expectTexts(".cm-searchMatch-near", ["color"]);
    const underline = await driver.evaluate(() => {
      const style = getComputedStyle(document.querySelector(".cm-searchMatch-near"));
      return [style.textDecorationLine, style.textDecorationStyle];
    });
    assert.deepEqual(underline, ["underline", "dashed"]);
  });

  flow("a completion is offered and taken", async () => {
    await page.search("needle needle needless", "nee");
    await page.expectTexts(".cm-search-suggestions bdi", ["needle", "needless"]);
    await driver.press("ArrowDown");
    await driver.press("ArrowDown");
    await driver.press("Enter");
    await page.expectCount("1 of 1");
    await page.expectTexts(".cm-searchMatch", ["needless"]);
  });

  // Only a worker can be stopped. WebKit gives up on `(a+)+\1$` by itself, but not on this.
  flow("a runaway regular expression is stopped, and the next one runs", async () => {
    const config = { regexp: true, regexpTimeout: 1000 };
    await page.search(`${"a".repeat(5000)} end`, "a*a*a*a*([xy])\\1", config);
    await page.expectText(".cm-search-bar [role=alert]", /was stopped after 1000 ms/);
    await page.shortcut("a");
    await page.type("e.d");
    await page.expectCount("1 of 1");
  });

  flow("lookaround that would backtrack is answered by automata too", async () => {
    await page.search(`${"a".repeat(5000)} end`, "a*a*a*a*(?=[xy])|(?<=a.*)e", { regexp: true });
    await page.expectCount("1 of 1");
  });

  flow("a pattern that would backtrack is answered by the automaton", async () => {
    await page.search(`${"a".repeat(5000)}! end`, "(a+)+$|end", { regexp: true });
    await page.expectCount("1 of 1");
  });

  flow("the side panel counts with each algorithm", async () => {
    await page.search("cat dog cat", "cat");
    await page.click("[name=statistics]");
    await page.expectText(".cm-search-verdict", /3-byte pattern/);
    await page.expectText("[data-honour=leastWork]", /Least work/);
    await page.click("[data-algorithm=naive] button");
    await page.expectTexts("[data-algorithm] [data-stat=matches]", ["2"]);
    assert.equal((await page.texts("[data-algorithm] [data-stat=work]")).filter(Number).length, 9);
  });

  flow("the list reaches the last of a million lines", async () => {
    await page.visit("e2e/harness/");
    await driver.evaluate(() =>
      window.mount({ doc: `${"a\n".repeat(999_999)}a!`, config: { results: true } }).focus(),
    );
    await page.shortcut("f");
    await page.type("a");
    await page.expectTexts(".cm-search-summary", ["1,000,000 lines"]);
    await driver.evaluate(() => void (document.querySelector(".cm-search-rows").scrollTop = 1e8));
    await page.click('[data-line="1000000"]');
    await page.expectCount("1,000,000 of 1,000,000");
  });

  flow("a group is searched as one", async () => {
    await page.visit("e2e/harness/");
    await driver.evaluate(() => {
      const config = { group: window.ours.createSearchGroup() };
      ["dog", "cat", "cat cat"].map((doc) => window.mount({ doc, config }))[0].focus();
    });
    await page.shortcut("f");
    await page.type("cat");
    await page.expectCount("1 of 3");
    await driver.press("Enter");
    await page.expectCount("2 of 3");
  });

  flow("the search calls WebAssembly in the built-in worker", async () => {
    await page.visit("e2e/harness/");
    await driver.evaluate(watchKernels);
    await page.open("cat dog cat");
    await page.type("cat");
    await page.expectCount("1 of 2");
    await eventually(async () =>
      assert.notEqual(await driver.evaluate(() => window.kernelCalls), 0),
    );
  });

  flow("the demo counts every line of its 32 MB log", async () => {
    await page.visit("");
    await page.expectCount("1 of 19");
    await driver.evaluate(() => {
      const menu = document.querySelector("#sample");
      menu.value = "Server log, 32 MB";
      menu.dispatchEvent(new Event("change"));
    });
    await page.expectText("#size", / 32,/);
    await page.expectText(".cm-searchMatch-selected", /timed out/);
    await page.type("req=");
    const [lines] = /[\d,]+/.exec(await page.texts("#size"));
    // The sample opens on line 103.
    await page.expectCount(`103 of ${lines}`);
  });
}
