import { expect, test } from "../support/fixtures.js";

test("replaces from the bar, one and then all", async ({ editor, page }) => {
  await editor.search("cat Cat CAT cat", "cat");
  await editor.replaceField.fill("dog");
  await page.keyboard.press("Enter");
  expect(await editor.text()).toBe("dog Cat CAT cat");
  await expect(editor.count).toHaveText("1 of 3");
  await page.keyboard.press("Alt+p");
  await editor.button("replaceAll").click();
  expect(await editor.text()).toBe("dog Dog DOG dog");
  await expect(editor.bar).toContainText("replaced 3 matches");
});

test("commands fired faster than the worker answers all take effect, each with its own query", async ({
  editor,
  page,
}) => {
  await editor.mount({ doc: "a a a a b b" });
  await page.evaluate(() => {
    const { view, ours } = window;
    window.setQuery({ search: "a", replace: "x" });
    for (const name of ["findNext", "replaceNext", "findNext", "replaceNext"]) ours[name](view);
    window.setQuery({ search: "b", replace: "a" });
    ours.replaceAll(view);
    window.setQuery({ search: "a", replace: "y" });
    ours.findPrevious(view);
    ours.replaceNext(view);
  });
  expect(await editor.text()).toBe("x y x a a a");
});

for (const delay of [0, 1, 2, 5, 20]) {
  test(`an edit ${delay} turns into a pending replace all moves no replacement`, async ({
    editor,
  }) => {
    const outcome = await editor.page.evaluate(async (turns) => {
      const { ours } = window;
      const view = window.mount({ doc: "keep old keep\n".repeat(150_000) });
      window.setQuery({ search: "o(l)d", replace: "$1ew", regexp: true });
      await ours.searchSettled(view);
      // The edit is made just after the worker has been sent a request, so an answer is under way.
      let pending = false;
      const edit = () => {
        pending = view.state.doc.line(2).text === "keep old keep";
        view.dispatch({
          changes: [
            { from: 0, insert: "old " },
            { from: 6, insert: "-" },
          ],
        });
      };
      let edited = false;
      window.beforePost(() => {
        if (edited || turns-- > 0) return;
        edited = true;
        queueMicrotask(edit);
      });
      ours.replaceAll(view);
      await ours.searchSettled(view);
      const [first, ...rest] = view.state.doc.toString().trimEnd().split("\n");
      return { pending, first, rest: [...new Set(rest)] };
    }, delay);
    expect(outcome.rest).toEqual(["keep lew keep"]);
    if (delay === 0) expect(outcome.pending).toBe(true);
    if (outcome.pending) expect(outcome.first).toBe("lew keep o-ld keep");
  });
}

test("under constant edits, replace all leaves what they touch and nothing else", async ({
  editor,
  page,
}) => {
  const text = await page.evaluate(async () => {
    const view = window.mount({ doc: "old,".repeat(50) });
    let edits = 0;
    window.beforePost(() => {
      if (view.state.doc.toString().includes("new")) return;
      queueMicrotask(() => view.dispatch({ changes: { from: 5 * edits++ + 1, insert: "-" } }));
    });
    window.setQuery({ search: "old", replace: "new" });
    window.ours.replaceAll(view);
    await window.ours.searchSettled(view);
    return view.state.doc.toString();
  });
  expect(text).toMatch(/^(o-ld,){4,}(new,)+$/);
  expect(text.split(",").length).toBe(51);
  expect((await editor.settled()).count).toBe(0);
});

test("a pending replacement takes the match that was selected, not a later selection", async ({
  editor,
  page,
}) => {
  await editor.mount({ doc: "ab ab ab", selection: [0, 2] });
  await page.evaluate(() => {
    window.setQuery({ search: "ab", replace: "x" });
    window.ours.replaceNext(window.view);
    window.view.dispatch({ selection: { anchor: 6, head: 8 } });
  });
  expect(await editor.text()).toBe("x ab ab");
  expect(await editor.selection()).toEqual([5, 7]);
});

test("an editor that turns read-only meanwhile is not changed", async ({ editor, page }) => {
  await editor.search("a a", "a");
  await page.evaluate(() => {
    const { view, cm } = window;
    window.ours.replaceAll(view);
    view.dispatch({
      effects: cm.StateEffect.appendConfig.of(cm.Prec.high(cm.EditorState.readOnly.of(true))),
    });
  });
  expect(await editor.text()).toBe("a a");
  await expect(editor.replaceField).toBeHidden();
});

test("says how many matches it left because they are part of a character", async ({ editor }) => {
  await editor.search("café cafe ﬁ café", "cafe");
  await editor.button("replaceAll").click();
  await expect(editor.bar).toContainText("Left 2 that matched only part of a character.");
});

test("\\n inserts the document's own line break", async ({ editor, page }) => {
  const text = await page.evaluate(async () => {
    const view = window.mount({
      doc: "a,b\r\nc",
      extensions: window.cm.EditorState.lineSeparator.of("\r\n"),
    });
    window.setQuery({ search: ",(b\\nc)", replace: "\\n$1", regexp: true });
    window.ours.replaceAll(view);
    await window.ours.searchSettled(view);
    return view.state.sliceDoc();
  });
  expect(text).toBe("a\r\nb\r\nc");
  expect(await editor.text()).toBe("a\nb\nc");
});

test("select all selects every match, and says when it reaches its limit", async ({
  editor,
  page,
}) => {
  const selections = () => page.evaluate(() => window.view.state.selection.ranges.length);
  await editor.search(`b b b\n${"a\n".repeat(10_500)}`, "b");
  await page.keyboard.press("Alt+Enter");
  await expect.poll(selections).toBe(3);
  await editor.field.fill("a");
  await editor.button("options").click();
  await editor.button("select").click();
  await expect(editor.bar).toContainText("Selected the first 10,000 of 10,500 matches");
  expect(await selections()).toBe(10_000);
});

test("find in selection shows its range, follows edits and bounds replace all", async ({
  editor,
  page,
}) => {
  await editor.mount({ doc: "ab ab ab ab", selection: [3, 8] });
  await editor.open();
  await page.keyboard.type("ab");
  await expect(editor.count).toHaveText("2 of 4");
  await page.keyboard.press("Alt+l");
  await expect(editor.count).toHaveText("1 of 2");
  await page.evaluate(() => window.view.dispatch({ changes: { from: 0, insert: "ab " } }));
  await expect(page.locator(".cm-search-scope")).toHaveText("ab ab");
  await editor.replaceField.fill("xab");
  await editor.button("replaceAll").click();
  expect(await editor.text()).toBe("ab ab xab xab ab");
  await expect(page.locator(".cm-search-scope")).toHaveText("xab xab");
  await editor.button("within").click();
  await expect(editor.count).toContainText("5");
});

test("a slow step before a replacement is not dropped when the query changes", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const view = window.mount({
      doc: `foo1 foo2\n${`${"x".repeat(1500)}\n`.repeat(600)}`,
      selection: [0, 4],
    });
    window.setQuery({ search: "\\w*()\\1foo\\d", regexp: true, replace: "BAR" });
    window.ours.findNext(view);
    window.ours.replaceNext(view);
    window.setQuery({ search: "other" });
  });
  expect((await editor.text()).slice(0, 9)).toBe("foo1 BAR\n");
});

test("under constant edits, a match is left if its lookahead may have changed", async ({
  editor,
  page,
}) => {
  await editor.search("foo = old\n".repeat(20), "");
  await page.evaluate(() => {
    const { view } = window;
    let line = 0;
    window.beforePost(({ name }) => {
      if (name !== "replaceAll") return;
      const { to } = view.state.doc.line(++line);
      queueMicrotask(() => view.dispatch({ changes: { from: to - 3, to, insert: "new" } }));
    });
    window.setQuery({ search: "foo(?= = old)", regexp: true, replace: "BAR" });
    window.ours.replaceAll(view);
  });
  expect(await editor.text()).toMatch(/^(foo = new\n)+(BAR = old\n)+$/);
  await expect(editor.bar).toContainText("because the text kept changing");
});

test("what the host's filter refuses is not reported as replaced", async ({ editor, page }) => {
  await page.evaluate(
    () =>
      void window.mount({
        doc: "foo foo foo",
        extensions: window.cm.EditorState.changeFilter.of(() => [0, 3]),
      }),
  );
  await editor.open();
  await page.keyboard.type("foo");
  await page.keyboard.press("ControlOrMeta+Alt+Enter");
  expect(await editor.text()).toBe("foo  ");
  await expect(editor.bar).toContainText("replaced 2 matches");
});

test("the key for replace all first shows a replace row that is folded away", async ({
  editor,
}) => {
  await editor.search("foo", "foo");
  await editor.button("toggleReplace").click();
  await editor.field.press("ControlOrMeta+Alt+Enter");
  await expect(editor.replaceField).toBeVisible();
  expect(await editor.text()).toBe("foo");
});

test("find in selection ends with the bar, but a host's ranges stay", async ({ editor, page }) => {
  await editor.search("ab ab", "ab", { selection: [0, 2] });
  for (const [narrow, afterwards] of [
    [() => editor.button("within").click(), 2],
    [
      () =>
        page.evaluate(() => window.setQuery({ search: "ab" }, { within: [{ from: 0, to: 2 }] })),
      1,
    ],
  ]) {
    await narrow();
    await expect(editor.count).toHaveText("1 of 1");
    await editor.field.press("Escape");
    await editor.open();
    await expect(editor.count).toHaveText(`1 of ${afterwards}`);
  }
});

test("a replacement whose listener sets a new state leaves that one alone", async ({
  editor,
  page,
}) => {
  await page.evaluate(async () => {
    const { cm, ours } = window;
    const swap = cm.EditorView.updateListener.of(
      ({ docChanged, view }) => docChanged && view.setState(window.stateFor({ doc: "other cat" })),
    );
    const view = window.mount({ doc: "cat cat", selection: [0, 3], extensions: swap });
    window.setQuery({ search: "cat", replace: "dog" });
    ours.replaceNext(view);
    await ours.searchSettled(view);
  });
  expect([await editor.text(), await editor.selection()]).toEqual(["other cat", [0, 0]]);
});

for (const [what, act, expected] of [
  ["typed", (keyboard) => keyboard.type("dog"), "dogs dogs dogs"],
  ["deleted", (keyboard) => keyboard.press("Backspace"), "s s s"],
  ["moved", (keyboard) => keyboard.press("ArrowRight"), "cats cats cats"],
  [
    "undone",
    (keyboard) => keyboard.type("x").then(() => keyboard.press("ControlOrMeta+z")),
    "s s s",
  ],
]) {
  test(`what is ${what} before select all has its answer goes to every match`, async ({
    editor,
    page,
  }) => {
    await editor.search("cat cat cat", "cat");
    await page.evaluate(() => window.holdPosts(({ name }) => name === "matches"));
    await page.keyboard.press("Alt+Enter");
    await act(page.keyboard);
    await expect(page.locator(".cm-line")).toHaveText("cat cat cat");
    await page.evaluate(() => window.release());
    await expect(page.locator(".cm-content")).toBeFocused();
    await page.keyboard.type("s");
    expect(await editor.text()).toBe(expected);
  });
}
