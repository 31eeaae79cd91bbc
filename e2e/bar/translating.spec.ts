import { expect, test } from "../support/fixtures.js";

/** An editor whose host translates every phrase, by putting it in brackets. */
function mountTranslated(page, doc) {
  return page.evaluate((text) => {
    const { cm } = window;
    const everything = new Proxy(
      {},
      {
        getOwnPropertyDescriptor: () => ({ configurable: true }),
        get: (_, phrase) => `«${String(phrase)}»`,
      },
    );
    const extensions = cm.EditorState.phrases.of(everything);
    window.mount({ doc: text, extensions, config: { statistics: true, results: true } });
  }, doc);
}

/** Words in the panels, their labels and their tooltips that have not been through the host's phrases. */
const untranslated = (page) =>
  page.evaluate(() => {
    const texts = [];
    for (const element of document.querySelectorAll(
      ":is(.cm-search-bar, .cm-search-results, .cm-search-stats) *",
    )) {
      for (const name of ["aria-label", "title", "placeholder"])
        texts.push(element.getAttribute(name) ?? "");
      for (const node of element.childNodes) if (node.nodeType === 3) texts.push(node.data);
    }
    const outside = (text) =>
      /«[^«»]*»/.test(text) ? outside(text.replace(/«[^«»]*»/g, "")) : text;
    // The names of keys, languages and formats are the same everywhere.
    const NAMES =
      /\b(?:Ctrl|Cmd|Alt|Shift|Enter|Escape|WebAssembly|Wasm|TypeScript|RegExp|CSV|JSON)\b/g;
    return [...new Set(texts.filter((text) => /[a-z]{3}/i.test(outside(text).replace(NAMES, ""))))];
  });

test("every text of the bar, the list and the side panel can be translated", async ({
  editor,
  page,
}) => {
  await mountTranslated(page, "12 123 1234\n".repeat(50));
  await editor.open();
  await page.keyboard.type("123");
  await expect(page.locator("[data-honour=fastest]").first()).toBeVisible();
  expect(await untranslated(page)).toEqual([]);
  await page.getByLabel("Matcher to shade").selectOption("kmp");
  await expect(editor.button("csv")).toBeEnabled();
  expect(await untranslated(page)).toEqual([]);
  for (const tab of ["Growth", "Trace"]) {
    await page.getByRole("tab", { name: tab }).click();
    await expect(page.locator(".cm-search-chart text, .cm-search-table td").first()).toBeVisible();
    expect(await untranslated(page)).toEqual([]);
  }
  for (const [query, options, path] of [
    [{ search: "1(?=2+3)", regexp: true }, {}, "Finite automaton"],
    [{ search: "(1)\\1", regexp: true }, {}, "browser"],
    [{ search: "1 2" }, { anyTerm: true }, "Aho-Corasick"],
    [{ search: "1234" }, { anyTerm: false, maxErrors: 1 }, "Myers"],
    [{ search: "1234" }, { maxErrors: 0, minFragment: 3 }, "uffix"],
  ]) {
    await page.evaluate((args) => window.setQuery(...args), [query, options]);
    await expect(page.locator(".cm-search-path")).toContainText(path);
    expect(await untranslated(page)).toEqual([]);
  }
});

test("the worker's refusals are translated part by part, and the pattern in them is not", async ({
  editor,
  page,
}) => {
  await mountTranslated(page, "a");
  await editor.open();
  for (const [query, options, message] of [
    [{ search: "a(", regexp: true }, {}, "«Invalid regular expression: «Unterminated group».»"],
    [
      { search: "a++", regexp: true },
      {},
      /^«The «possessive repeat» \+ at character 3 is not supported. «Leave out.*».»$/,
    ],
    [
      { search: "a" },
      { maxErrors: 2000 },
      '««The option "maxErrors"» has 2,000 «errors»; the limit is 100.»',
    ],
  ]) {
    await page.evaluate((args) => window.setQuery(...args), [query, options]);
    await expect(page.getByRole("alert")).toHaveText(message);
  }
});

for (const [language, total, typed] of [
  ["de", "1.200", "1.100"],
  ["ar-EG", "١٬٢٠٠", "١٬١٠٠"],
  ["not a language", "1,200", "1,100"],
])
  test(`numbers are written and read as in "${language}"`, async ({ editor, page }) => {
    await page.evaluate((lang) => (document.documentElement.lang = lang), language);
    await editor.search("a".repeat(1200), "a");
    await expect(editor.count).toContainText(`of ${total}`);
    await page.locator(".cm-search-offers").waitFor({ state: "attached" });
    await editor.count.click();
    await page.keyboard.type(`${typed}\n`);
    await expect(editor.count).toHaveText(`${typed} of ${total}`);
  });
