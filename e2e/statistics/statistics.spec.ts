import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "../support/fixtures.js";

const BARBER = "JIM_SAW_ME_IN_A_BARBERSHOP";
const config = { statistics: true };
const cell = (page, id, stat) => page.locator(`[data-algorithm=${id}] [data-stat=${stat}]`);
const values = (page, stat) =>
  page
    .locator(`[data-stat=${stat}]`)
    .evaluateAll((cells) => cells.map((one) => Number(one.dataset.value)));

test("each row has the figures of a real run, and follows the query and the text", async ({
  editor,
  page,
}) => {
  const expectRows = async (text, pattern) => {
    const expected = await page.evaluate(
      (strings) => {
        const { algorithms, measure } = window.engine;
        return algorithms.map(({ id }) => [
          id,
          measure(id, ...strings.map((string) => new TextEncoder().encode(string))),
        ]);
      },
      [text, pattern],
    );
    for (const [id, { matches, ...counters }] of expected) {
      for (const [stat, value] of Object.entries({ ...counters, matches: matches.length })) {
        await expect(cell(page, id, stat)).toHaveAttribute("data-value", String(value));
      }
    }
  };
  await editor.search("Ababa Жаба", "aba", { config });
  await expectRows("ababa жаба", "aba");
  await editor.field.fill("АБА");
  await page.evaluate(() => window.view.dispatch({ changes: { from: 0, insert: "баба " } }));
  await expectRows("баба ababa жаба", "аба");
  expect(Math.min(...(await values(page, "time")))).toBeGreaterThan(0);
  const runtime = (id) => page.locator(`[data-algorithm=${id}] [data-stat=time] + *`);
  await expect(runtime("horspool")).toHaveText("WebAssembly");
  await expect(runtime("kmp")).toHaveText("TypeScript");
});

const order = (page) =>
  page.locator("[data-algorithm]").evaluateAll((rows) => rows.map((row) => row.dataset.algorithm));

test("the pair stay first, the rest sort by any figure, and time and work have honours of their own", async ({
  editor,
  page,
}) => {
  await editor.search(BARBER.repeat(20), "BARBER", { config });
  await expect(editor.button("csv")).toBeEnabled();
  const ids = await order(page);
  for (const [stat, honour, isTie] of [
    ["textbookTime", "fastest", (figure, least) => figure < 1.15 * least],
    ["work", "leastWork", (figure, least) => figure === least],
  ]) {
    const figures = await values(page, stat);
    const winners = await page
      .locator(`[data-algorithm]:has([data-honour=${honour}])`)
      .evaluateAll((rows) => rows.map((row) => row.dataset.algorithm));
    expect(winners).toEqual(ids.filter((_, index) => isTie(figures[index], Math.min(...figures))));
  }
  await page.getByLabel("Bars").selectOption("table");
  for (const sign of [1, -1]) {
    const sizes = (await values(page, "table")).slice(2);
    expect(sizes).toEqual([...sizes].sort((a, b) => sign * (a - b)));
    expect((await order(page)).slice(0, 2)).toEqual(["horspool", "shift-and"]);
    await page.getByRole("button", { name: "Table size" }).click();
  }
  await expect(page.locator(".cm-search-tuning")).toContainText(
    /Automatic.*\d .s.*×Automatic, .*SIMD/,
  );
});

test("a row opens by keyboard, and has every figure while it is shut too", async ({
  editor,
  page,
}) => {
  await editor.search(BARBER, "BARBER", { config });
  await expect(editor.button("csv")).toBeEnabled();
  for (const stat of [
    "comparisons",
    "lookups",
    "alignments",
    "matches",
    "work",
    "table",
    "build",
    "time",
    "read",
    "textbookTime",
  ])
    await expect(page.locator(`[data-algorithm] [data-stat=${stat}][data-value]`)).toHaveCount(9);
  await expect(cell(page, "kmp", "lookups")).toBeHidden();
  await page.locator("[data-algorithm=kmp] button").press("Enter");
  await expect(cell(page, "kmp", "lookups")).toBeVisible();
  await expectAccessible(page);
});

test("one click makes Horspool, Shift-And or Automatic live, and a menu has the rest", async ({
  editor,
  page,
}) => {
  await editor.search(BARBER.repeat(20), "BARBER", { config });
  const live = () => page.evaluate(() => window.ours.getSearchOptions(window.view.state).algorithm);
  for (const [name, id] of [
    ["Horspool", "horspool"],
    ["Shift-And", "shift-and"],
    ["Automatic", "auto"],
  ]) {
    const button = page.getByRole("group", { name: "Search with" }).getByRole("button", { name });
    await button.click();
    await expect(button).toHaveAttribute("aria-pressed", "true");
    expect(await live()).toBe(id);
  }
  const menu = page.getByLabel("Live algorithm");
  // The menu lies unseen over its face, and must take no clicks beside it.
  expect(await menu.boundingBox()).toEqual(await page.locator(".cm-search-more").boundingBox());
  for (const { id, name } of await page.evaluate(() => window.engine.algorithms)) {
    await menu.selectOption(id);
    await expect(page.locator(".cm-search-path strong")).toContainText(name);
    await expect(editor.count).toHaveText("1 of 20");
  }
});

for (const width of [1280, 820, 390]) {
  test(`all nine rows show in a 600 px editor in a window of ${width} px, and stay put as they fill in`, async ({
    editor,
    page,
  }) => {
    await page.setViewportSize({ width, height: 720 });
    await page.evaluate((given) => {
      const { cm } = window;
      const extensions = cm.EditorView.theme({ "&": { height: "600px" } });
      window.stock.openSearchPanel(
        window.mount({
          doc: "JIM SAW ME IN A BARBERSHOP\n".repeat(100_000),
          config: given,
          extensions,
        }),
      );
      window.places = new Set();
      const note = () => {
        const tops = [...document.querySelectorAll("[data-algorithm]")].map(
          (row) => `${row.dataset.algorithm} ${row.getBoundingClientRect().top}`,
        );
        if (document.querySelector("[data-algorithm]")?.checkVisibility())
          window.places.add(tops.join());
        requestAnimationFrame(note);
      };
      note();
    }, config);
    await expect(editor.stats).toBeVisible();
    await editor.field.fill("barber");
    await expect(editor.button("csv")).toBeEnabled();
    expect((await page.locator(".cm-editor").boundingBox()).height).toBe(600);
    const rows = await page.locator("[data-algorithm]").all();
    expect(rows.length).toBe(9);
    for (const row of rows) await expect(row).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => window.places.size)).toBe(1);
    const [table, words] = [
      await page.getByRole("table", { name: "Matchers" }).boundingBox(),
      await page.locator(".cm-search-verdict").boundingBox(),
    ];
    expect(table.y < words.y).toBe(width === 390);
  });
}

test("shading waits for a choice or a pointer, and has the textbook's figures for BARBER", async ({
  editor,
  page,
}) => {
  await editor.search(BARBER, "BARBER", { config: { ...config, caseSensitive: true } });
  const reads = () =>
    page.evaluate(() => {
      const counts = [...window.view.state.doc.toString()].fill("-");
      for (const mark of document.querySelectorAll(".cm-content [data-reads]")) {
        const from = window.view.posAtDOM(mark);
        counts.fill(mark.dataset.reads, from, from + mark.textContent.length);
      }
      return counts.join("");
    });
  const [none, horspool] = ["-".repeat(BARBER.length), "-----2---22-----323112--2-"];
  await expect(page.locator("[data-stat=lookups][data-value]")).toHaveCount(9);
  expect(await reads()).toBe(none);
  // Sunday's windows start at 0, 7, 14, 16 and 23, where none fits.
  await expect(page.locator(".cm-search-verdict")).toContainText(
    "Sunday shifts this 6-byte pattern by 5.8 on average, and reads 42% of the text.",
  );
  await expect(cell(page, "horspool", "read")).toHaveText("38%");
  const choice = page.getByLabel("Matcher to shade");
  await choice.selectOption("Horspool");
  // The windows end at 5, 9, 10, 16, 18, 21 and 24. Each end is compared and then looked up.
  await expect.poll(reads).toBe(horspool);
  await expect(editor.selected).toHaveText("BARBER");
  await page.locator("[data-algorithm=shift-and]").hover();
  await expect.poll(reads).toBe("1".repeat(BARBER.length));
  await expect(page.locator(".cm-search-key")).toContainText("Read by Shift-And");
  await editor.field.hover();
  await expect.poll(reads).toBe(horspool);
  await choice.selectOption("Off");
  await expect.poll(reads).toBe(none);
  await page.locator("[data-algorithm=horspool]").hover();
  await expect.poll(reads).toBe(horspool);
  await editor.field.hover();
  await expect.poll(reads).toBe(none);
});

test("the shading follows scrolling, and goes with the panel", async ({ editor, page }) => {
  await editor.search(`${"some hay\n".repeat(50_000)}the last line`, "needle", { config });
  await page.getByLabel("Matcher to shade").selectOption("Horspool");
  const shaded = page.locator(".cm-content [data-reads]");
  await expect(shaded.first()).toBeVisible();
  expect(await shaded.count()).toBeLessThan(200);
  await page.evaluate(() => (window.view.scrollDOM.scrollTop = 1e9));
  await expect(
    page.locator(".cm-line", { hasText: "the last line" }).locator("[data-reads]").first(),
  ).toBeVisible();
  await editor.button("statistics").click();
  await expect(shaded).toHaveCount(0);
});

test("the trace opens on the pair at their first alignment, and races them through BARBER", async ({
  editor,
  page,
}) => {
  await editor.search(BARBER, "BARBER", { config: { ...config, caseSensitive: true } });
  await page.getByRole("tab", { name: "Trace" }).click();
  const [horspool, shiftAnd] = ["traced", "rival"].map((name) =>
    page.locator(`[data-lane=${name}]`),
  );
  for (const [lane, table] of [
    [horspool, "Shifts"],
    [shiftAnd, "Masks"],
  ]) {
    await expect(lane.locator(".cm-search-patternByte")).toHaveText([..."BARBER"]);
    await expect(lane.getByRole("table", { name: table })).toBeInViewport();
  }
  await expect(page.locator(".cm-content .cm-search-trace-window").first()).toBeVisible();
  await editor.button("match").click();
  // Comparisons, lookups, alignments and matches.
  await expect(horspool.locator("dd")).toHaveText(["12", "5", "6", "1"]);
  await expect(shiftAnd.locator("dd")).toHaveText(["0", "17", "0", "0"]);
  await editor.button("match").click();
  await expect(shiftAnd.locator("dd")).toHaveText(["0", "22", "0", "1"]);
  await expect(page.locator(".cm-search-standing")).toHaveText(
    "Step 22. First match: Horspool at step 17, Shift-And at step 22.",
  );
  await expect(page.locator(".cm-content .cm-search-trace-rival")).toHaveText("R");
});

test("steps Horspool through BARBER: six alignments and twelve comparisons", async ({
  editor,
  page,
}) => {
  await editor.search(BARBER, "BARBER", { config: { ...config, caseSensitive: true } });
  await page.getByRole("tab", { name: "Trace" }).click();
  await page.getByLabel("Matcher to race against").selectOption("No rival");
  const story = page.locator("[data-lane=traced] .cm-search-story");
  const counter = (name) => page.locator(`[data-lane=traced] [data-figure=${name}]`);
  const drawn = (kind) => page.locator(`.cm-content .cm-search-trace-${kind}`).allTextContents();
  await expect(page.locator(".cm-search-standing")).toHaveText(
    "Starts at the cursor: line 1, column 1.",
  );
  await editor.button("forward").click();
  await expect(story).toHaveText("A differs from R.");
  expect([await drawn("window"), await drawn("unequal")]).toEqual([["JIM_SA"], ["A"]]);
  await editor.button("forward").click();
  await expect(page.locator(".cm-search-table .cm-search-chosen")).toHaveText("4");
  const windows = new Set(["JIM_SA"]);
  for (let step = 3; step <= 17; step++) {
    await editor.button("forward").click();
    windows.add((await drawn("window")).join(""));
  }
  expect([...windows]).toEqual(["JIM_SA", "SAW_ME", "AW_ME_", "IN_A_B", "_A_BAR", "BARBER"]);
  await expect(story).toHaveText("B equals B. A match.");
  await expect(counter("alignments")).toHaveText("6");
  await expect(counter("comparisons")).toHaveText("12");
  expect((await drawn("equal")).join("")).toBe("BARBER");
  await expect(page.locator("[data-lane=traced] .cm-search-patternByte")).toHaveCount(36);
  await editor.button("back").click();
  await expect(counter("comparisons")).toHaveText("11");
  await editor.button("rewind").click();
  await editor.button("play").click();
  await expect(counter("alignments")).toHaveText("2");
  await page.getByRole("tab", { name: "Compare" }).click();
  await expect.poll(() => drawn("window")).toEqual([]);
});

test("in a long text the trace starts at the cursor, and it shows bytes with their characters", async ({
  editor,
  page,
}) => {
  await editor.search(`да да\nвода${"\n".repeat(1000)}`, "да", { config });
  await page.getByRole("tab", { name: "Trace" }).click();
  await page.getByLabel("Matcher to trace").selectOption("shift-and");
  await page.getByLabel("Matcher to race against").selectOption("No rival");
  const lane = page.locator("[data-lane=traced]");
  await page.evaluate(() => window.view.dispatch({ selection: { anchor: 6 } }));
  await expect(page.locator(".cm-search-standing")).toContainText("line 2, column 1");
  await editor.button("match").click();
  await expect(lane.locator(".cm-search-story")).toContainText("Looks up B0 (а 2/2). A match.");
  await expect(lane.locator(".cm-search-state")).toHaveText("Bit vector 0001");
  await expect(lane.locator(".cm-search-character")).toHaveText([..."вода"]);
  await expect(page.locator(".cm-search-table .cm-search-chosen")).toHaveText("0001");
});

test("the chart shows the skipping matchers pulling ahead", async ({ editor, page }) => {
  await editor.search("the quick brown fox ".repeat(300), "lazy dog sleeps", { config });
  await page.getByRole("tab", { name: "Growth" }).click();
  const heights = (id) =>
    page.locator(`[data-series=${id}]`).evaluate((line) => [...line.points].map(({ y }) => y));
  const [horspool, automaton] = [await heights("horspool"), await heights("automaton")];
  expect(new Set(automaton).size).toBe(1);
  expect([horspool[0] < automaton[0], horspool.at(-1) > automaton[0]]).toEqual([true, true]);
});

test("the exports and the API give the table's figures", async ({ editor, page }) => {
  await editor.search("=1+1 x =1+1", "=1+1", { config });
  const saved = async (name) => {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      editor.button(name).click(),
    ]);
    return readFileSync(await download.path(), "utf8");
  };
  const csv = await saved("csv");
  expect(csv).toContain(
    '"tableBytes","buildMs","scanMs","runtime","textbookMs","shareRead","automaticKernel","automaticMs"\r\n',
  );
  expect(csv).toContain(`"'=1+1","naive",14,0,8,2,`);
  const { query, matchers } = JSON.parse(await saved("json"));
  const counts = (rows) => rows.map((row) => ({ ...row, buildMs: 0, scanMs: 0, textbookMs: 0 }));
  expect(query).toBe("=1+1");
  expect(csv).toMatch(/^"'=1\+1","naive",.*,1,"Rarest bytes \(SIMD\)",[\d.e-]+\r$/m);
  expect(counts(await page.evaluate(() => window.ours.searchStatistics(window.view)))).toEqual(
    counts(matchers),
  );
});

test("on 32 MB the rows fill in with progress, and a keystroke cancels them @slow", async ({
  editor,
  page,
}) => {
  await page.evaluate(
    (given) => void window.mount({ doc: `${"a".repeat(99_999)}\n`.repeat(320), config: given }),
    config,
  );
  await editor.open();
  // The naive matcher needs 32 thousand million comparisons for this.
  await editor.field.fill(`${"a".repeat(999)}b`);
  await expect(page.locator("[data-algorithm=naive]")).toContainText(/Counting \d+%/, {
    timeout: 80_000,
  });
  await expect(cell(page, "automaton", "lookups")).toHaveAttribute("data-value", "32000000");
  const [worker] = page.workers();
  await editor.field.fill("\\n");
  await expect(editor.count).toHaveText("1 of 320");
  await expect(cell(page, "naive", "matches")).toHaveAttribute("data-value", "320", {
    timeout: 60_000,
  });
  expect(page.workers()).toEqual([worker]);
});

test("a quadratic live search gives way to the next query", async ({ editor, page }) => {
  await page.evaluate(
    () =>
      void window.mount({
        doc: `${"a".repeat(8_000_000)}c`,
        config: { options: { algorithm: "naive" } },
      }),
  );
  await editor.open();
  // The search can end between two looks from outside, so the page itself types the next query.
  await editor.field.evaluate((field) => {
    const slowSteps = new Set();
    window.slowReplies = [];
    const onReply = ({ data }) => {
      if (!slowSteps.has(data.id) || window.slowReplies.push(data.value.status) !== 2) return;
      field.value = "c";
      field.dispatchEvent(new Event("input", { bubbles: true }));
    };
    let search;
    window.beforePost(({ id, name, request }, worker) => {
      search = request?.query?.search ?? search;
      if (name === "step" && search.endsWith("b")) slowSteps.add(id);
      worker.addEventListener("message", onReply);
    });
  });
  await editor.field.fill(`${"a".repeat(1000)}b`);
  await expect(editor.count).toHaveText("1 of 1");
  expect(new Set(await page.evaluate(() => window.slowReplies))).toEqual(new Set(["working"]));
});

test("loads when first opened, never covers the text, resizes, and goes below when narrow", async ({
  editor,
  page,
}) => {
  const loaded = [];
  page.on("request", (request) => loaded.push(request.url()));
  await editor.search("a", "a");
  expect(loaded.join()).not.toMatch(/panel/);
  await page.keyboard.press("ControlOrMeta+Alt+s");
  await expect(editor.stats).toBeVisible();
  expect(loaded.join()).toMatch(/panel/);
  const text = () => page.locator(".cm-scroller").boundingBox();
  const before = await editor.stats.boundingBox();
  await page.mouse.move(before.x + 2, before.y + 100);
  await page.mouse.down();
  await page.mouse.move(before.x - 100, before.y + 100);
  await page.mouse.up();
  await page.getByRole("separator", { name: "Resize" }).press("ArrowLeft");
  const after = await editor.stats.boundingBox();
  expect(after.width).toBe(before.width + 124);
  expect((await text()).x + (await text()).width).toBeLessThanOrEqual(after.x);
  await page.setViewportSize({ width: 500, height: 700 });
  await expect
    .poll(
      async () => (await editor.stats.boundingBox()).y - (await text()).y - (await text()).height,
    )
    .toBeGreaterThanOrEqual(0);
  await editor.button("statistics").click();
  await expect(editor.stats).toHaveCount(0);
});

test("can be mounted in the host's element", async ({ editor, page }) => {
  await page.evaluate(() => {
    const statisticsParent = document.body.appendChild(document.createElement("aside"));
    window.mount({ doc: "a", config: { statistics: true, statisticsParent } });
    window.setQuery({ search: "a" });
  });
  await expect(page.locator("aside [data-algorithm=kmp] [data-stat=matches]")).toHaveText("1");
  await expect(editor.stats).toHaveCSS("font-size", "13px");
  await page.evaluate(() => window.view.destroy());
  await expect(page.locator("aside")).toBeEmpty();
});

test("for a regular expression it shows the engine and no counts", async ({ editor, page }) => {
  await editor.search("ab ab", "a.", { config: { ...config, regexp: true } });
  await expect(editor.stats).toContainText(
    /Finite automaton WebAssembly.*It looks first for \[Aa\]/,
  );
  await expect(page.locator("[data-figure=States]")).toHaveText(/^\d+$/);
  await expect(editor.stats).toContainText("Read by the automaton");
  await editor.field.fill("(a)\\1");
  await expect(editor.stats).toContainText(
    /The browser's regular expressions.*has a backreference/,
  );
  await expect(page.getByRole("tab")).toHaveCount(0);
});

test("no row is left waiting when the query folds to nothing", async ({ editor, page }) => {
  await editor.search("a b", " ", { config: { ...config, options: { spacing: "none" } } });
  await expect(page.locator("[data-algorithm] .cm-search-remarks")).toHaveText(
    Array(9).fill("Not run"),
    { timeout: 5000 },
  );
  await expect(page.locator(".cm-search-verdict")).toHaveText("There is nothing to look for.");
});

test("in a right-to-left page a time reads as number then unit, and arrows follow the tabs", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => (document.documentElement.dir = "rtl"));
  await editor.search("שלום עולם", "עולם", { config });
  const time = cell(page, "horspool", "textbookTime");
  await expect(time).toHaveAttribute("data-value");
  const [first, last] = await time.evaluate(({ firstChild }) =>
    [0, firstChild.length - 1].map((index) => {
      const range = document.createRange();
      range.setStart(firstChild, index);
      range.setEnd(firstChild, index + 1);
      return range.getBoundingClientRect().left;
    }),
  );
  expect.soft(first).toBeLessThan(last);
  await page.getByRole("tab", { name: "Compare" }).press("ArrowLeft");
  await expect(page.getByRole("tab", { name: "Growth" })).toBeFocused({ timeout: 5000 });
});
