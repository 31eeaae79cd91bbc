// Many editors, and the few workers that they share.
import { expect, test } from "../support/fixtures.js";
import { serveWorkers } from "../support/workers.js";

const RUNAWAY = { search: "(a+)+\\1$", regexp: true };
const TRAP = `${"a".repeat(60)}!`;

test.beforeEach(({ editor }) =>
  editor.page.evaluate(() => {
    const { ours, mount, setQuery } = window;
    // Workers that have been made, and those of them that have not been ended.
    const live = new Set();
    window.whenBlocked = window.watchRegExps();
    window.made = [];
    window.mostAtOnce = 0;
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        window.made.push(this);
        window.mostAtOnce = Math.max(window.mostAtOnce, live.add(this).size);
      }
      terminate() {
        live.delete(this);
        super.terminate();
      }
    };
    window.searching = (doc, query, config) => {
      const view = mount({ doc, config, extensions: [] });
      setQuery(query, {}, view);
      return view;
    };
    /** A line on which `a*[bc]` takes half a second. */
    window.slowLine = () => {
      for (let line = "a".repeat(2000); ; line += line.slice(0, line.length >> 3)) {
        const started = performance.now();
        /a*[bc]/imu.test(line);
        if (performance.now() - started > 500) return line;
      }
    };
    window.countIn = async (view) => (await ours.searchSettled(view)).count;
    window.replaced = async (view) => {
      ours.replaceAll(view);
      await ours.searchSettled(view);
      return view.state.doc.toString();
    };
  }),
);

test("thirty editors share one worker, and each gets its own answers", async ({ page }) => {
  const texts = await page.evaluate(() => {
    const kinds = [
      { search: "x" },
      { search: "x+", regexp: true },
      { search: "X", caseSensitive: true },
    ];
    const views = Array.from({ length: 30 }, (_, i) =>
      window.searching("x X ".repeat(i), { ...kinds[i % 3], replace: String(i) }),
    );
    return Promise.all(views.map(window.replaced));
  });
  expect(texts).toEqual(texts.map((_, i) => `${i % 3 === 2 ? "x" : i} ${i} `.repeat(i)));
  expect(await page.evaluate(() => window.made.length)).toBe(1);
});

test("each distinct createWorker serves its own editors", async ({ page }) => {
  await serveWorkers(page);
  const calls = await page.evaluate(async () => {
    const calls = [];
    const [one, two] = ["one", "two"].map(
      (name) => () => (calls.push(name), new Worker("/workers/sound.js")),
    );
    const views = [one, two, one, undefined].map((createWorker) =>
      window.searching("a", { search: "a" }, { createWorker }),
    );
    await Promise.all(views.map(window.countIn));
    return calls.sort();
  });
  expect([calls, page.workers().length]).toEqual([["one", "two"], 3]);
});

test("a long search takes turns with another editor's", async ({ page }) => {
  const status = await page.evaluate(async () => {
    const small = window.searching("a b", { search: "a" });
    const slow = window.searching(`${"a".repeat(9999)}\n`.repeat(1500), { search: "b" });
    await Promise.all([small, slow].map(window.countIn));
    // The naive matcher needs thousands of millions of comparisons for this.
    window.setQuery({ search: `${"a".repeat(299)}b` }, { algorithm: "naive" }, slow);
    await new Promise((resolve) => setTimeout(resolve));
    window.setQuery({ search: "b", replace: "c" }, {}, small);
    return [await window.replaced(small), window.ours.getSearchResults(slow.state).status];
  });
  expect(status).toEqual(["a c", "searching"]);
});

test("the others go on while one editor's pattern runs away", async ({ page }) => {
  const outcome = await page.evaluate(
    async ([trap, runaway]) => {
      const others = [{ search: "b" }, { search: "b+", regexp: true }].map((query) =>
        window.searching("a b", { ...query, replace: "b!" }),
      );
      await Promise.all(others.map(window.countIn));
      const stuck = window.searching(trap, runaway, { regexpTimeout: 600_000 });
      await window.whenBlocked();
      const texts = await Promise.all(others.map(window.replaced));
      return [texts, window.ours.getSearchResults(stuck.state).status, window.mostAtOnce];
    },
    [TRAP, RUNAWAY],
  );
  expect(outcome).toEqual([["a b!", "a b!"], "searching", 2]);
});

test("however many patterns run away, only their editors get the error", async ({ page }) => {
  const outcome = await page.evaluate(
    async ([trap, runaway]) => {
      const config = { regexpTimeout: 400 };
      const stuck = Array.from({ length: 5 }, () => window.searching(trap, runaway, config));
      const other = window.searching("a b", { search: "b+", regexp: true, replace: "b!" }, config);
      const text = await window.replaced(other);
      const results = await Promise.all(stuck.map(window.ours.searchSettled));
      return [
        text,
        new Set(results.map(({ error }) => error)).size,
        results[0].error,
        window.mostAtOnce,
      ];
    },
    [TRAP, RUNAWAY],
  );
  expect(outcome).toEqual(["a b!", 1, expect.stringContaining("took too long"), 2]);
});

test("an editor that is destroyed takes its runaway pattern along", async ({ page }) => {
  await page.evaluate(
    async ([trap, runaway]) => {
      window.other = window.searching("a b", { search: "b", replace: "c" });
      await window.countIn(window.other);
      const stuck = window.searching(trap, runaway, { regexpTimeout: 600_000 });
      await window.whenBlocked();
      stuck.destroy();
    },
    [TRAP, RUNAWAY],
  );
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await page.evaluate(() => window.replaced(window.other))).toBe("a c");
});

for (const death of ["crash", "close"]) {
  test(`after a shared worker's ${death}, each editor's command runs once`, async ({ page }) => {
    await serveWorkers(page);
    const texts = await page.evaluate(async (order) => {
      const createWorker = () => new Worker("/workers/sound.js");
      const views = ["a", "b", "c"].map((search) =>
        window.searching("a b c", { search, replace: `${search}!` }, { createWorker }),
      );
      await Promise.all(views.map(window.countIn));
      window.made[0].postMessage(order);
      return Promise.all(views.map(window.replaced));
    }, death);
    expect(texts).toEqual(["a! b c", "a b! c", "a b c!"]);
  });
}

test("an editor whose document keeps ending workers does not take the others down", async ({
  page,
}) => {
  await serveWorkers(page);
  const outcome = await page.evaluate(async () => {
    const createWorker = () => new Worker("/workers/cramped.js");
    const large = window.searching(
      "large text\n".repeat(900_000),
      { search: "t" },
      { createWorker },
    );
    const small = window.searching("a", { search: "a", replace: "a!" }, { createWorker });
    let rounds = 0;
    for (; window.ours.getSearchResults(large.state).status !== "error"; rounds++)
      await window.replaced(small);
    return [window.ours.getSearchResults(large.state).error, small.state.doc.length - rounds];
  });
  expect(outcome).toEqual([expect.stringContaining("Array buffer allocation failed"), 1]);
});

test("a large document's memory goes with its editor, though others stay", async ({ page }) => {
  await page.evaluate(async () => {
    window.small = window.searching("a b", { search: "b", replace: "c" });
    const large = window.searching("large text\n".repeat(300_000), { search: "t" });
    await Promise.all([window.small, large].map(window.countIn));
    large.destroy();
  });
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await page.evaluate(() => window.replaced(window.small))).toBe("a c");
});

for (const [config, workers] of [
  [{}, 0],
  [{ preload: true }, 1],
  [{ keepHighlights: true }, 1],
]) {
  test(`after minutes with no search, ${JSON.stringify(config)} leaves ${workers} workers`, async ({
    editor,
    page,
  }) => {
    await page.clock.install();
    await editor.search("a b a", "a", { config: { ...config, scrollbarMarks: false } });
    await page.clock.fastForward("02:00");
    await page.keyboard.press("Enter");
    await editor.settled();
    await page.clock.fastForward("02:00");
    expect(await page.evaluate(() => window.made.length)).toBe(1);
    expect(page.workers().length).toBe(1);
    await page.clock.fastForward("02:00");
    await expect.poll(() => page.workers().length).toBe(workers);
    await expect(editor.marks).toHaveCount(2);
    await page.keyboard.press("Enter");
    await expect(editor.count).toHaveText("1 of 2");
    expect(await page.evaluate(() => window.made.length)).toBe(2 - workers);
  });
}

test("a runaway pattern that waits behind a slow one takes one worker only @slow", async ({
  page,
}) => {
  const statuses = await page.evaluate(
    async ([trap, runaway]) => {
      const config = { regexpTimeout: 600_000 };
      const views = [window.slowLine(), trap].map((doc) =>
        window.searching(doc, { search: "q" }, config),
      );
      await Promise.all(views.map(window.countIn));
      window.setQuery({ search: "a*()\\1[bc]", regexp: true }, {}, views[0]);
      window.setQuery(runaway, {}, views[1]);
      await window.countIn(views[0]);
      await window.countIn(window.searching("a b", { search: "b" }));
      return views.map(({ state }) => window.ours.getSearchResults(state).status);
    },
    [TRAP, RUNAWAY],
  );
  expect(statuses).toEqual(["done", "searching"]);
});

test("an editor does not move to and fro between two slow workers @slow", async ({ page }) => {
  const [count, copies] = await page.evaluate(async () => {
    const copies = new Set();
    window.beforePost(({ method, document }) => method === "load" && copies.add(document));
    const line = window.slowLine();
    for (const start of [line, line.slice(line.length >> 3)]) {
      const doc = `${start}\n${"xyz\n".repeat(40_000)}`.repeat(40);
      window.searching(doc, { search: "a*()\\1[bc]", regexp: true }, { regexpTimeout: 600_000 });
    }
    await window.whenBlocked(2);
    const third = window.searching("some text\n".repeat(300_000), { search: "text" });
    return [await window.countIn(third), copies.size];
  });
  expect(count).toBe(300_000);
  expect(copies).toBeLessThan(10);
});

test("the main-thread fallback frees a destroyed editor's copy", async ({ page }) => {
  await page.evaluate(async () => {
    window.Worker = undefined;
    WebAssembly.Memory = class extends WebAssembly.Memory {
      constructor(limits) {
        super(limits);
        window.memory = new WeakRef(this);
      }
    };
    const view = window.searching("a b", { search: "a" });
    await window.countIn(view);
    view.destroy();
    window.view = null;
  });
  const isFreed = async () => (await page.requestGC(), page.evaluate(() => !window.memory.deref()));
  await expect.poll(isFreed).toBe(true);
});
