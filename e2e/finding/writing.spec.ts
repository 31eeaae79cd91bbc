// Text as people write it: the options for it, and what the bar offers.
import { expect, expectAccessible, test } from "../support/fixtures.js";

test("the menu ignores typography and spacing, but not for a regexp", async ({ editor }) => {
  await editor.search("we’re\n  here, we're here, we'rehere", "we're here");
  await expect(editor.count).toHaveText("1 of 1");
  await editor.choose("ignoreTypography");
  await editor.choose("spacing", "any");
  await expect(editor.count).toHaveText("1 of 2");
  await expect(editor.button("re")).toBeDisabled();
  await editor.choose("spacing", "none");
  await expect(editor.count).toHaveText("1 of 3");
  await editor.choose("ignoreTypography", false);
  await editor.choose("spacing", "exact");
  await expect(editor.button("options")).not.toHaveClass(/changed/);
  await editor.button("re").click();
  await expect(editor.page.locator("[name=spacing]")).toBeDisabled();
});

test("a query that finds nothing is offered what would, and one click takes it", async ({
  editor,
  page,
}) => {
  await editor.search("L’Été\nest là. l’été  est", "l'ete est", {
    config: { caseSensitive: true },
  });
  await expect(editor.button("loosen")).toHaveText(
    "Ignore accents, typography, spacing to find 1 match",
  );
  await expectAccessible(page);
  await editor.button("loosen").click();
  await expect(editor.count).toHaveText("1 of 1");
  await expect(editor.field).toBeFocused();
  await expect(editor.button("loosen")).toHaveCount(0);
  await editor.field.fill("EST");
  await page.getByRole("button", { name: "Ignore case to find 2 matches" }).click();
  await expect(editor.button("case")).toHaveAttribute("aria-pressed", "false");
  await expect(editor.count).toHaveText("1 of 2");
});

test("the bar shows what the match would become, and offers the extended forms", async ({
  editor,
  page,
}) => {
  const preview = page.locator(".cm-search-preview > span");
  await editor.search("user_name <b>_x", "(\\S+)_(\\w+)", { config: { regexp: true } });
  await editor.replaceField.fill("plain");
  await expect(preview).toHaveText("user_name → plain");
  await editor.replaceField.fill("$$0 \\\\1");
  await expect(preview).toHaveText("user_name → $0 \\1");
  await expect(editor.button("extend")).toBeHidden();
  await editor.replaceField.fill("\\U$1\\E.\\2");
  await expect(preview).toHaveText("user_name → \\Uuser\\E.\\2");
  await expectAccessible(page);
  await editor.button("extend").click();
  await expect(preview).toHaveText("user_name → USER.name");
  await page.keyboard.press("Enter");
  await expect(preview).toHaveText("<b>_x → <B>.x");
  expect(await editor.text()).toBe("USER.name <b>_x");
  await editor.button("toggleReplace").click();
  await expect(preview).toBeHidden();
});

for (const [doc, query, expected] of [
  ["a,b\r\nc", { search: ",", replace: "\\r\\n" }, ["a", "b", "c"]],
  ["a\nb\r\nc", { search: "[^]+", replace: "<$&>", regexp: true }, ["<a\nb", "c>"]],
  [
    "a\nb\r\nc",
    { search: "(a\\s)(?<n>b\\s)", replace: "$<n>\\n$1$1", regexp: true },
    ["b", "", "a\na\nc"],
  ],
]) {
  test(`with CRLF as the separator, ${query.replace} keeps breaks and line feeds apart`, async ({
    editor,
  }) => {
    const lines = await editor.page.evaluate(
      async ([text, spec]) => {
        const view = window.mount({
          doc: text,
          extensions: window.cm.EditorState.lineSeparator.of("\r\n"),
        });
        window.setQuery(spec);
        window.ours.replaceAll(view);
        await window.ours.searchSettled(view);
        return view.state.doc.toJSON();
      },
      [doc, query],
    );
    expect(lines).toEqual(expected);
  });
}
