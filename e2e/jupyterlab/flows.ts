// The example extension in a real JupyterLab.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@playwright/test";
import { measureContrast } from "../support/contrast.js";
import { Editor } from "../support/fixtures.js";

const { JUPYTER_URL, JUPYTER_TOKEN, JUPYTER_FILES, JUPYTERLAB_SETTINGS_DIR } = process.env;

const MARKDOWN = 150;
const SOURCES = Array.from({ length: 300 }, (_, index) => {
  if (index === MARKDOWN) return "# Notes\nA needle in some value of *Markdown*.";
  return `value_${index} = ${index}\nprint(${[2, 280].includes(index) ? '"needle"' : index})`;
});

function notebookOf(sources) {
  const cells = sources.map((source, index) => ({
    id: `cell-${index}`,
    metadata: {},
    source,
    ...(index === MARKDOWN
      ? { cell_type: "markdown" }
      : { cell_type: "code", outputs: [], execution_count: null }),
  }));
  return JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 });
}

async function launch(page, theme, windowingMode) {
  for (const [plugin, settings] of Object.entries({
    "apputils-extension/themes": { theme: `JupyterLab ${theme}` },
    "apputils-extension/notification": { fetchNews: "false", checkForUpdates: false },
    "notebook-extension/tracker": { windowingMode },
  })) {
    const path = join(JUPYTERLAB_SETTINGS_DIR, `@jupyterlab/${plugin}.jupyterlab-settings`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify(settings));
  }
  await page.goto(`${JUPYTER_URL}lab?reset&token=${JUPYTER_TOKEN}`);
  await expect(page.locator(".jp-Launcher")).toBeVisible();
  await expect(page.locator("#jupyterlab-splash")).toHaveCount(0);
  await expect(page.locator("body")).toHaveAttribute("data-jp-theme-name", `JupyterLab ${theme}`);
  return new Editor(page);
}

/** Opens a new file, with no kernel, and presses Mod-f in its text. */
async function openAndFind(editor, path, contents) {
  const { page } = editor;
  writeFileSync(join(JUPYTER_FILES, path), contents);
  await page.evaluate(async (file) => {
    const kernelPreference = { shouldStart: false, canStart: false };
    await window.jupyterapp.commands.execute("docmanager:open", { path: file, kernelPreference });
  }, path);
  await page.locator(".jp-Document:not(.lm-mod-hidden) .cm-line", { hasText: "value_0" }).click();
  await page.keyboard.press("Home");
  await page.keyboard.press("ControlOrMeta+f");
  await expect(editor.field).toBeFocused();
}

const sourcesIn = (page) =>
  page.evaluate(() =>
    window.jupyterapp.shell.currentWidget.model.sharedModel.cells.map((cell) => cell.getSource()),
  );

async function expectReadable(page) {
  await expect.poll(async () => (await page.evaluate(measureContrast)).faint).toEqual([]);
  expect((await page.evaluate(measureContrast)).measured).toBeGreaterThan(10);
}

for (const [theme, mode] of [
  ["Light", "contentVisibility"],
  ["Dark", "full"],
  ["Dark", "contentVisibility"],
  ["Light", "full"],
])
  test(`a notebook of 300 cells, in the ${theme} theme with ${mode} windowing`, async ({
    page,
  }, info) => {
    const editor = await launch(page, theme, mode);
    const path = `${theme}-${mode}.ipynb`;
    // JupyterLab builds editors in idle time. With none, replace all is sure to meet cells that lack one.
    await page.evaluate(() => {
      const { requestIdleCallback } = window;
      const waiting = [];
      window.requestIdleCallback = (...call) => waiting.push(call);
      window.becomeIdle = () => {
        window.requestIdleCallback = requestIdleCallback;
        for (const call of waiting.splice(0)) window.requestIdleCallback(...call);
      };
    });
    await openAndFind(editor, path, notebookOf(SOURCES));

    await test.step("replace all straight after opening, and undo", async () => {
      await page.keyboard.type("value");
      await page.keyboard.press("Tab");
      await page.keyboard.type("result");
      const unbuilt = await page.evaluate(
        () =>
          window.jupyterapp.shell.currentWidget.content.widgets.filter((cell) => !cell.editor)
            .length,
      );
      expect(unbuilt).toBeGreaterThan(100);
      await page.keyboard.press("ControlOrMeta+Alt+Enter");
      await expect(editor.bar).toContainText("replaced 300 matches.");
      expect(await sourcesIn(page)).toEqual(
        SOURCES.map((source) => source.replace("value", "result")),
      );
      await page.keyboard.press("ControlOrMeta+z");
      await expect.poll(() => sourcesIn(page)).toEqual(SOURCES);
    });

    await test.step("step into rendered Markdown, and to a far cell", async () => {
      await page.keyboard.press("Shift+Tab");
      await page.keyboard.type("needle");
      for (const [number, around] of [
        [1, "value_2 "],
        [2, "# Notes"],
        [3, "value_280"],
      ]) {
        if (number > 1) await page.keyboard.press("Enter");
        // Only full windowing builds a cell because it is scrolled to.
        if (number > 1 && mode !== "full") await page.evaluate(() => window.becomeIdle());
        await expect(editor.count).toHaveText(`${number} of 3`);
        await expect(
          page.locator(".cm-content", { hasText: around }).locator(editor.selected),
        ).toBeInViewport();
        await expect(editor.field).toBeFocused();
      }
    });

    await test.step("replace all again, save, and undo", async () => {
      await editor.field.fill("value");
      await editor.replaceField.fill("values");
      await page.evaluate(() => window.becomeIdle());
      await page.keyboard.press("ControlOrMeta+Alt+Enter");
      const replaced = SOURCES.map((source) => source.replace("value", "values"));
      await expect(editor.bar).toContainText("replaced 300 matches.");
      expect(await sourcesIn(page)).toEqual(replaced);
      await page.keyboard.press("ControlOrMeta+s");
      const saved = () => readFileSync(join(JUPYTER_FILES, path), "utf8");
      await expect.poll(saved).toContain("values_299");
      await page.keyboard.press("ControlOrMeta+z");
      await expect.poll(() => sourcesIn(page)).toEqual(SOURCES);
    });

    await test.step("the list and the menu are readable", async () => {
      await editor.field.fill("needle");
      await page.keyboard.press("ControlOrMeta+Alt+o");
      await expect(page.locator(".cm-search-heading b")).toHaveText([
        "Cell 3",
        "Cell 151",
        "Cell 281",
      ]);
      await page.locator("[data-line]", { hasText: "Markdown" }).click();
      await expect(page.locator(".jp-MarkdownCell").locator(editor.selected)).toBeInViewport();
      await editor.bar.locator("[name=options]").click();
      // JupyterLab's CodeMirror is older than ours, and reads some selectors differently.
      await expect(page.locator(".cm-search-menu")).toHaveCSS("width", "288px");
      await expectReadable(page);
      await page.screenshot({ path: info.outputPath("notebook.png") });
    });
  });

test("the file editor finds, replaces and undoes, and follows a change of theme", async ({
  page,
}, info) => {
  const editor = await launch(page, "Light", "full");
  const text = SOURCES.join("\n");
  const present = () =>
    page.evaluate(() => window.jupyterapp.shell.currentWidget.context.model.toString());
  await openAndFind(editor, "script.py", text);
  await page.keyboard.type("needle\n");
  await expect(editor.count).toHaveText("2 of 3");
  await expect(editor.selected).toBeInViewport();
  await page.keyboard.press("Tab");
  await page.keyboard.type("pin");
  await page.keyboard.press("ControlOrMeta+Alt+Enter");
  await expect.poll(present).toBe(text.replaceAll("needle", "pin"));
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(present).toBe(text);
  await editor.bar.locator("[name=statistics]").click();
  await expect(page.locator("[data-honour=fastest]").first()).toBeVisible();
  await expectReadable(page);
  await page.evaluate(() =>
    window.jupyterapp.commands.execute("apputils:change-theme", { theme: "JupyterLab Dark" }),
  );
  await expect(editor.stats).toHaveCSS("color-scheme", "dark");
  await expect(page.locator("#jupyterlab-splash")).toHaveCount(0);
  await expectReadable(page);
  await page.screenshot({ path: info.outputPath("file.png") });
});
