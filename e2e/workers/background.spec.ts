// A tab that is really hidden or frozen. Playwright keeps its pages in front, so Puppeteer drives.
import { test as base, expect } from "@playwright/test";
import { launch } from "puppeteer-core";
import { chromiumFlags, findChromium } from "../../scripts/browsers.js";
import { decode } from "../support/messages.js";
import { workerSource } from "../support/workers.js";

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const test = base.extend({
  tab: async ({ baseURL }, use) => {
    const browser = await launch({
      executablePath: findChromium(),
      args: [...chromiumFlags, "--no-sandbox"],
      ignoreDefaultArgs: ["--disable-background-timer-throttling"],
    });
    const tab = await browser.newPage();
    await tab.goto(`${baseURL}/e2e/harness/`);
    await use(tab);
    await browser.close();
  },
});

/** Returns once the tab's timers are throttled. From then on `window.wakings` counts their turns. */
async function hide(tab) {
  await (await tab.browser().newPage()).bringToFront();
  await tab.evaluate(async () => {
    for (let before = Infinity; performance.now() - before < 900;) {
      before = performance.now();
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    window.wakings = 0;
    setInterval(() => window.wakings++, 20);
  });
}

const search = (tab, query) =>
  tab.evaluate(async (given) => {
    window.setQuery(given);
    return { ...(await window.ours.searchSettled(window.view)), wakings: window.wakings };
  }, query);

test("a hidden tab stops a runaway pattern within a few turns of its timers", async ({ tab }) => {
  await tab.evaluate(
    () => void window.mount({ doc: `${"a".repeat(60)}!`, config: { regexpTimeout: 400 } }),
  );
  await search(tab, { search: "!" });
  await hide(tab);
  const { error, wakings } = await search(tab, { search: "(a+)+\\1$", regexp: true });
  expect(error).toContain("took too long");
  expect(wakings).toBeLessThanOrEqual(4);
});

test("with no worker, a hidden tab's search does not wait for its timers", async ({ tab }) => {
  await tab.evaluate(() => {
    window.Worker = undefined;
    window.mount({ doc: "some text\n".repeat(2_000_000) });
  });
  await hide(tab);
  const { count, wakings } = await search(tab, { search: "text" });
  expect(count).toBe(2_000_000);
  // The text alone takes 56 slices, two at a time.
  expect(wakings).toBeLessThan(15);
});

/** An editor whose worker spends 300 ms of its own running time on the pattern `slow`. */
async function mountSlow(tab) {
  const dawdle = `addEventListener("message", (event) => {
    const { data } = event;
    const { request } = (${decode})(data);
    if (request?.query?.search !== "slow") return;
    event.stopImmediatePropagation();
    postMessage("regexp starts");
    let turns = 30;
    const timer = setInterval(() => {
      if (--turns > 0) return;
      clearInterval(timer);
      request.query.search = "slo[w]";
      dispatchEvent(new MessageEvent("message", { data }));
    }, 10);
  });`;
  await tab.evaluate((script) => {
    const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    const config = { regexpTimeout: 1000, createWorker: () => new Worker(url) };
    window.mount({ doc: "slow", config });
  }, dawdle + workerSource);
  await search(tab, { search: "s" });
}

test("the time for which a tab is frozen is not held against a pattern", async ({ tab }) => {
  await mountSlow(tab);
  const session = await tab.createCDPSession();
  await tab.evaluate(() => {
    window.freezes = 0;
    document.addEventListener("freeze", () => window.freezes++);
    window.setQuery({ search: "slow", regexp: true });
  });
  for (let round = 0; round < 3; round++) {
    await session.send("Page.setWebLifecycleState", { state: "frozen" });
    await sleep(1500);
    await session.send("Page.setWebLifecycleState", { state: "active" });
    await sleep(20);
  }
  expect(await tab.evaluate(() => window.ours.searchSettled(window.view))).toMatchObject({
    status: "done",
    count: 1,
  });
  expect(await tab.evaluate(() => window.freezes)).toBe(3);
});
