// The demo's address, and that nothing typed into the page is lost.
import { Editor, expect, test } from "../support/fixtures.js";

const statusIn = (page) => page.locator("#status");
const textIn = (page) => page.locator(".cm-content");

/** What a teacher and a student should both see. */
const screenOf = (page) =>
  page.evaluate(() => [
    ...[
      ".cm-content",
      ".cm-search-tracer",
      "[role=tab][aria-selected=true]",
      ".cm-search-count",
    ].map((part) => document.querySelector(part)?.textContent),
    ...[
      ...document.querySelectorAll(
        ".cm-editor :is(textarea, select, [type=checkbox], [aria-pressed])",
      ),
    ].map(({ name, value, checked, ariaPressed }) => [name, value, checked, ariaPressed]),
  ]);

async function expectSameInNewPage(page) {
  const other = await page.context().newPage();
  await other.goto(page.url());
  const screen = await screenOf(page);
  await expect.poll(() => screenOf(other)).toEqual(screen);
  expect(other.url()).toBe(page.url());
  await other.close();
}

test("a text of one's own, traced to a step, opens from its address as the same screen", async ({
  demo,
  page,
}) => {
  await expect(demo.count).toHaveText("1 of 19");
  await textIn(page).press("ControlOrMeta+a");
  await page.keyboard.type("Мой ABAB & abäb #1");
  await expect(statusIn(page)).toHaveText("");
  await demo.field.fill("abab");
  await demo.choose("ignoreAccents");
  await page.getByLabel("Live algorithm").selectOption("kmp");
  await page.getByRole("tab", { name: "Trace" }).click();
  await page.getByLabel("Matcher to race against").selectOption("sunday");
  await expect(page.locator(".cm-search-standing")).toContainText("Starts");
  for (let step = 0; step < 9; step++) await demo.button("forward").click();
  await expect(page).toHaveURL(/step=9/);
  await expectSameInNewPage(page);
  await page.reload();
  await expect(textIn(page)).toHaveText("Мой ABAB & abäb #1");
});

test("in a long sample the link has where the trace starts", async ({ demo, page }) => {
  await expect(demo.count).toHaveText("1 of 19");
  await page.getByRole("tab", { name: "Trace" }).click();
  await expect(page.locator(".cm-search-standing")).toContainText("Starts");
  await demo.button("match").click();
  await expect(page).toHaveURL(/from=\d+&step=\d+/);
  await expectSameInNewPage(page);
});

test("a link of the first form opens as it did, and stays as it is", async ({ page }) => {
  const demo = new Editor(page);
  for (const [fragment, count] of [
    ["#sample=typos&query=letters", "1 of 14"],
    ["#sample=an-essay-on-searching&query=%5Cbsk%5Cw%2B&regexp", "1 of 2"],
    ["#sample=shift-and-ara&query=ara&case", "1 of 3"],
  ]) {
    await page.clock.install();
    await page.goto(`/${fragment}`);
    await page.reload();
    await expect(demo.count).toHaveText(count);
    await page.clock.runFor(1000);
    expect(new URL(page.url()).hash).toBe(fragment);
    await expect(statusIn(page)).not.toHaveClass(/problem/);
  }
});

for (const [damage, message] of [
  ["length=9&text=cut", "The link's text is damaged or cut short"],
  [`text=${"a".repeat(2001)}`, "has 2,001 characters, and the limit is 2,000"],
  [
    "algorithm=quick&step=-1",
    `"algorithm" is damaged, and was left out. The link's "step" is damaged`,
  ],
  ["replace=%D0", "some of its characters could not be read"],
])
  test(`a link with ${damage.slice(0, 24)} says what is wrong, and opens the rest`, async ({
    page,
  }) => {
    await page.goto(`/#sample=horspool-barber&query=SAW&${damage}`);
    await expect(statusIn(page)).toContainText(message);
    await expect(new Editor(page).selected).toHaveText("SAW");
  });

test("edits that the link leaves out are named, and are not dropped unasked", async ({
  demo,
  page,
}) => {
  await expect(demo.count).toHaveText("1 of 19");
  await textIn(page).pressSequentially("mine");
  await expect(page.locator("#left-out")).toHaveText(
    "The link leaves out your text, which is over 2,000 characters.",
  );
  const asked = [];
  page.on("dialog", (dialog) => (asked.push(dialog.type()), dialog.dismiss()));
  await page.getByLabel("Sample").selectOption("Typos");
  await expect(statusIn(page)).toHaveText("You kept your changes.");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await expect.poll(() => asked).toEqual(["confirm", "beforeunload"]);
  await expect(textIn(page)).toContainText("mine");
});

test("Back returns to the last sample, with what was typed there", async ({ demo, page }) => {
  await page.getByLabel("Sample").selectOption("Horspool: BARBER");
  await expect(demo.selected).toHaveText("BARBER");
  await textIn(page).press("End");
  await page.keyboard.type("!");
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByLabel("Sample").selectOption("Typos");
  await expect(demo.count).toHaveText("1 of 14");
  await page.goBack();
  await expect(textIn(page)).toHaveText("JIM_SAW_ME_IN_A_BARBERSHOP!");
  await expect(demo.count).toHaveText("1 of 1");
  await page.goBack();
  await expect(demo.count).toHaveText("1 of 19");
});

test("the Find button and Mod-f reach the bar from anywhere", async ({ demo, page }) => {
  await expect(demo.count).toHaveText("1 of 19");
  await page.keyboard.press("Escape");
  await page.locator("#find").click();
  await expect(demo.field).toBeFocused();
  await page.getByRole("heading", { level: 1 }).click();
  await page.keyboard.press("ControlOrMeta+f");
  await expect(demo.field).toBeFocused();
});

test("tabs keep their scroll position, and the footer counts all their text", async ({
  demo,
  page,
}) => {
  await page.getByLabel("Sample").selectOption("Several files");
  await expect(demo.count).toHaveText(/^1 of /);
  const scroller = page.locator(".files .cm-scroller");
  const top = () => scroller.evaluate(({ scrollTop }) => Math.round(scrollTop));
  await page.getByRole("button", { name: "shift-and.ts" }).click();
  await scroller.hover();
  await page.mouse.wheel(0, 300);
  // The editor may add a pixel as it measures the lines that come into view.
  await expect.poll(top).toBeGreaterThanOrEqual(299);
  const left = await top();
  await page.getByRole("button", { name: "kmp.ts" }).click();
  await expect.poll(top).toBeLessThan(10);
  await page.getByRole("button", { name: "shift-and.ts" }).click();
  await expect.poll(top).toBeCloseTo(left, -1);
  const size = await page.locator("#size").textContent();
  await page.locator(".files .cm-content").pressSequentially("x");
  await expect(page.locator("#size")).not.toHaveText(size);
  await expect(page.locator("#left-out")).toHaveText("The link leaves out your edits.");
});

test("every best and worst case can be traced @slow", async ({ demo, page }) => {
  await expect(demo.count).toHaveText("1 of 19");
  const titles = await page.locator("optgroup[label^=Best] option").allTextContents();
  expect(titles).toHaveLength(18);
  for (const title of titles) {
    await page.getByLabel("Sample").selectOption(title);
    await expect(demo.count, title).toHaveText(/^1 of /);
    await page.getByRole("tab", { name: "Trace" }).click();
    await expect(page.locator(".cm-search-standing"), title).toContainText("Starts");
    await demo.button("alignment").click();
    await expect(page.locator(".cm-search-standing"), title).toContainText("Step");
  }
});
