import { expect, expectAccessible, test } from "../support/fixtures.js";

test("several terms each get a colour, a number and a count", async ({ editor, page }) => {
  await editor.search(
    `error\n${"fine\n".repeat(200)}warn: timed out\nerror\nout`,
    'error warn "timed out"',
  );
  await editor.choose("anyTerm");
  await expect(editor.count).toHaveText("1 of 4");
  const legend = page.getByRole("list", { name: "Terms" }).getByRole("listitem");
  await expect(legend).toHaveText(["1 error 2", "2 warn 1", "3 timed out 1"]);
  await editor.field.press("Enter");
  await expect(editor.selected).toHaveAttribute("data-term", "2");
  const colours = (locator) =>
    locator.evaluateAll(
      (all) => new Set(all.map((one) => getComputedStyle(one).backgroundColor)).size,
    );
  expect(await colours(editor.marks)).toBe(3);
  const laneColours = () =>
    page.locator(".cm-search-marks").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const strongest = (i) =>
        [0, 1, 2].reduce((best, channel) => (data[i + channel] > data[i + best] ? channel : best));
      return new Set([...data.keys()].filter((i) => i % 4 === 0 && data[i + 3]).map(strongest))
        .size;
    });
  await expect.poll(laneColours).toBe(3);
  await page.evaluate(() => window.view.dispatch({ changes: { from: 0, insert: "warn " } }));
  await expect(legend.nth(1)).toHaveText("2 warn 2");
  await editor.button("statistics").click();
  await expect(editor.stats.locator("[data-figure=Terms]")).toHaveText("3");
  await expectAccessible(page);
});

test("10,000 pasted identifiers are all found", async ({ editor, page }) => {
  const ids = Array.from({ length: 10_000 }, (_, i) => `req-${(i * 7919).toString(16)}.`);
  await editor.search(ids.toReversed().join(" ok\n"), "", {
    config: { options: { anyTerm: true } },
  });
  await editor.field.evaluate((field, text) => {
    field.value = text;
    field.dispatchEvent(new InputEvent("input", { inputType: "insertFromPaste" }));
  }, ids.join("\n"));
  await expect(editor.count).toHaveText("1 of 10,000");
  await expect(page.locator(".cm-search-legend")).toContainText(
    "9,940 more terms, with 9,940 matches",
  );
});

test("near matches look different and show their distance", async ({ editor, page }) => {
  await editor.search("colour, color, colr", "colour", { config: { statistics: true } });
  await editor.choose("maxErrors", "2");
  await expect(editor.marks).toHaveText(["colour", "color", "colr"]);
  const looks = await editor.marks.evaluateAll((marks) =>
    marks.map((mark) => [
      getComputedStyle(mark).textDecorationStyle,
      getComputedStyle(mark, "::after").content,
    ]),
  );
  expect(looks).toEqual([
    ["solid", "none"],
    ["dashed", expect.stringContaining("~1")],
    ["dashed", expect.stringContaining("~2")],
  ]);
  await expect(editor.stats).toContainText("Myers");
  await expect(editor.button("re")).toBeDisabled();
  await editor.field.fill("co");
  await expect(page.getByRole("alert")).toContainText("needs more characters");
});

test("completions come with counts, follow edits, and leave Enter alone", async ({
  editor,
  page,
}) => {
  await editor.search("search seal search sea", "sea", { config: { statistics: true } });
  const options = page.getByRole("listbox").getByRole("option");
  await expect(options).toHaveText(["search 2", "seal 1"]);
  await expect(editor.stats.locator("[data-figure='Words in the tree']")).toHaveText("3");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await expect(editor.count).toHaveText("2 of 4");
  await expect(editor.field).toHaveValue("sea");
  await expect(options).toHaveCount(0);
  await page.evaluate(() =>
    window.view.dispatch({ changes: { from: 0, to: 6, insert: "seal seal" } }),
  );
  await page.keyboard.press("Backspace");
  await expect(options).toHaveText(["seal 3", "sea 1", "search 1"]);
  await page.keyboard.press("ArrowDown");
  await expect(editor.field).toHaveValue("seal");
  await expect(editor.field).toHaveAttribute(
    "aria-activedescendant",
    await options.first().getAttribute("id"),
  );
  await page.keyboard.press("ArrowUp");
  await expect(editor.field).toHaveValue("se");
  await options.last().click();
  await expect(editor.count).toHaveText("1 of 1");
  await expect(editor.field).toBeFocused();
});

test("a completion is shown whole or not at all, and never cuts the field's text", async ({
  editor,
  page,
}) => {
  await editor.search("international internal international", "inter");
  const options = page.getByRole("listbox", { includeHidden: true }).locator("li");
  await expect(options).toHaveText(["international 2", "internal 1"]);
  const sharesShown = () =>
    options.evaluateAll((all) =>
      all.map((option) => {
        const [own, list] = [option, option.parentElement].map((one) =>
          one.getBoundingClientRect(),
        );
        const overlap = (start, end) =>
          Math.max(0, Math.min(own[end], list[end]) - Math.max(own[start], list[start]));
        return (
          Math.round(
            (10 * overlap("left", "right") * overlap("top", "bottom")) / (own.width * own.height),
          ) / 10
        );
      }),
    );
  const isCut = () => editor.field.evaluate((field) => field.scrollWidth > field.clientWidth);
  expect(await sharesShown()).toEqual([1, 1]);
  for (const width of [360, 560, 640, 720]) {
    await page.setViewportSize({ width, height: 500 });
    for (const text of ["international", "internal", "inter"]) {
      await page.keyboard.press("ArrowDown");
      await expect(editor.field).toHaveValue(text);
      for (const share of await sharesShown())
        expect([0, 1], `${text} at ${width}`).toContain(share);
      expect(await isCut(), `${text} at ${width}`).toBe(false);
    }
  }
});

test("a query that finds nothing is offered the nearest word", async ({ editor, page }) => {
  await editor.search("Sherlock and Sherlock", "sherlok");
  await page.getByRole("button", { name: "Did you mean “Sherlock” (2)?" }).click();
  await expect(editor.count).toHaveText("1 of 2");
  await expect(editor.button("correction")).toHaveCount(0);
});

test("fragments show the share covered, and cannot be replaced", async ({ editor, page }) => {
  const doc = "the quick brown fox jumps over the lazy dog";
  await editor.search(doc, "lazy dog#!quick brow", { config: { statistics: true } });
  await editor.choose("minFragment", "5");
  await expect(editor.marks).toHaveText(["quick brow", "lazy dog"]);
  await expect(editor.bar).toContainText("90% of the query is covered.");
  await expect(editor.stats.locator("[data-figure=Pieces]")).toHaveText("2");
  await expect(editor.replaceField).toBeHidden();
  expect(await page.evaluate(() => window.ours.replaceAll(window.view))).toBe(false);
  expect(await editor.text()).toBe(doc);
});

test("gene screening ranks the diseases, shows a gene's pieces, and names a bad line", async ({
  demo,
  page,
}) => {
  await page.getByLabel("Sample").selectOption("Gene screening");
  await expect(page.locator("#ranking h3")).toHaveText([
    "XY1WZ2AB->100%",
    "HUEBR->100%",
    "ABCDE->67%",
    "H1N1->25%",
  ]);
  await page.getByRole("button", { name: "CATAGGGATT" }).click();
  await expect(demo.marks).toHaveText(["CATAGGGAT"]);
  await expect(page.locator(".cm-line").nth(1).locator(".cm-searchMatch")).toHaveCount(1);
  await expectAccessible(page);
  await page.locator(".cm-line").nth(3).click();
  await page.keyboard.type("X");
  await expect(page.locator("#ranking")).toContainText('Line 4: gene 3 has "X" as letter 5');
});
