import { expect, expectAccessible, test } from "../support/fixtures.js";

test("opens on a running query, and is driven by keyboard", async ({ demo, page }) => {
  await expect(demo.count).toHaveText("1 of 19");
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
  await expect(demo.selected).toHaveText("timed out");
  const lines = /^([\d,]+) lines, 32,/.exec(await page.locator("#size").textContent())[1];
  await demo.field.fill(" ms req=");
  // The sample opens on line 103.
  await expect(demo.count).toHaveText(`103 of ${lines}`);
  await page.locator(".cm-content").press("ControlOrMeta+Home");
  await demo.field.press("Enter");
  await expect(demo.count).toHaveText(`1 of ${lines}`);
  await expect(demo.stats.locator(".cm-search-path")).toContainText(
    "Rarest bytes (SIMD) WebAssembly",
  );
  await page.keyboard.press("Shift+Enter");
  await expect(demo.count).toHaveText(`${lines} of ${lines}`);
  await expect(demo.selected).toBeInViewport();
  expect(await demo.marks.count()).toBeLessThan(300);
});

test("each matcher's worst case costs it more than its best @slow", async ({ demo, page }) => {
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
  await expect(demo.count).toHaveText("1 of 14");
  await expect(demo.field).toBeFocused();
});

for (const [width, height] of [
  [1280, 720],
  [390, 800],
])
  test(`each sample opens with a match selected and in view, at ${width} px @slow`, async ({
    demo,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    for (const title of await page.locator("#sample optgroup option").allTextContents()) {
      const hint = page.locator("#status");
      await page.getByLabel("Sample").selectOption(title);
      await expect(hint, title).not.toHaveText("Generating…");
      await expect(demo.count, title).toHaveText(/^1 of /);
      // A match of a thousand letters is taller than a phone's editor.
      await expect(demo.selected.last(), title).toBeInViewport({ ratio: 0.25 });
      await expect(page.locator("[data-reads]"), title).toHaveCount(0);
    }
  });

test("a textbook sample's trace starts at its first letter, not at the selected match", async ({
  demo,
  page,
}) => {
  await page.getByLabel("Sample").selectOption("Horspool: BARBER");
  await expect(demo.selected).toHaveText("BARBER");
  await page.getByRole("tab", { name: "Trace" }).click();
  await expect(page.locator(".cm-search-standing")).toHaveText(
    "Starts before the selection: line 1, column 1.",
  );
  await demo.button("match").click();
  await expect(page.locator("[data-lane=traced] dd")).toHaveText(["12", "5", "6", "1"]);
});

test("a link names a sample and a query, and the address follows both", async ({ demo, page }) => {
  await page.goto("/#sample=horspool-barber&query=B.R&regexp&case");
  await expect(demo.marks).toHaveText(["BAR", "BER"]);
  await expect(demo.button("case")).toHaveAttribute("aria-pressed", "true");
  const query = "<b>&#+% é|SAW";
  await demo.field.fill(query);
  await expect(page).toHaveURL(/SAW&case&regexp$/);
  await page.reload();
  await expect(demo.field).toHaveValue(query);
  await expect(demo.selected).toHaveText("SAW");
  await page.getByLabel("Sample").selectOption("A notebook");
  await expect(page).toHaveURL(/#sample=a-notebook&query=pattern$/);
  await demo.field.fill("trie");
  await expect(page).toHaveURL(/#sample=a-notebook&query=trie$/);
  await page.goto("/#sample=gene-screening&query=CATAGGGATT");
  await expect(demo.marks).toHaveText(["CATAGGGAT"]);
  await page.goto("/#sample=nonesuch");
  await expect(page.locator("#status")).toContainText('There is no sample "nonesuch"');
  await expect(demo.count).toHaveText("1 of 19");
});

test("a person's own file stays out of the address, and a link does not drop their edits", async ({
  demo,
  page,
}) => {
  // Before the page loads: a timer that was set earlier could not be cleared.
  await page.clock.install();
  await page.reload();
  await expect(demo.count).toHaveText("1 of 19");
  await expect(page).toHaveURL(/#sample=/);
  const file = { name: "own.txt", mimeType: "text/plain", buffer: Buffer.from("a secret") };
  await page.locator("#picker").setInputFiles(file);
  await expect(page.locator(".cm-content")).toHaveText("a secret");
  await demo.field.fill("secret");
  await expect(demo.count).toHaveText("1 of 1");
  await page.clock.runFor(1000);
  expect(new URL(page.url()).hash).toBe("");
  await page.locator(".cm-content").pressSequentially("!");
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await page.evaluate(() => setTimeout(() => (location.hash = "sample=typos")));
  await asked;
  await expect(page.locator("#status")).toHaveText("You kept your changes.");
  await expect(page.locator(".cm-line")).toContainText("!");
});

test("an edit made while a sample is being generated is not dropped unasked", async ({
  demo,
  page,
}) => {
  const file = { name: "own.txt", mimeType: "text/plain", buffer: Buffer.from("mine") };
  await page.locator("#picker").setInputFiles(file);
  await expect(page.locator(".cm-content")).toHaveText("mine");
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  // In one task, so that the edit comes first however fast the machine is.
  await page.getByLabel("Sample").evaluate((menu) => {
    menu.value = "A live log";
    menu.dispatchEvent(new Event("change"));
    document.querySelector(".cm-content").focus();
    document.execCommand("insertText", false, "!");
  });
  await asked;
  await expect(page.locator(".cm-content")).toHaveText("!mine");
  await expect(page.getByLabel("Sample")).toHaveValue("own.txt");
  await expect(demo.bar).toBeVisible();
});
