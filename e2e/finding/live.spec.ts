import { expect, test } from "../support/fixtures.js";

test("the worker starts when the bar opens, gets the text once, and ends with its editor", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.sent = 0;
    window.beforePost(({ request, edits }) => {
      window.sent += JSON.stringify(request ?? edits).length;
    });
    window.mount({ doc: "needle and hay ".repeat(200_000) });
  });
  await page.locator(".cm-content").pressSequentially("x");
  expect(page.workers()).toEqual([]);
  await editor.open();
  await editor.field.fill("needle");
  await expect(editor.count).toContainText("200,000");
  await page.evaluate(() => (window.sent = 0));
  await page.evaluate(() =>
    window.view.dispatch({ changes: { from: 1_500_001, insert: "needle" } }),
  );
  await expect(editor.count).toContainText("200,001");
  await editor.field.fill("hay");
  await editor.button("case").click();
  await expect(editor.count).toContainText("200,000");
  expect(await page.evaluate(() => window.sent)).toBeLessThan(50_000);
  await page.evaluate(() => window.view.destroy());
  await expect.poll(() => page.workers().length).toBe(0);
});

test("highlights move with an edit at once, and one that the edit touches goes at once", async ({
  editor,
  page,
}) => {
  await editor.search("one two one two one", "one");
  const marked = await page.evaluate(() => {
    window.view.dispatch({
      changes: [
        { from: 0, insert: ">> " },
        { from: 9, insert: "x" },
      ],
    });
    return [...document.querySelectorAll(".cm-searchMatch")].map((mark) => [
      window.view.posAtDOM(mark),
      mark.textContent,
    ]);
  });
  expect(marked).toEqual([
    [3, "one"],
    [20, "one"],
  ]);
  await expect(editor.count).toHaveText("1 of 2");
});

test("a new query brings its highlights at once", async ({ editor, page }) => {
  await editor.search("one two", "one");
  const left = await page.evaluate(() => {
    window.setQuery({ search: "two" });
    return [
      [...document.querySelectorAll(".cm-searchMatch")].map((mark) => mark.textContent),
      window.ours.getSearchResults(window.view.state).status,
    ];
  });
  expect(left).toEqual([["two"], "searching"]);
});

test("what is in view is highlighted while a large document is still being read", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.seen = [];
    const record = window.cm.EditorView.updateListener.of(({ view, state }) => {
      const counter = view.dom.querySelector(".cm-search-count")?.textContent;
      window.seen.push([
        window.ours.getSearchResults(state).status,
        view.dom.querySelector(".cm-searchMatch") !== null,
        counter,
      ]);
    });
    window.mount({ doc: "ещё одна needle в стоге сена\n".repeat(1_500_000), extensions: record });
    window.setQuery({ search: "needle" });
  });
  await editor.open();
  await expect(editor.count).toHaveText("1,500,000 matches");
  const seen = await page.evaluate(() => window.seen);
  expect(seen).toContainEqual(["searching", true, expect.stringMatching(/^Reading \d+%$/)]);
});

test("highlights follow scrolling", async ({ editor, page }) => {
  await editor.search(`${"hay\n".repeat(50_000)}needle`, "");
  await page.evaluate(() => window.setQuery({ search: "needle" }));
  await expect(editor.count).toHaveText("1 match");
  await expect(editor.marks).toHaveCount(0);
  await page.evaluate(() => (window.view.scrollDOM.scrollTop = 1e9));
  await expect(editor.marks).toHaveText(["needle"]);
});

test("commands still finish while the text never stops changing", async ({ editor, page }) => {
  await page.evaluate(() => {
    const view = window.mount({ doc: `${"some words\n".repeat(500_000)}the\nend\n` });
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      view.dispatch({ changes: { from: 0, insert: "more\n" } });
      if (view.state.selection.main.empty) port2.postMessage(0);
    };
    port2.postMessage(0);
    window.setQuery({ search: "the\\send", regexp: true });
    window.ours.findNext(view);
  });
  const [from, to] = await editor.selection();
  expect(await page.evaluate((range) => window.view.state.sliceDoc(...range), [from, to])).toBe(
    "the\nend",
  );
});

test("keepHighlights leaves them when the bar closes", async ({ editor, page }) => {
  await editor.search("a b a", "a", { config: { keepHighlights: true } });
  await page.keyboard.press("Escape");
  await expect(editor.bar).toHaveCount(0);
  await page.keyboard.press("End");
  await page.keyboard.type(" a");
  await expect(editor.marks).toHaveCount(3);
});

test("preload starts the worker before any search", async ({ editor, page }) => {
  await editor.mount({ doc: "text", config: { preload: true } });
  await expect.poll(() => page.workers().length).toBe(1);
});

test("scrollbar marks show where the matches are, and a click goes there", async ({
  editor,
  page,
}) => {
  const hay = "hay\n".repeat(5000);
  await editor.search(`needle\n${hay}${hay}${hay}needle\n${hay}`, "needle");
  const lane = page.locator(".cm-search-marks");
  const painted = () =>
    lane.evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, 1, canvas.height);
      return [...data.keys()]
        .filter((i) => i % 4 === 3 && data[i])
        .map((i) => Math.round((20 * i) / data.length));
    });
  await expect.poll(painted).toEqual([0, 15]);
  await lane.click({ position: { x: 5, y: 0.75 * (await lane.boundingBox()).height } });
  await expect(editor.count).toHaveText("2 of 2");
  await expect(editor.selected).toBeInViewport();
  await editor.field.fill("nothing");
  await expect.poll(painted).toEqual([]);
});

test("among very many matches the scrollbar's marks show density, and the selected one", async ({
  editor,
  page,
}) => {
  await editor.search(`${"x x x x\n".repeat(10_000)}${"x\n".repeat(10_000)}`, "x");
  const widthAt = (share) =>
    page.locator(".cm-search-marks").evaluate((canvas, at) => {
      const { data } = canvas
        .getContext("2d")
        .getImageData(0, Math.floor(at * canvas.height), canvas.width, 1);
      return data.filter((alpha, index) => index % 4 === 3 && alpha > 40).length;
    }, share);
  await expect.poll(async () => [await widthAt(0.25), await widthAt(0.75)]).toEqual([8, 2]);
  await editor.field.press("Shift+Enter");
  await expect(editor.count).toHaveText("50,000 of 50,000");
  const [lane, pointer] = [
    await page.locator(".cm-search-marks").boundingBox(),
    await page.locator(".cm-search-pointer").boundingBox(),
  ];
  expect(Math.abs(pointer.y + pointer.height - lane.y - lane.height)).toBeLessThan(3);
});

test("of very many matches in long lines, those on the screen are drawn, wherever it scrolls", async ({
  editor,
  page,
}) => {
  await editor.search(`${"acgt".repeat(5000)}\n`.repeat(60), "a");
  const bareOnScreen = () =>
    page.evaluate(() => {
      const { left, top } = window.view.scrollDOM.getBoundingClientRect();
      const marked = (x, y) =>
        document.elementFromPoint(left + x, top + y).matches(".cm-searchMatch");
      const corners = [
        [100, 12],
        [1100, 12],
        [100, 400],
        [1100, 400],
      ];
      return corners.filter(
        ([x, y]) =>
          ![0, 5, 10, 15, 20, 25, 30].some((dx) => marked(x + dx, y) || marked(x + dx, y + 6)),
      );
    });
  await expect.poll(bareOnScreen).toEqual([]);
  await page.evaluate(() => window.view.scrollDOM.scrollBy(1500, 300));
  await expect.poll(bareOnScreen).toEqual([]);
  expect(await editor.marks.count()).toBeLessThan(4000);
});
