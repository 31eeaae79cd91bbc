import { expect, expectAccessible, test } from "./fixtures.js";

test("opens on a running query, and is driven by keyboard", async ({ demo, page }) => {
  await expect(demo.count).toHaveText("19 matches");
  expect(page.workers().length).toBe(1);
  await page.keyboard.type("skip");
  await expect(demo.count).toHaveText("1 of 2");
  await page.keyboard.press("Enter");
  await expect(demo.count).toHaveText("2 of 2");
  await expect(demo.selected).toHaveText("Skip");
  await page.keyboard.press("Shift+Enter");
  await expect(demo.count).toHaveText("1 of 2");
  await page.keyboard.press("Escape");
  await expect(demo.marks).toHaveCount(0);
  await page.keyboard.press("End");
  await page.keyboard.type(" skip");
  await page.keyboard.press("ControlOrMeta+f");
  await expect(demo.count).toHaveText("3 matches");
});

test("counts all of the 32 MB log with the SIMD kernel, and draws only what is in view", async ({
  demo,
  page,
}) => {
  await page.getByLabel("Sample").selectOption("Server log, 32 MB");
  await expect(demo.field).toHaveValue("timed out");
  const lines = /^([\d,]+) lines, 32,/.exec(await page.locator("#size").textContent())[1];
  await demo.field.fill(" ms req=");
  await expect(demo.count).toHaveText(`1 of ${lines}`);
  await expect(demo.stats.locator(".cm-search-path")).toContainText(
    "Rarest bytes (SIMD) WebAssembly",
  );
  await page.keyboard.press("Shift+Enter");
  await expect(demo.count).toHaveText(`${lines} of ${lines}`);
  await expect(demo.selected).toBeInViewport();
  expect(await demo.marks.count()).toBeLessThan(300);
});

test("each matcher's worst case costs it more than its best", async ({ demo, page }) => {
  const figure = async (title, id, stat) => {
    await page.getByLabel("Sample").selectOption(title);
    await expect(demo.stats.getByLabel("Live algorithm")).toHaveValue(id);
    const cell = demo.stats.locator(`[data-algorithm=${id}] [data-stat=${stat}][data-value]`);
    return Number(await cell.getAttribute("data-value"));
  };
  await expect(demo.stats).toBeVisible();
  const titles = await page.locator("#sample option").allTextContents();
  const matchers = await page
    .locator("[name=algorithm] option:not([value=auto])")
    .evaluateAll((options) => options.map(({ value, text }) => [value, text]));
  expect(matchers.length).toBeGreaterThan(0);
  for (const [id, name] of matchers.filter(([, name]) => titles.includes(`${name}: best`))) {
    // These two always make one lookup a byte, and pay for a long pattern in other ways.
    const stat = ["automaton", "shift-and"].includes(id) ? "table" : "work";
    expect(await figure(`${name}: worst`, id, stat)).toBeGreaterThan(
      1.9 * (await figure(`${name}: best`, id, stat)),
    );
  }
});

for (const colorScheme of ["light", "dark"]) {
  test(`has no accessibility violations in ${colorScheme}`, async ({ demo, page }) => {
    await page.emulateMedia({ colorScheme });
    await expect(demo.button("csv")).toBeEnabled();
    await demo.button("options").click();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await page.getByRole("tab", { name: "Growth" }).click();
    await expect(page.locator(".cm-search-chart")).toBeVisible();
    await expectAccessible(page);
    await page.getByRole("tab", { name: "Trace" }).click();
    await expect(page.locator(".cm-search-standing")).toContainText("Starts");
    await demo.button("match").click();
    await expectAccessible(page);
  });
}

test("a new sample leaves the focus in the bar, though the old side panel had it", async ({
  demo,
  page,
}) => {
  await page.getByRole("tab", { name: "Trace" }).click();
  await page.getByLabel("Sample").selectOption("Typos");
  await expect(demo.count).toHaveText("14 matches");
  await expect(demo.field).toBeFocused();
});
