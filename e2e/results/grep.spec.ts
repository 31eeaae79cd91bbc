// What the list counts and exports, beside what grep prints.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "../support/fixtures.js";
import { mountHost } from "../support/host-kinds.js";

const BODY = "one cat\ntwo\n\nfour\nfive\nsix\nseven\ncat cat\nnine";
const TEXTS = [BODY, `${BODY}\n`, `${BODY}\n\n`, "cat\n", "\n", ""];
const CHOICES = [
  [[], "With a match", "No context", "Lines"],
  [["-o"], "With a match", "No context", "Matched text"],
  [["-C2"], "With a match", "Context ±2", "Lines"],
  [["-v"], "Without a match", "No context", "Lines"],
  [["-v", "-C1"], "Without a match", "Context ±1", "Lines"],
];

function grep(flags, pattern, input) {
  const args = ["-E", "--no-group-separator", ...flags, pattern];
  const { stdout, status } = spawnSync("grep", args, { input, encoding: "utf8" });
  expect([0, 1]).toContain(status);
  return stdout;
}

async function downloaded({ page }) {
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download" }).press("Enter");
  return readFileSync(await (await saved).path(), "utf8");
}

async function expectAsGrep(editor, pattern, texts) {
  const { page } = editor;
  for (const [flags, which, context, exported] of CHOICES) {
    const printed = (given) => texts.map((text) => grep(given, pattern, text)).join("");
    const lines = printed(flags.filter((flag) => flag !== "-o")).split("\n").length - 1;
    await page.getByLabel("Lines to list").selectOption(which);
    await page.getByLabel("Lines of context").selectOption(context);
    if (which === "With a match") await page.getByLabel("What to copy").selectOption(exported);
    const message = `grep ${flags.join(" ")} ${pattern}`;
    await expect(page.locator(".cm-search-summary"), message).toHaveText(
      lines === 1 ? "1 line" : `${lines} lines`,
    );
    if (lines > 0) expect(await downloaded(editor), message).toBe(printed(flags));
    else await expect(editor.button("download")).toBeDisabled();
  }
}

for (const pattern of ["cat", "^", "^$"]) {
  for (const text of TEXTS)
    test(`${pattern} in ${JSON.stringify(text.slice(-6))} is listed as by grep`, async ({
      editor,
    }) => {
      await editor.search(text, pattern, { config: { results: true, regexp: true } });
      await expectAsGrep(editor, pattern, [text]);
    });

  test(`${pattern} in a group's documents is listed as by grep`, async ({ editor, page }) => {
    await mountHost(page, "tabs", TEXTS);
    await editor.open();
    await page.evaluate((search) => window.setQuery({ search, regexp: true }), pattern);
    await page.keyboard.press("ControlOrMeta+Alt+o");
    // The editor stands after the tabs of the closed files.
    await expectAsGrep(editor, pattern, [...TEXTS.slice(1), TEXTS[0]]);
  });
}

test("lines without a match have no matched text to export", async ({ editor, page }) => {
  await editor.search("a cat\nb\n", "cat", { config: { results: true } });
  const choice = page.getByLabel("What to copy");
  await choice.selectOption("Matched text");
  await page.getByLabel("Lines to list").selectOption("Without a match");
  await expect(choice).toHaveAccessibleDescription("These lines have no matched text");
  await choice.press("ArrowDown");
  await expect(choice).toHaveValue("Lines");
  expect(await downloaded(editor)).toBe("b\n");
  await page.getByLabel("Lines to list").selectOption("With a match");
  await choice.press("ArrowDown");
  expect(await downloaded(editor)).toBe("cat\n");
});

test("findLines counts the line after a final break, beside a list that does not", async ({
  editor,
  page,
}) => {
  await editor.search("cat\nb\n", "cat", { config: { results: true } });
  await page.getByLabel("Lines to list").selectOption("Without a match");
  await expect(page.locator(".cm-search-summary")).toHaveText("1 line");
  const found = await page.evaluate(() => window.ours.findLines(window.view, { invert: true }));
  expect(found.lines.map(({ number }) => number)).toEqual([2, 3]);
});
