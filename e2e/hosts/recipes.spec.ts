// Runs the files of docs/recipes.md with the real packages.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { context } from "esbuild";
import { Editor, expect, test } from "../support/fixtures.js";

const project = join(import.meta.dirname, "../..");
const PAGE =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><main></main><script type="module" src="recipes.js"></script>';

let root, bundler, address;

test.describe.configure({ mode: "default" });

test.beforeAll(async () => {
  root = mkdtempSync(join(tmpdir(), "search-recipes-"));
  symlinkSync(join(project, "node_modules"), join(root, "node_modules"));
  const recipes = readFileSync(join(project, "docs/recipes.md"), "utf8");
  for (const [, code, name] of recipes.matchAll(/^```jsx?\n(\/\/ (\S+)\n[^]*?)^```$/gm))
    writeFileSync(join(root, name), code);
  cpSync(join(project, "e2e/host/recipes.ts"), join(root, "recipes.ts"));
  writeFileSync(join(root, "index.html"), PAGE);
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  bundler = await context({
    entryPoints: [join(root, "recipes.ts")],
    alias: { "codemirror-worker-search": join(project, "dist/index.js") },
    outdir: root,
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    jsx: "automatic",
  });
  const { port } = await bundler.serve({ servedir: root, host: "127.0.0.1", port: 0 });
  address = `http://127.0.0.1:${port}`;
});

test.afterAll(async () => {
  await bundler?.dispose();
  rmSync(root, { recursive: true, force: true });
});

async function visit(page, host) {
  await page.goto(`${address}/?${host}`);
  return new Editor(page);
}

async function search(editor, keys) {
  await editor.page.locator(".cm-content").last().press("ControlOrMeta+f");
  await editor.type(keys);
}

const textIn = (page) => page.locator(".cm-content");

test.describe("@slow", () => {
  test("React: replace all and its undo reach the component's state", async ({ page }) => {
    const editor = await visit(page, "react");
    await search(editor, "cat\tdog");
    await editor.button("replaceAll").click();
    await expect.poll(() => page.evaluate(() => window.value)).toBe("one dog, two dogs");
    await editor.button("undo").click();
    await expect.poll(() => page.evaluate(() => window.value)).toBe("one cat, two cats");
    await expect(editor.count).toContainText("2");
  });

  test("Vue: the extension and the view are in data(), and the worker ends with the app", async ({
    page,
  }) => {
    const editor = await visit(page, "vue");
    await search(editor, "cat");
    await expect(editor.count).toHaveText("1 of 2");
    await page.getByRole("button", { name: "Go on" }).click();
    await expect(editor.count).toHaveText("2 of 2");
    await editor.replaceField.fill("dog");
    await editor.button("replaceAll").click();
    await expect.poll(() => page.evaluate(() => window.vm.text)).toBe("one dog, two dogs");
    await page.evaluate(() => window.vm.view.destroy());
    await expect.poll(() => page.workers().length).toBe(0);
  });

  test("Vue: every export takes a view from a ref, in a group from a ref", async ({ page }) => {
    const editor = await visit(page, "refs");
    const answers = await page.evaluate(async () => {
      const { ours, stock } = window;
      const view = window.viewRef.value;
      ours.openReplacePanel(view);
      view.dispatch({
        effects: stock.setSearchQuery.of(new stock.SearchQuery({ search: "cat", replace: "dog" })),
      });
      for (const name of [
        "findNext",
        "findPrevious",
        "findPrevious",
        "toggleStatistics",
        "toggleStatistics",
      ])
        ours[name](view);
      ours.goToMatch(view, 2);
      const answers = [
        (await ours.searchSettled(view)).current,
        (await ours.findMatches(view)).length,
        (await ours.findLines(view)).total,
        (await ours.searchStatistics(view))[0].matches,
        ours.getSearchResults(view.state).count,
      ];
      ours.toggleResults(view);
      ours.focusResults(view);
      return answers;
    });
    expect(answers).toEqual([2, 2, 1, 2, 2]);
    await expect(page.locator(".cm-search-rows")).toBeFocused();
    await page.evaluate(() => window.ours.replaceAll(window.viewRef.value));
    await expect(textIn(page)).toHaveText(["one dog, two dogs", "a dog"]);
    await editor.field.fill("dog");
    await expect(editor.count).toContainText("of 3");
  });

  test("a merge view: a match among collapsed lines is uncovered on both sides, and typed over", async ({
    page,
  }) => {
    const editor = await visit(page, "merge");
    await search(editor, "needle");
    await expect(editor.count).toHaveText("2 of 2");
    await expect(editor.selected).toBeInViewport();
    await expect(editor.marks).toHaveText(["needle", "needle"]);
    const lane = await page.locator(".cm-search-marks").last().boundingBox();
    const box = await page.locator(".cm-mergeView").boundingBox();
    expect(lane.y).toBeGreaterThanOrEqual(box.y);
    expect(lane.y + lane.height).toBeCloseTo(box.y + box.height, -1);
    await expect(page.locator(".cm-search-pointer").last()).toBeInViewport();
    await page.keyboard.press("Escape");
    await page.keyboard.type("pin");
    expect(await page.evaluate(() => window.merge.b.state.doc.line(202).text)).toBe("a pin");
  });

  test("a unified merge view uncovers too, and its deleted text is not searched", async ({
    page,
  }) => {
    const editor = await visit(page, "unified");
    await search(editor, "needle");
    await expect(editor.selected).toBeInViewport();
    await editor.field.fill("line 400");
    await expect(editor.count).toHaveText("No results");
  });

  test("a Radix dialog: Escape closes the menu, the list, the bar, and only then the dialog", async ({
    page,
  }) => {
    const editor = await visit(page, "dialog");
    await page.getByRole("button", { name: "Edit" }).click();
    await search(editor, "cat");
    const [dialog, menu] = [page.getByRole("dialog"), page.locator(".cm-search-menu")];
    await editor.button("results").click();
    await editor.button("options").click();
    const outer = await page.locator(".cm-editor").boundingBox();
    await page.keyboard.press("Escape");
    await expect(menu).toBeHidden();
    await page.locator(".cm-search-rows").press("Escape");
    await expect(page.locator(".cm-search-rows")).toHaveCount(0);
    await editor.button("options").click();
    expect((await menu.boundingBox()).y).toBeGreaterThanOrEqual(outer.y);
    expect((await menu.boundingBox()).height).toBeLessThan(outer.height);
    await page.keyboard.press("Escape");
    for (const place of [editor.field, textIn(page)]) {
      await textIn(page).press("ControlOrMeta+f");
      await place.press("Escape");
      await expect(editor.bar).toHaveCount(0);
      await expect(dialog).toBeVisible();
    }
    await page.keyboard.press("Escape");
    await expect(dialog).toHaveCount(0);
  });

  test("the history outlives a reload, and damaged storage is ignored", async ({ page }) => {
    const editor = await visit(page, "history");
    await page.evaluate(() => localStorage.setItem("search-history", "{not json"));
    await search(editor, "cat\tdog\n");
    await page.reload();
    await search(editor, "");
    await page.keyboard.press("ArrowUp");
    await expect(editor.count).toHaveText("1 of 2");
    await editor.replaceField.press("ArrowUp");
    await expect(editor.replaceField).toHaveValue("dog");
  });

  test("the find-only bar has one row", async ({ page }) => {
    const editor = await visit(page, "findOnly");
    await search(editor, "cat");
    await expect(editor.count).toHaveText("1 of 2");
    const names = await editor.bar
      .locator("[name]:visible")
      .evaluateAll((all) => all.map(({ name }) => name));
    expect(names).toEqual(["search", "case", "word", "re", "prev", "next", "close"]);
    expect((await editor.bar.boundingBox()).height).toBeLessThan(42);
  });

  test("under Yjs, replace all and its undo reach the collaborator, whose edit stays", async ({
    page,
  }) => {
    const editor = await visit(page, "yjs");
    const theirs = () => page.evaluate(() => String(window.theirs));
    await search(editor, "cat\tdog");
    await editor.button("replaceAll").click();
    await expect.poll(theirs).toBe("one dog, two dogs");
    await editor.button("undo").click();
    await expect.poll(theirs).toBe("one cat, two cats");
    await editor.button("replaceAll").click();
    await expect.poll(theirs).toBe("one dog, two dogs");
    await page.evaluate(() => window.theirs.insert(0, "> "));
    await page.keyboard.press("ControlOrMeta+z");
    await expect.poll(theirs).toBe("> one cat, two cats");
    await expect(textIn(page)).toHaveText("> one cat, two cats");
  });

  test("a host's own Playwright test passes", async ({ launchOptions }) => {
    const config = { use: { baseURL: address, launchOptions }, repeatEach: 3, workers: 1 };
    writeFileSync(join(root, "playwright.config.js"), `export default ${JSON.stringify(config)};`);
    // Without this run's variables, which would have it take itself for one of this run's workers.
    const env = { PATH: process.env.PATH, HOME: process.env.HOME };
    const playwright = join(project, "node_modules/.bin/playwright");
    const { stdout } = await promisify(execFile)(playwright, ["test"], { cwd: root, env });
    expect(stdout).toContain("3 passed");
  });
});
