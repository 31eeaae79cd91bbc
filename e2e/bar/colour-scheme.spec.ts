import { expect, test } from "../support/fixtures.js";

for (const [scheme, pageScheme] of [
  ["dark", "light"],
  ["light", "dark"],
]) {
  test(`native controls are ${scheme} in a ${scheme} editor on a ${pageScheme} page`, async ({
    editor,
    page,
  }) => {
    await page.addStyleTag({ content: `:root { color-scheme: ${pageScheme} }` });
    await page.evaluate((dark) => {
      const extensions = window.cm.EditorView.theme(
        { "&": { background: dark ? "#222" : "#fff" } },
        { dark },
      );
      window.mount({ doc: "cat", extensions, config: { statistics: true, results: true } });
    }, scheme === "dark");
    await editor.open();
    for (const panel of [editor.bar, editor.stats, page.locator(".cm-search-results")])
      await expect(panel.locator("select").first()).toHaveCSS("color-scheme", scheme);
  });
}
