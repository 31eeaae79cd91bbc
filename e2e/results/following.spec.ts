// Following the end of a log, by wheel, by scrollbar and by the toolbar's button.
import { chromiumFlags, findHeadlessChromium } from "../../scripts/browsers.js";
import { expect, expectAccessible, test } from "../support/fixtures.js";

test.use({
  launchOptions: {
    executablePath: findHeadlessChromium(),
    args: [...chromiumFlags, "--enable-smooth-scrolling"],
    ignoreDefaultArgs: ["--hide-scrollbars"],
  },
});

const listOf = (page) => page.getByRole("listbox", { name: "Lines" });
const lineCount = (page) => page.evaluate(() => window.view.state.doc.lines);
const firstInView = (page) =>
  listOf(page).evaluate((list) => {
    const { top } = list.getBoundingClientRect();
    const rows = [...list.querySelectorAll("[data-line]")];
    return Number(rows.find((row) => row.getBoundingClientRect().top >= top)?.dataset.line);
  });

async function openLog(editor, lines) {
  await editor.search("entry\n".repeat(lines), "entry", { config: { results: true } });
  await expect(listOf(editor.page).locator("[aria-selected=true]")).toBeVisible();
  // Until then the scrollbar covers only the first rows.
  await expect(editor.page.locator(".cm-search-summary")).toHaveText(/^[\d,]+ lines$/);
}

/** Lines come 30 ms after the last were counted, so that a busy machine is not outrun. */
const grow = (page) =>
  page.evaluate(() => {
    const { view, ours } = window;
    const append = () => {
      view.dispatch({ changes: { from: view.state.doc.length, insert: "entry\nentry\n" } });
      void ours.searchSettled(view).then(() => setTimeout(append, 30));
    };
    append();
  });

async function moreLines(page) {
  const now = await lineCount(page);
  await expect.poll(() => lineCount(page)).toBeGreaterThan(now + 40);
}

async function expectFollowing({ page }) {
  await moreLines(page);
  const now = await lineCount(page);
  await expect.poll(() => firstInView(page)).toBeGreaterThan(now);
  await expect(page.locator("[name=follow]")).toHaveAttribute("aria-pressed", "true");
}

async function expectStill({ page }) {
  await expect(page.locator("[name=follow]")).toHaveAttribute("aria-pressed", "false");
  // A smooth scroll may have yet to end.
  await expect(async () => {
    const first = await firstInView(page);
    await moreLines(page);
    expect(await firstInView(page)).toBe(first);
  }).toPass();
  await expect(page.locator("[name=follow]")).toHaveAttribute("aria-pressed", "false");
}

const flicks = {
  async wheel(page) {
    await listOf(page).hover();
    await page.mouse.wheel(0, 10_000_000);
  },
  async scrollbar(page) {
    const { x, y, width } = await listOf(page).boundingBox();
    await page.mouse.move(x + width - 8, y + 24);
    await page.mouse.down();
    // Chromium drops the moves of a thumb that come with a new height, so the drag goes on until it has arrived.
    let dragged = 24;
    await expect(async () => {
      await page.mouse.move(x + width - 8, y + (dragged += 20));
      const left = await listOf(page).evaluate(
        (list) => list.scrollHeight - list.scrollTop - list.clientHeight,
      );
      expect(left).toBeLessThanOrEqual(1);
    }).toPass({ intervals: [30], timeout: 15_000 });
    await page.mouse.up();
  },
};

for (const [how, flick] of Object.entries(flicks))
  for (const lines of [2000, 250_000])
    test(`one flick of the ${how} follows a log of ${lines} lines`, async ({ editor, page }) => {
      await openLog(editor, lines);
      await grow(page);
      await moreLines(page);
      await flick(page);
      await expectFollowing(editor);
      await listOf(page).hover();
      await page.mouse.wheel(0, -300);
      await expectStill(editor);
      await flicks.wheel(page);
      await expectFollowing(editor);
    });

for (const lines of [2, 2000])
  test(`the button stops and resumes following a log of ${lines} lines`, async ({
    editor,
    page,
  }) => {
    await openLog(editor, lines);
    await listOf(page).press("End");
    await grow(page);
    await expectFollowing(editor);
    await page.getByRole("button", { name: "Follow new lines" }).press("Space");
    await expectStill(editor);
    await page.keyboard.press("Space");
    await expectFollowing(editor);
  });

for (const width of [1280, 360])
  test(`the button comes when the text grows, and moves nothing at ${width} px`, async ({
    editor,
    page,
  }) => {
    const boxes = () =>
      page
        .locator(".cm-search-toolbar, .cm-search-toolbar :is(select, button:not([name=follow]))")
        .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
    await page.setViewportSize({ width, height: 720 });
    await openLog(editor, 50);
    await page.locator(".cm-content").press("ControlOrMeta+End");
    await page.keyboard.type("entry\n");
    await expect(page.locator(".cm-search-summary")).toHaveText("51 lines");
    await expect(editor.button("follow")).toBeHidden();
    const before = await boxes();
    await grow(page);
    await expect(editor.button("follow")).toBeVisible();
    expect(await boxes()).toEqual(before);
    await expectAccessible(page);
  });
