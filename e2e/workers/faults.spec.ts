import { expect, test } from "../support/fixtures.js";
import { serveWorkers } from "../support/workers.js";

/** Enough text that the worker has to ask for more memory. */
const FILLER = `\n${"-".repeat(99)}`.repeat(2000);

/** An editor whose workers have these faults in turn, the last one for good. */
async function mountWith(page, faults) {
  await serveWorkers(page);
  await page.evaluate(
    ([names, filler]) => {
      window.faults = names;
      const createWorker = () =>
        (window.worker = new Worker(
          `/workers/${window.faults.length > 1 ? window.faults.shift() : window.faults[0]}.js`,
        ));
      window.stock.openSearchPanel(
        window.mount({ doc: `one two one${filler}`, config: { createWorker } }),
      );
    },
    [faults, FILLER],
  );
}

const forgiveNotFound = (problems) =>
  problems.splice(0, Infinity, ...problems.filter((text) => !text.includes("404")));

for (const fault of ["crashes", "closes", "starves", "missing", "hangs"]) {
  test(`a worker that ${fault === "missing" ? "is missing" : fault} is replaced, and a pending command still runs once`, async ({
    editor,
    page,
    problems,
  }) => {
    await mountWith(page, [fault, "sound"]);
    await page.evaluate(() => {
      window.setQuery({ search: "one", replace: "one!" });
      window.ours.replaceAll(window.view);
    });
    expect(await editor.text()).toBe(`one! two one!${FILLER}`);
    await expect(editor.count).toHaveText("2 matches");
    expect(page.workers().map((worker) => worker.url())).toContainEqual(
      expect.stringContaining("sound"),
    );
    forgiveNotFound(problems);
  });
}

for (const [fault, cause] of [
  ["crashes", "boom"],
  ["starves", "Array buffer allocation failed"],
  ["missing", "its script did not load"],
]) {
  test(`after repeated failures the bar says: ${cause}`, async ({ editor, page, problems }) => {
    await mountWith(page, [fault]);
    await editor.field.fill("one");
    await expect(page.getByRole("alert")).toHaveText(
      new RegExp(`The search worker keeps failing: .*${cause}`),
    );
    await expect(editor.ranges()).rejects.toThrow(cause);
    expect((await editor.settled()).status).toBe("error");
    expect(await editor.text()).toBe(`one two one${FILLER}`);
    await page.evaluate(() => (window.faults = ["sound"]));
    await editor.field.fill("two");
    await expect(editor.count).toHaveText("1 of 1");
    forgiveNotFound(problems);
  });
}

test("the list says so when the worker fails on its rows, and recovers with the next query", async ({
  editor,
  page,
}) => {
  await mountWith(page, ["crashesOnRows"]);
  await editor.field.fill("one");
  await editor.settled();
  await page.evaluate(() => window.ours.toggleResults(window.view));
  const list = page.locator(".cm-search-results");
  await expect(list).toContainText(/The search worker keeps failing: .*boom/);
  await page.evaluate(() => (window.faults = ["sound"]));
  await editor.field.fill("two");
  await expect(list.locator("[data-line]")).toHaveCount(1);
  await expect(list).not.toContainText("failing");
});

test("a worker that has died quietly is not taken for a runaway pattern", async ({
  editor,
  page,
}) => {
  await mountWith(page, ["sound"]);
  await editor.field.fill("one");
  await editor.settled();
  await page.evaluate(() => {
    window.worker.terminate();
    window.setQuery({ search: "t.o", regexp: true });
  });
  expect(await editor.settled()).toMatchObject({ status: "done", count: 1 });
});

test("a createWorker that throws is named in the bar", async ({ editor, page }) => {
  await page.evaluate(
    () => void window.mount({ doc: "a", config: { createWorker: () => new URL("no") } }),
  );
  await editor.open();
  await editor.field.fill("a");
  await expect(page.getByRole("alert")).toContainText("Invalid URL");
});

test("50 editors that never search start no worker", async ({ editor, page }) => {
  let started = 0;
  page.on("worker", () => started++);
  await page.evaluate(() => {
    for (let i = 0; i < 50; i++)
      window
        .mount({ doc: "text", selection: [0, 4] })
        .dispatch({ changes: { from: 0, insert: "x" } });
  });
  await page.waitForTimeout(1000);
  expect(started).toBe(0);
  // The same watch does see the worker of one that searches.
  await editor.open();
  await expect.poll(() => started).toBe(1);
});

test("200 editors leave no worker, listener or editor behind @slow", async ({ editor, page }) => {
  const client = await page.context().newCDPSession(page);
  const churn = (count) =>
    page.evaluate(async (editors) => {
      window.gone ??= [];
      for (let i = 0; i < editors; i++) {
        const view = window.mount({
          doc: "a b a",
          extensions: [],
          config: { statistics: i % 2 === 0, preload: i % 3 === 0 },
        });
        window.stock.openSearchPanel(view);
        window.setQuery({ search: "a" });
        const settled = window.ours.searchSettled(view);
        // Some go before their worker has started, some while it starts, and some when it is done.
        if (i % 4 === 0) await settled;
        else if (i % 4 === 1) await new Promise((resolve) => setTimeout(resolve));
        view.destroy();
        await settled;
        window.gone.push(new WeakRef(view));
      }
      window.view = null;
    }, count);
  const listeners = async () => {
    await client.send("HeapProfiler.collectGarbage");
    return (await client.send("Memory.getDOMCounters")).jsEventListeners;
  };
  await churn(4);
  await expect(editor.bar).toHaveCount(0);
  const before = await listeners();
  await churn(200);
  await expect.poll(() => page.workers().length).toBe(0);
  await expect.poll(listeners).toBeLessThanOrEqual(before);
  // CodeMirror itself holds on to the last editor that had the focus.
  const alive = async () => (
    await listeners(),
    page.evaluate(() => window.gone.filter((view) => view.deref()).length)
  );
  await expect.poll(alive).toBeLessThanOrEqual(1);
});

test("past a limit there is a message at once, and no worker is fed", async ({ editor, page }) => {
  await page.evaluate(() => {
    // One line shared many times over, so that the test needs no such memory.
    const doc = window.cm.Text.of(Array(40_001).fill("x".repeat(9999)));
    window.stock.openSearchPanel(window.mount({ doc, extensions: [] }));
  });
  await editor.field.fill("x");
  await expect(page.getByRole("alert")).toHaveText(
    "The document has 400,009,999 characters; the limit is 400,000,000.",
  );
  expect(page.workers()).toEqual([]);
});

test("a query of 64 K works, and one past the limit says so", async ({ editor, page }) => {
  const search = Array.from({ length: 14_000 }, (_, i) => i).join(" ");
  await editor.search(`x ${search} x`, "");
  await page.evaluate((text) => window.setQuery({ search: text }), search);
  expect(await editor.ranges()).toEqual([[2, 2 + search.length]]);
  await page.evaluate(
    () => (
      window.stock.closeSearchPanel(window.view),
      window.setQuery({ search: "x".repeat(1_000_001) })
    ),
  );
  expect((await editor.settled()).error).toBe(
    "The query has 1,000,001 characters; the limit is 1,000,000.",
  );
});

test("an invalid option or setting is named, and changes nothing", async ({ editor, page }) => {
  await expect(editor.mount({ config: { options: { algorithm: "quick" } } })).rejects.toThrow(
    '"algorithm" must be one of',
  );
  await expect(editor.mount({ config: { regexpTimeout: -1 } })).rejects.toThrow(
    '"regexpTimeout" must be',
  );
  await editor.search("a", "a");
  await expect(
    page.evaluate(() => window.setQuery({ search: "b" }, { maxErrors: "1" })),
  ).rejects.toThrow('"maxErrors" must be');
  await expect(editor.field).toHaveValue("a");
  await page.evaluate(() => window.setQuery({ search: "ab", regexp: true }, { maxErrors: 1 }));
  expect((await editor.settled()).error).toBe('"regexp" cannot be combined with "maxErrors".');
});
