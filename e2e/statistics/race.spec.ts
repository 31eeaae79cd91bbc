// The side panel's race: like with like, ties, estimates, and what the kernels add.
import { expect, expectAccessible, test } from "../support/fixtures.js";
import { workerSource } from "../support/workers.js";

const LOG = "12:00:01 INFO [billing] Request served in 20 ms\n";

/** Searches with the panel open, in the real worker with `prelude` run ahead of it. */
async function race(page, { prelude = "", unit = LOG, copies = 4000, search = "billing" }) {
  await page.evaluate(
    (given) => {
      const url = URL.createObjectURL(new Blob([given.script], { type: "text/javascript" }));
      const config = { statistics: true, createWorker: () => new Worker(url) };
      window.mount({ doc: given.unit.repeat(given.copies), config });
      window.setQuery({ search: given.search });
    },
    { script: prelude + workerSource, unit, copies, search },
  );
}

const byRow = (page, read, argument) =>
  page.locator("[data-algorithm]").evaluateAll(read, argument).then(Object.fromEntries);
const valuesOf = (page, stat) =>
  byRow(
    page,
    (rows, name) =>
      rows.map((row) => [
        row.dataset.algorithm,
        Number(row.querySelector(`[data-stat=${name}]`).dataset.value),
      ]),
    stat,
  );
const honoured = (page, honour) =>
  page
    .locator(`[data-algorithm]:has([data-honour=${honour}])`)
    .evaluateAll((rows) => rows.map((row) => row.dataset.algorithm));
const kernel = (page, id) => page.locator(`[data-kernel=${id}] > *`);

const HOUR = 3_600_000;
/** By the worker's clock, each call to WebAssembly takes an hour. */
const SLOW_KERNELS = `{
  let lost = 0;
  const now = performance.now.bind(performance);
  performance.now = () => now() + lost;
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (...args) {
    const exports = { ...new Instance(...args).exports };
    for (const [name, kernel] of Object.entries(exports))
      if (typeof kernel === "function") exports[name] = (...values) => ((lost += ${HOUR}), kernel(...values));
    return { exports };
  };
}`;

test("no WebAssembly runs on the race's clock, and the live times still include it", async ({
  editor,
  page,
}) => {
  await race(page, { prelude: SLOW_KERNELS });
  await expect(editor.button("csv")).toBeEnabled();
  const textbook = Object.values(await valuesOf(page, "textbookTime"));
  expect(textbook.filter((ms) => ms > 0 && ms < HOUR)).toHaveLength(9);
  // The other seven have a kernel put their text in lower case.
  const live = Object.values(await valuesOf(page, "time"));
  expect(live.filter((ms) => ms >= HOUR)).toHaveLength(9);
  const statistics = await page.evaluate(() => window.ours.searchStatistics(window.view));
  expect(
    statistics.filter(({ textbookMs, scanMs }) => textbookMs < HOUR && scanMs >= HOUR),
  ).toHaveLength(9);
  expect(statistics.filter(({ runtime }) => runtime === "WebAssembly")).toMatchObject([
    { algorithm: "horspool" },
    { algorithm: "shift-and" },
  ]);
});

/** The worker's answers get these times. Any other matcher takes 100 ms, and any kernel 2. */
const withTimes = (times) => `{
  const times = ${JSON.stringify(times)};
  const post = postMessage;
  self.postMessage = (message, ...rest) => {
    const answer = message.value?.answer;
    if (answer?.sunday) for (const id in answer) answer[id] = times[id] ?? 100;
    if (answer?.path?.runtime === "WebAssembly") (answer.figures ?? answer).scanMs = 2;
    post(message, ...rest);
  };
}`;

for (const [times, winners, headline] of [
  [{ sunday: 20, horspool: 25 }, ["sunday"], "Sunday is fastest."],
  [{ sunday: 20, horspool: 22 }, ["horspool", "sunday"], "Sunday and Horspool tie for fastest."],
])
  test(`bars, badges, verdict and gains agree: ${headline}`, async ({ editor, page }) => {
    await race(page, { prelude: withTimes(times) });
    await expect(editor.button("csv")).toBeEnabled();
    expect(await honoured(page, "fastest")).toEqual(winners);
    await expect(page.locator(".cm-search-verdict strong").first()).toHaveText(headline);
    const widths = await byRow(page, (rows) =>
      rows.map((row) => [
        row.dataset.algorithm,
        row.querySelector(".cm-search-meter").getBoundingClientRect().width,
      ]),
    );
    for (const [id, width] of Object.entries(widths))
      expect(width / widths.naive, id).toBeCloseTo((times[id] ?? 100) / 100, 2);
    await expect(kernel(page, "shift-and")).toHaveText([
      "Shift-And (SIMD lanes)",
      "100 ms",
      "2 ms",
      "50×",
    ]);
    await expect(kernel(page, "auto")).toHaveText(["Automatic", "20 ms", "2 ms", "10×"]);
    await expect(page.locator(".cm-search-tuning p")).toHaveText(/\(SIMD\)\..* that of Sunday/);
  });

test("all nine are estimated at once, and only exact figures are given to programs", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.moments = [];
    new MutationObserver(() => {
      const cells = [...document.querySelectorAll("[data-stat]")].filter(
        ({ textContent }) => textContent !== "–",
      );
      if (cells.length === 0) return;
      window.moments.push({
        mayExport: !document.querySelector("[name=csv]").disabled,
        isMarked: document.querySelector(".cm-search-verdict").innerText.includes("Estimate"),
        cells: cells.map((cell) => ({ ...cell.dataset, text: cell.textContent })),
      });
    }).observe(document.body, { subtree: true, childList: true });
  });
  await race(page, { copies: 80_000 });
  await expect(editor.button("csv")).toBeEnabled();
  const moments = await page.evaluate(() => window.moments);
  const isEstimate = ({ text }) => text.startsWith("≈");
  for (const { cells, mayExport, isMarked } of moments) {
    expect(cells.filter((cell) => isEstimate(cell) === "value" in cell)).toEqual([]);
    expect([mayExport, isMarked]).toEqual([!cells.some(isEstimate), cells.some(isEstimate)]);
    // An estimated time never runs against an exact one.
    const times = cells.filter(({ stat }) => stat === "textbookTime");
    expect(times).toHaveLength(9);
    expect(new Set(times.map(isEstimate)).size).toBe(1);
  }
  const [first, last] = [moments[0].cells, moments.at(-1).cells];
  expect([first.every(isEstimate), last.some(isEstimate)]).toEqual([true, false]);
  expect(first.filter(({ stat }) => stat === "matches")).toEqual([]);
  await expectAccessible(page);
});

test("without WebAssembly the race is the same, and no gain is claimed", async ({
  editor,
  page,
}) => {
  await race(page, { prelude: "WebAssembly = undefined;", copies: 10 });
  await expect(editor.button("csv")).toBeEnabled();
  await expect(page.locator("[data-stat=textbookTime][data-value]")).toHaveCount(9);
  await expect(page.locator("[data-kernel] td:last-child")).toHaveText(["–", "–", "–"]);
  await expect(page.locator(".cm-search-tuning p")).toHaveText("No kernel can run here.");
});

test("a matcher that refuses the query stays out, and the others race @slow", async ({
  editor,
  page,
}) => {
  const search = "abcdefgh".repeat(17_000);
  await race(page, { unit: search, copies: 1, search });
  await expect(editor.button("csv")).toBeEnabled({ timeout: 60_000 });
  await expect(page.locator("[data-algorithm=automaton] .cm-search-remarks")).toHaveText("Not run");
  await expect(page.locator("[data-stat=textbookTime][data-value]")).toHaveCount(8);
});

test("an empty document has no winner and no gain", async ({ editor, page }) => {
  await race(page, { copies: 0 });
  await expect(editor.button("csv")).toBeEnabled();
  await expect(page.locator(".cm-search-verdict")).toContainText("There is no race.");
  await expect(page.locator("[data-honour]")).toHaveCount(0);
  await expect(page.locator("[data-kernel] td:last-child")).toHaveText(["–", "–", "–"]);
});

test("a preview of the shading does not outlast its tab", async ({ editor, page }) => {
  await editor.search(LOG, "billing", { config: { statistics: true } });
  await page.locator("[data-algorithm=kmp]").hover();
  await expect(page.locator("[data-reads]").first()).toBeVisible();
  await page.getByRole("tab", { name: "Compare" }).press("ArrowRight");
  await page.getByRole("tab", { name: "Compare" }).click();
  await expect(page.locator("[data-stat=lookups][data-value]")).toHaveCount(9);
  await expect(page.locator(".cm-search-key")).toContainText("point at a row");
  await expect(page.locator("[data-reads]")).toHaveCount(0);
});
