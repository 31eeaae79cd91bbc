import { expect, expectAccessible, test } from "../support/fixtures.js";

const intersect = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

for (const [top, width] of [
  [true, 1280],
  [false, 1280],
  [true, 390],
  [false, 390],
]) {
  test(`completions cover and move nothing, with top: ${top} at ${width} px`, async ({
    editor,
    page,
  }) => {
    await page.setViewportSize({ width, height: 720 });
    await editor.search(`${top ? "" : "\n".repeat(60)}planet plant plane plaster plaza`, "p", {
      config: { top },
    });
    const before = await editor.replaceField.boundingBox();
    await page.keyboard.type("la");
    const list = page.getByRole("listbox");
    await expect(list).toBeVisible();
    expect(await editor.replaceField.boundingBox()).toEqual(before);
    const covered = [
      editor.field,
      editor.replaceField,
      editor.selected,
      editor.count,
      editor.button("replaceNext"),
      page.locator(".cm-scroller"),
    ];
    for (const part of covered)
      expect(intersect(await list.boundingBox(), await part.boundingBox())).toBe(false);
    await expectAccessible(page);
    for (let step = 0; step < 5; step++) {
      await page.keyboard.press("ArrowDown");
      await expect(page.getByRole("option", { selected: true })).toBeInViewport({ ratio: 0.9 });
    }
  });
}

/** Each entry is what one update put in the editor's live region, in place of what was there. */
async function mountListening(page, doc, makeExtension = () => []) {
  await page.evaluate(
    ([text, source]) => {
      const { cm } = window;
      window.said = [];
      const listener = cm.EditorView.updateListener.of(({ transactions }) => {
        const effects = transactions
          .flatMap((tr) => tr.effects)
          .filter((effect) => effect.is(cm.EditorView.announce));
        if (effects.length > 0) window.said.push(effects.map(({ value }) => value).join(" "));
      });
      window.mount({
        doc: text,
        extensions: [listener, new Function("cm", `return (${source})(cm)`)(cm)],
      });
    },
    [doc, String(makeExtension)],
  );
}

test("a replacement is announced together with the next match, and one is not many", async ({
  editor,
  page,
}) => {
  await mountListening(page, "cat\ncat");
  await editor.open();
  await page.keyboard.type("cat");
  await editor.button("replaceNext").click();
  await page.evaluate(() => window.ours.selectMatches(window.view));
  await editor.button("replaceAll").click();
  await editor.settled();
  expect(await page.evaluate(() => window.said)).toEqual([
    "replaced match on line 1. current match. cat on line 2.",
    "Selected 1 match.",
    "replaced 1 match.",
  ]);
});

test("a host's translation of the stock phrase serves for one match too", async ({
  editor,
  page,
}) => {
  await mountListening(page, "cat", (cm) =>
    cm.EditorState.phrases.of({ "replaced $ matches": "$ Treffer ersetzt" }),
  );
  await editor.open();
  await page.keyboard.type("cat");
  await editor.button("replaceAll").click();
  await expect(editor.bar).toContainText("1 Treffer ersetzt.");
});

for (const [name, filter, text, made] of [
  [
    "keeps one change and adds two",
    (cm) =>
      cm.EditorState.transactionFilter.of((tr) =>
        tr.docChanged
          ? {
              changes: [
                { from: 0, to: 2, insert: "X" },
                { from: 7, insert: "<" },
                { from: 8, insert: ">" },
              ],
            }
          : tr,
      ),
    "Xabab <.>",
    "1 match",
  ],
  [
    "joins two changes and drops one",
    (cm) =>
      cm.EditorState.transactionFilter.of((tr) =>
        tr.docChanged ? { changes: { from: 0, to: 4, insert: "XX" } } : tr,
      ),
    "XXab .",
    "2 matches",
  ],
  [
    "protects half of a match",
    (cm) => cm.EditorState.changeFilter.of(() => [0, 3]),
    "ababX .",
    "1 match",
  ],
]) {
  test(`the number replaced is true when a filter ${name}`, async ({ editor, page }) => {
    await mountListening(page, "ababab .", filter);
    await editor.open();
    await page.keyboard.type("ab");
    await editor.replaceField.fill("X");
    await editor.button("replaceAll").click();
    expect(await editor.text()).toBe(text);
    await expect(editor.bar).toContainText(
      `replaced ${made}. Left ${3 - parseInt(made)} that the editor did not allow`,
    );
  });
}

for (const opener of ["the key", "the stock command"]) {
  test(`${opener} moves find in selection to newly selected lines`, async ({ editor, page }) => {
    const line = "ab cd ab\n";
    await editor.search(line.repeat(30), "ab", { selection: [0, 8] });
    await editor.button("within").click();
    const reopenOn = async (anchor, head) => {
      await page.evaluate(
        (selection) => (window.view.dispatch({ selection }), window.view.focus()),
        { anchor, head },
      );
      if (opener === "the key") await editor.open();
      else await page.evaluate(() => window.stock.openSearchPanel(window.view));
    };
    for (const lines of [20, 2]) {
      await reopenOn(9, 9 * (lines + 1));
      await expect(editor.count).toHaveText(`${2 * lines} matches`);
      await expect(editor.field).toHaveValue("ab");
    }
    // A word is still something to look for.
    await reopenOn(12, 14);
    await expect(editor.field).toHaveValue("cd");
    await expect(editor.count).toHaveText("1 of 2");
  });
}

test("select all keeps the main selection on its match", async ({ editor, page }) => {
  await editor.search("ab ab ab", "ab");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Alt+Enter");
  expect(await editor.selection()).toEqual([3, 5]);
  expect(await page.evaluate(() => window.view.state.selection.ranges.length)).toBe(3);
});

test("the fields take the direction of their text, or of the page when empty", async ({
  editor,
  page,
}) => {
  await editor.search("שלום hello", "שלום");
  await editor.replaceField.fill("سلام");
  for (const field of [editor.field, editor.replaceField])
    await expect(field).toHaveCSS("direction", "rtl");
  await page.evaluate(() => (document.dir = "rtl"));
  await editor.field.fill("hello");
  await editor.replaceField.fill("");
  await expect(editor.field).toHaveCSS("direction", "ltr");
  await expect(editor.replaceField).toHaveCSS("direction", "rtl");
});

/** A collaborator's edit lands each time that the worker is asked, so the text never stands still. */
async function replaceAllWhileTyping(editor, query, position) {
  await editor.page.evaluate(
    ([{ vetted, ...spec }, from]) => {
      const { view } = window;
      window.beforePost(({ name }) => {
        if (name !== "replaceAll") return;
        queueMicrotask(() => view.dispatch({ changes: { from, insert: " " } }));
      });
      const test = vetted
        ? (_text, state, _from, to) => state.sliceDoc(to, to + 1) === " "
        : undefined;
      window.setQuery({ ...spec, test, replace: "BAR" });
      window.ours.replaceAll(view);
    },
    [query, position],
  );
  return (await editor.text()).replace(/ +/g, " ");
}

for (const query of [
  { search: "foo(?= =)", regexp: true },
  { search: "foo(?=\\s*=)", regexp: true },
  { search: "(?<!\\w\\s*)foo(?![^\\n]*x)", regexp: true },
  { search: "foo", vetted: true },
]) {
  test(`replace all finishes while a collaborator types elsewhere: ${query.search}`, async ({
    editor,
  }) => {
    await editor.search(`notes: .\n${"foo = 1;\n".repeat(20)}`, "");
    expect(await replaceAllWhileTyping(editor, query, 6)).toBe(
      `notes: .\n${"BAR = 1;\n".repeat(20)}`,
    );
  });
}

test("it leaves only the match that the typing could undo, and says so until the person acts", async ({
  editor,
  page,
}) => {
  await editor.search("foo \n\n = 1;\nfoo = 2;", "");
  expect(await replaceAllWhileTyping(editor, { search: "foo(?=\\s*=)", regexp: true }, 6)).toBe(
    "foo \n\n = 1;\nBAR = 2;",
  );
  await page.evaluate(() => window.view.dispatch({ changes: { from: 0, insert: "more " } }));
  await editor.settled();
  await expect(editor.bar).toContainText("Left 1 because the text kept changing");
  await editor.field.press("Enter");
  await expect(editor.bar).not.toContainText("Left 1");
});
