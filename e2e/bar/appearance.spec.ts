// The panels under other people's themes and style sheets.
import { createRequire } from "node:module";
import { measureContrast } from "../support/contrast.js";
import { expect, test } from "../support/fixtures.js";

const sheetOf = (path) => ({ path: createRequire(import.meta.url).resolve(path) });
const SHEETS = {
  Pico: sheetOf("@picocss/pico/css/pico.css"),
  Bootstrap: sheetOf("bootstrap/dist/css/bootstrap.css"),
};

const DARK_EDITOR = ".cm-editor { background: #151515; color: #eee }";
const HOSTS = {
  light: {},
  "One Dark": { theme: "oneDark", scheme: "dark" },
  "a dark editor by CSS": { css: DARK_EDITOR, scheme: "dark" },
  "a dark page by CSS": {
    css: "body { background: oklch(0.2 0.02 260); color: #ddd }",
    scheme: "dark",
  },
  "a dark page by color-scheme": { css: ":root { color-scheme: dark }", scheme: "dark" },
  "dark, with faint panels of its own": {
    css: `${DARK_EDITOR} .cm-panels { background: #616161 !important; color: #ffffff8a !important }`,
    scheme: "dark",
  },
  "light, with dark panels and our colours set to suit them": {
    css: ".cm-editor { --cm-search-surface: #222 !important } .cm-panels { background: #111 !important; color: #fff !important }",
    scheme: "dark",
  },
};

async function openAll(editor, theme) {
  const { page } = editor;
  await page.setViewportSize({ width: 1100, height: 900 });
  await page.evaluate((name) => {
    const { cm } = window;
    const doc = "the cat sat\non the mat\nand a catalogue of cats\n".repeat(30);
    const extensions = [cm.basicSetup, name ? cm[name] : []];
    window.mount({ doc, extensions, config: { top: true, statistics: true, results: true } });
  }, theme);
  await editor.open();
  await page.keyboard.type("cat");
  await expect(page.locator(".cm-search-suggestions li").first()).toBeVisible();
  await expect(page.locator("[data-honour=fastest]").first()).toBeVisible();
  await expect(page.locator(".cm-search-summary")).toHaveText("60 lines");
}

async function expectReadable(page, least = 20) {
  await expect.poll(async () => (await page.evaluate(measureContrast)).faint).toEqual([]);
  expect((await page.evaluate(measureContrast)).measured).toBeGreaterThan(least);
}

async function changeThemeWhileHidden({ way, frames, css }) {
  const { dom } = window.view;
  const parent = dom.parentElement;
  if (way === "removal") dom.remove();
  else parent.style[way] = way === "display" ? "none" : "hidden";
  window.themeSheet ??= document.head.appendChild(document.createElement("style"));
  window.themeSheet.textContent = css;
  // A host's layout code makes the browser take notice of the hiding at once.
  parent.getBoundingClientRect();
  for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
  if (way === "removal") parent.append(dom);
  else parent.style[way] = "";
}

for (const [name, { theme, css, scheme = "light" }] of Object.entries(HOSTS))
  test(`every text is readable in ${name}`, async ({ editor, page }) => {
    if (css) await page.addStyleTag({ content: css });
    await openAll(editor, theme);
    await expect(editor.field).toHaveCSS("color-scheme", scheme);
    await editor.button("case").click();
    await page.getByRole("button", { name: "Horspool", exact: true }).first().click();
    await editor.button("options").click();
    await expectReadable(page, 100);
    await page.keyboard.press("Escape");
    for (const tab of ["Growth", "Trace"]) {
      await page.getByRole("tab", { name: tab }).click();
      await expect(
        page.locator(".cm-search-chart text, .cm-search-table td").first(),
      ).toBeVisible();
      await expectReadable(page);
    }
    await editor.choose("anyTerm");
    await editor.replaceField.fill("dog");
    await expect(page.locator(".cm-search-legend li")).toBeVisible();
    await expectReadable(page);
    await editor.field.fill("no-such-text");
    await expect(editor.count).toHaveText("No results");
    await expectReadable(page, 10);
  });

test("the panels follow a theme that changes by CSS while they are open", async ({
  editor,
  page,
}) => {
  await openAll(editor);
  // As theme switchers do, to keep the page from fading.
  await page.addStyleTag({ content: "* { transition: none !important }" });
  const sheet = await page.addStyleTag({ content: DARK_EDITOR });
  for (const scheme of ["dark", "light"]) {
    for (const panel of [editor.bar, editor.stats, page.locator(".cm-search-results")])
      await expect(panel).toHaveCSS("color-scheme", scheme);
    await expectReadable(page);
    await sheet.evaluate((style) => style.remove());
  }
});

for (const way of ["display", "contentVisibility", "removal"])
  for (const frames of [0, 3])
    test(`the panels follow a theme that changes while the editor is hidden by ${way} for ${frames} frames`, async ({
      editor,
      page,
    }) => {
      await openAll(editor);
      // As a reset for reduced motion does.
      await page.addStyleTag({ content: "* { animation: none !important }" });
      for (const [css, scheme] of [
        [DARK_EDITOR, "dark"],
        ["", "light"],
      ]) {
        await page.evaluate(changeThemeWhileHidden, { way, frames, css });
        for (const panel of [editor.bar, editor.stats, page.locator(".cm-search-results")])
          await expect(panel).toHaveCSS("color-scheme", scheme);
        await expectReadable(page);
      }
    });

test("following the theme sends the host no events of animations or transitions", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.heard = [];
    for (const kind of ["animation", "transition"])
      for (const stage of ["run", "start", "end", "cancel"])
        document.body.addEventListener(kind + stage, ({ type }) => window.heard.push(type));
  });
  await editor.mount({ doc: "cat" });
  await editor.open();
  await page.addStyleTag({ content: DARK_EDITOR });
  await expect(editor.bar).toHaveCSS("color-scheme", "dark");
  expect(await page.evaluate(() => window.heard)).toEqual([]);
});

test("panels opened before a dark editor is in the page turn dark", async ({ editor, page }) => {
  await page.addStyleTag({ content: DARK_EDITOR });
  await editor.mount({ doc: "cat" });
  await page.evaluate(async () => {
    const { view, stock } = window;
    const parent = view.dom.parentElement;
    view.dom.remove();
    stock.openSearchPanel(view);
    await new Promise((resolve) => setTimeout(resolve, 100));
    parent.append(view.dom);
  });
  await expect(editor.bar).toHaveCSS("color-scheme", "dark");
});

test("a theme's own readable colours for panels are kept", async ({ editor, page }) => {
  await openAll(editor, "oneDark");
  await expect(editor.bar).toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
  await page.addStyleTag({ content: ".cm-search-count { color: rgb(255, 255, 0) }" });
  await expect(editor.count).toHaveCSS("color", "rgb(255, 255, 0)");
});

/** The size of each control, row and panel that shows, and its place in its panel. */
const layoutOf = (page) =>
  page.evaluate(() => {
    const panels = ".cm-search-bar, .cm-search-menu, .cm-search-results, .cm-search-stats";
    const parts =
      ":is(button, select, textarea, input, label, li, [role=option], [role=group], thead, .cm-search-title)";
    return (
      [...document.querySelectorAll(`:is(${panels}), :is(${panels}) ${parts}`)]
        // The matchers' rows are sorted by their times.
        .filter((element) => element.checkVisibility() && !element.closest("tbody"))
        .map((element) => {
          const { left, width, height } = element.getBoundingClientRect();
          const size = [left - element.closest(panels).getBoundingClientRect().left, width, height];
          return `${element.localName} ${element.name || element.className} ${size.map(Math.round)}`;
        })
    );
  });

for (const [name, sheet] of Object.entries(SHEETS))
  test(`${name} changes nothing in the layout`, async ({ editor, page }) => {
    await page.addStyleTag({
      content: ".cm-editor { width: 1000px; box-sizing: border-box !important }",
    });
    await openAll(editor);
    const withMenu = async () => {
      const closed = await layoutOf(page);
      await editor.button("options").click();
      const open = await layoutOf(page);
      await expectReadable(page);
      await page.keyboard.press("Escape");
      return [closed, open];
    };
    await editor.button("next").focus();
    const plain = await withMenu();
    await page.addStyleTag(sheet);
    expect(await withMenu()).toEqual(plain);
  });

test("under One Dark, code inside a match and its preview can be read", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { cm } = window;
    const doc = 'const a = "b"; // c\nlet d = /e/ + 1;';
    window.mount({
      doc,
      extensions: [cm.basicSetup, cm.javascript(), cm.oneDark],
      config: { regexp: true },
    });
  });
  await editor.open();
  await page.keyboard.type(".+");
  await expect(editor.count).toHaveText("1 of 2");
  for (const key of ["Shift", "Tab"]) {
    await page.keyboard.press(key);
    const { measured, faint } = await page.evaluate(
      measureContrast,
      ".cm-searchMatch, .cm-searchMatch *",
    );
    expect(faint).toEqual([]);
    expect(measured).toBeGreaterThan(5);
  }
});

test("in forced colours, matches and pressed toggles stand out", async ({ editor, page }) => {
  await page.emulateMedia({ forcedColors: "active" });
  await editor.search("cat cat", "cat", { config: { results: true, caseSensitive: true } });
  const backgroundOf = (locator) =>
    locator.evaluate((one) => getComputedStyle(one).backgroundColor);
  const [selected, other] = await editor.marks.all();
  const parts = [selected, other, page.locator("mark").first(), editor.button("case")];
  const colours = await Promise.all(parts.map(backgroundOf));
  for (const colour of colours) expect(colour).not.toMatch(/^rgba?\(255, 255, 255|^rgba.*, 0\)$/);
  expect(colours[0]).not.toBe(colours[1]);
  expect(await backgroundOf(editor.button("word"))).not.toBe(colours[3]);
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 700 } });

  test("the fields have 16 px type, and the buttons a finger's size", async ({ editor, page }) => {
    await editor.search("cat cat", "cat", { config: { results: true } });
    await editor.replaceField.fill("dog");
    await editor.button("replaceAll").tap();
    await expect(editor.button("undo")).toBeVisible();
    for (const field of [editor.field, editor.replaceField])
      await expect(field).toHaveCSS("font-size", "16px");
    const sizes = await page
      .locator(".cm-panels button:visible")
      .evaluateAll((all) => all.map((one) => Math.min(one.offsetWidth, one.offsetHeight)));
    expect(sizes.length).toBeGreaterThan(6);
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(44);
    await editor.button("undo").tap();
    expect(await editor.text()).toBe("cat cat");
  });
});
