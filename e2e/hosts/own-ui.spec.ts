import { readFileSync } from "node:fs";
import { expect, test } from "../support/fixtures.js";

test("matches and lines come in pages", async ({ editor, page }) => {
  await editor.mount({ doc: "a a\nb\na\n" });
  const answers = await page.evaluate(async () => {
    const { view, ours } = window;
    const unasked = await ours.findLines(view, { invert: true, offset: 3 });
    window.setQuery({ search: "a" });
    return [
      unasked,
      await ours.findMatches(view, { offset: 1, limit: 1 }),
      await ours.findMatches(view, { offset: 9 }),
      await ours.findLines(view, { offset: 1 }),
      await ours.findLines(view, { invert: true, limit: 1 }),
      await ours.findLines(view, { limit: -1 }).catch(({ message }) => message),
    ];
  });
  expect(answers).toEqual([
    { total: 4, lines: [{ number: 4, from: 8, to: 8 }] },
    [{ from: 2, to: 3, precise: true }],
    [],
    { total: 2, lines: [{ number: 3, from: 6, to: 7 }] },
    { total: 2, lines: [{ number: 2, from: 4, to: 5 }] },
    '"limit" must be a whole number from 0.',
  ]);
});

test("goToMatch is queued like a step, and stays put past the last match", async ({
  editor,
  page,
}) => {
  await editor.mount({ doc: "a a a a" });
  await page.evaluate(() => {
    const { view, ours } = window;
    window.setQuery({ search: "a" });
    ours.goToMatch(view, 2);
    ours.findNext(view);
    ours.goToMatch(view, 5);
  });
  expect(await editor.settled()).toMatchObject({ current: 3, count: 4 });
});

test("the details have the terms' counts and the last replacement", async ({ editor, page }) => {
  await editor.mount({ doc: "cafe cafe café tea" });
  const details = await page.evaluate(async () => {
    const { view, ours } = window;
    const read = async () => (await ours.searchSettled(view), ours.getSearchDetails(view.state));
    window.setQuery({ search: "cafe milk tea", replace: "x" }, { anyTerm: true });
    const before = await read();
    ours.replaceAll(view);
    const after = await read();
    window.setQuery({ search: "x" }, { anyTerm: false });
    return [before, after, await read()];
  });
  expect(details).toEqual([
    { progress: null, termCounts: [3, 0, 1], lastReplace: null },
    { progress: null, termCounts: [1, 0, 0], lastReplace: { replaced: 3, left: 1 } },
    { progress: null, termCounts: null, lastReplace: null },
  ]);
});

test("the details have the progress of a slow search", async ({ editor, page }) => {
  await editor.mount({ doc: "a".repeat(3_000_000), extensions: [] });
  await page.evaluate(() =>
    window.setQuery({ search: `${"a".repeat(1000)}b` }, { algorithm: "naive" }),
  );
  await page.waitForFunction(() => window.ours.getSearchDetails(window.view.state).progress > 0);
});

test("the docs' example of a host's own find UI works", async ({ editor, page }) => {
  const docs = readFileSync(new URL("../../docs/own-ui.md", import.meta.url), "utf8");
  const [markup, script] = ["html", "js"].map(
    (language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(docs)[1],
  );
  const modules = {
    "@codemirror/search": "stock",
    "@codemirror/view": "cm",
    "codemirror-worker-search": "ours",
  };
  await page
    .locator("main")
    .evaluate((main, given) => main.insertAdjacentHTML("beforeend", given), markup);
  await page.addScriptTag({
    type: "module",
    content: script.replace(
      /import (\{[^}]*\}) from "(.*)";/g,
      (_, names, from) => `const ${names} = window.${modules[from]};`,
    ),
  });
  await page.locator("#find").fill("fish");
  await expect(page.locator("#count")).toHaveText("0 of 3");
  await expect(page.locator("#lines li")).toHaveText(["one fish", "red fish, blue fish"]);
  await page.locator("#find").press("Enter");
  await expect(page.locator("#count")).toHaveText("1 of 3");
  await page.locator("#last").click();
  await expect(page.locator("#count")).toHaveText("3 of 3");
  await expect(editor.marks).toHaveCount(3);
});
