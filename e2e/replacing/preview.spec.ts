// The preview of a replacement, at every match in view.
import fc from "fast-check";
import { expect, expectAccessible, test } from "../support/fixtures.js";
import { mountGroup, settled, texts } from "../support/group.js";
import { drawnIn, readPreview } from "../support/preview.js";

const contentOf = (page) => page.locator(".cm-content");
const expectDrawn = (locator, drawn) => expect.poll(() => drawnIn(locator)).toEqual(drawn);
const frames = (page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

test("it shows while the focus is in the replace row, or the pointer on Replace all", async ({
  editor,
  page,
}) => {
  await editor.search("cat and Cat", "cat");
  const content = contentOf(page);
  await expectDrawn(content, []);
  await page.keyboard.press("Tab");
  await expectDrawn(content, ["", ""]);
  await expect(editor.marks.first()).toHaveCSS("text-decoration-line", "line-through");
  await editor.type("dog\\t");
  await expectDrawn(content, ["dog⇥", "dog⇥"]);
  await editor.button("preserveCase").click();
  await expectDrawn(content, ["dog⇥", "Dog⇥"]);
  await expectAccessible(page);
  await editor.field.click();
  await expectDrawn(content, []);
  await expect(editor.marks.first()).toHaveCSS("text-decoration-line", "none");
  await editor.button("replaceAll").hover();
  await expectDrawn(content, ["dog⇥", "Dog⇥"]);
  await editor.button("next").hover();
  await expectDrawn(content, []);
  await editor.replaceField.focus();
  await expectDrawn(content, ["dog⇥", "Dog⇥"]);
  await page.keyboard.press("Escape");
  await editor.open();
  await expect(editor.marks).toHaveCount(2);
  await expectDrawn(content, []);
});

test("it is drawn and is not text, and a screen reader gets the selected match's", async ({
  editor,
  page,
}) => {
  await editor.search("Ada Byron\nAlan Turing", "(\\w+) (\\w+)", { config: { regexp: true } });
  await editor.replaceField.fill("$2, $1");
  await expectDrawn(contentOf(page), ["Byron, Ada", "Turing, Alan"]);
  expect(await contentOf(page).textContent()).toBe("Ada ByronAlan Turing");
  expect(await contentOf(page).ariaSnapshot()).not.toContain("Byron, Ada");
  await expect(editor.replaceField).toHaveAccessibleDescription("Ada Byron → Byron, Ada");
  expect((await page.locator(".cm-search-preview").boundingBox()).width).toBe(1);
});

test("a host can turn it off", async ({ editor, page }) => {
  await editor.search("cat", "cat", { config: { preview: false } });
  await editor.replaceField.fill("dog");
  await expect(editor.replaceField).toHaveAccessibleDescription("cat → dog");
  await expectDrawn(contentOf(page), []);
  await expect(editor.marks).toHaveCSS("text-decoration-line", "none");
});

test("a match that would be skipped looks so", async ({ editor, page }) => {
  await page.evaluate(() => {
    const extensions = window.cm.EditorState.changeFilter.of(() => [11, 13]);
    window.mount({ doc: "cafe café cafe", extensions, config: { results: true } });
  });
  await editor.open();
  await editor.type("cafe\tbar");
  await expectDrawn(contentOf(page), ["bar"]);
  for (const part of [contentOf(page), page.locator(".cm-search-results")])
    await expect(part.locator(".cm-searchMatch-skipped")).toHaveText(["café", "cafe"]);
  await page.keyboard.press("ControlOrMeta+Alt+Enter");
  expect(await editor.text()).toBe("bar café cafe");
});

test("it follows steps, edits and scrolling", async ({ editor, page }) => {
  const doc = Array.from({ length: 20_000 }, (_, index) => `id=${index}`).join("\n");
  await editor.search(doc, "id=(\\d+)", { config: { regexp: true } });
  await editor.type("\t#$1\n");
  await expect.poll(async () => (await drawnIn(contentOf(page))).slice(0, 2)).toEqual(["#1", "#2"]);
  await page.evaluate(() => window.view.dispatch({ changes: { from: 6, insert: "7" } }));
  await expect.poll(async () => (await drawnIn(contentOf(page)))[0]).toBe("#71");
  await page.evaluate(() => (window.view.scrollDOM.scrollTop = 1e9));
  await expect.poll(async () => (await drawnIn(contentOf(page))).at(-1)).toBe("#19999");
});

for (const [kind, replacement] of [
  ["plain text", "hippopotamus amphibius"],
  ["a regexp", "$&$&$&$&$&$&$&"],
])
  test(`the selected match of ${kind} stays where it is in wrapped prose`, async ({
    editor,
    page,
  }) => {
    await page.evaluate((regexp) => {
      const doc = `${"the cat sat on the mat and ".repeat(12)}\n`.repeat(200);
      const { EditorView } = window.cm;
      window.mount({
        doc,
        extensions: EditorView.lineWrapping,
        config: { regexp },
        selection: [30_000, 30_000],
      });
    }, kind === "a regexp");
    await editor.open();
    await editor.type("cat");
    await editor.settled();
    await frames(page);
    const topOf = async () => Math.round((await editor.selected.boundingBox()).y);
    const top = await topOf();
    await editor.type(`\t${replacement}`);
    await expect.poll(async () => (await drawnIn(contentOf(page)))[0]?.length).toBeGreaterThan(20);
    await frames(page);
    expect(Math.abs((await topOf()) - top)).toBeLessThan(3);
    await page.keyboard.press("Shift+Tab");
    await expectDrawn(contentOf(page), []);
    await frames(page);
    expect(Math.abs((await topOf()) - top)).toBeLessThan(3);
  });

test("in an editor that grows, no button moves from under the pointer", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { cm, ours } = window;
    const extensions = [cm.EditorView.lineWrapping, ours.workerSearch()];
    window.view = new cm.EditorView({
      parent: document.querySelector("main"),
      doc: "cat ".repeat(40),
      extensions,
    });
  });
  await editor.open();
  await editor.type("cat\thippopotamus");
  await expect.poll(() => drawnIn(contentOf(page))).toHaveLength(40);
  await editor.button("next").click({ delay: 100 });
  await expect(editor.count).toHaveText("2 of 40");
  await expectDrawn(contentOf(page), []);
  const box = await editor.button("replaceAll").boundingBox();
  await page.mouse.move(box.x + 5, box.y + 5);
  await expect.poll(() => drawnIn(contentOf(page))).toHaveLength(40);
  await frames(page);
  expect(await editor.button("replaceAll").boundingBox()).toEqual(box);
  await page.mouse.click(box.x + 5, box.y + 5);
  expect(await editor.text()).toBe("hippopotamus ".repeat(40));
});

test("it shows in each editor of a group, and in the list for documents too", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["x1 x2", "x3", "x4"], {
    readOnly: [2],
    config: { regexp: true, results: true },
  });
  await page.evaluate(() => {
    const open = () => window.view;
    window.group.add({ label: "closed", text: "x5\nx6", open, apply() {} });
    window.group.add({ label: "locked", text: "x7", open });
  });
  await editor.open();
  await editor.type("x(\\d)\t<$1>");
  const list = page.locator(".cm-search-results");
  await expectDrawn(contentOf(page), ["<1>", "<2>", "<3>"]);
  await expectDrawn(list, ["<1>", "<2>", "<3>", "<5>", "<6>"]);
  await expect(contentOf(page).locator(".cm-searchMatch-skipped")).toHaveText(["x4"]);
  await expect(list.locator(".cm-searchMatch-skipped")).toHaveText(["x4", "x7"]);
  await expect(list.locator("mark").first()).toHaveCSS("text-decoration-line", "line-through");
  await page.keyboard.press("Shift+Tab");
  await expectDrawn(page.locator("main"), []);
  await page.keyboard.press("ControlOrMeta+Alt+Enter");
  await settled(page);
  expect(await texts(page)).toEqual(["<1> <2>", "<3>", "x4"]);
});

const oneOf = (...values) => fc.constantFrom(...values);
const joined = (parts, minLength, maxLength) =>
  fc.array(oneOf(...parts), { minLength, maxLength, size: "max" }).map((all) => all.join(""));
const word = joined(["a", "a", "b", "e", "f", " ", "\\n"], 1, 2);

/** A query and its options, for every kind of search. */
const searches = fc.oneof(
  fc.tuple(
    fc.record({ search: word, wholeWord: oneOf(false, false, true), caseSensitive: fc.boolean() }),
    oneOf(
      {},
      { overlap: true },
      { ignoreAccents: true },
      { spacing: "any" },
      { spacing: "none" },
      { within: [{ from: 3, to: 17 }] },
      { syntax: "strings" },
    ),
  ),
  fc.tuple(
    fc.record({ search: oneOf("a ab bab", "aa ba e") }),
    oneOf({ anyTerm: true }, { anyTerm: true, overlap: true }),
  ),
  fc.tuple(fc.record({ search: oneOf("aba", "aabe") }), oneOf({ maxErrors: 1 })),
  fc.tuple(
    fc.record({
      search: oneOf(
        "(a+)(b)?",
        "^",
        "$",
        "\\b",
        "(\\w)\\1",
        "(?<n>.)\\n",
        "\\s+",
        "a*",
        "\\n(.?)",
        "(?<=(a))b",
        "[^]+",
      ),
      regexp: oneOf(true),
    }),
    oneOf({}, { extendedReplace: true }),
  ),
);

test("the text after replace all is the text that the preview showed", async ({ editor, page }) => {
  test.setTimeout(120_000);
  await page.evaluate(() => window.mount({ extensions: window.cm.javascript() }));
  await editor.open();
  await editor.replaceField.focus();
  const scenario = fc.record({
    doc: joined(["a", "a", "aa", "A", "b", "B", "é", "e", "ﬁ", "👍🏽", " ", " ", "\n", '"'], 20, 50),
    search: searches,
    replace: joined(
      ["x", "Yz", " ", "$1", "$&", "$<n>", "$$", "\\1", "\\U", "\\n", "\\t", "\\\\"],
      0,
      3,
    ),
    literal: oneOf(false, false, true),
    preserveCase: fc.boolean(),
  });
  let changed = 0;
  for (const sample of fc.sample(scenario, {
    seed: Number(process.env.SEED ?? 33),
    numRuns: 300,
  })) {
    await page.evaluate(
      async ({ doc, search: [query, options], replace, literal, preserveCase }) => {
        const { view, ours } = window;
        window.plainOptions ??= ours.getSearchOptions(view.state);
        view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: doc } });
        window.setQuery(
          { ...query, replace, literal },
          { ...window.plainOptions, ...options, preserveCase },
        );
        await ours.searchSettled(view);
      },
      sample,
    );
    const shown = await contentOf(page).evaluate(readPreview);
    await page.evaluate(() => window.ours.replaceAll(window.view));
    expect(await editor.text(), JSON.stringify(sample)).toBe(shown);
    if (shown !== sample.doc) changed++;
  }
  expect(changed).toBeGreaterThan(200);
});

for (const [layout, isWrapped] of [
  ["a long line", false],
  ["a wrapped paragraph", true],
])
  for (const key of ["Escape", "ControlOrMeta+Alt+Enter"])
    test(`in ${layout}, ${key} leaves the selection where it was`, async ({ editor, page }) => {
      await page.evaluate((wraps) => {
        const doc = "the cat sat on the mat with a hat. ".repeat(wraps ? 400 : 100);
        const at = wraps ? 8000 : 2000;
        window.mount({
          doc,
          extensions: wraps ? window.cm.EditorView.lineWrapping : [],
          selection: [at, at],
        });
      }, isWrapped);
      await editor.open();
      await editor.type("cat\ta long replacement");
      await expect.poll(async () => (await drawnIn(contentOf(page)))[0]).toBe("a long replacement");
      await frames(page);
      await page.keyboard.press(key);
      await expectDrawn(contentOf(page), []);
      await frames(page);
      const { left, top } = await page.evaluate(() =>
        window.view.coordsAtPos(window.view.state.selection.main.from),
      );
      const box = await page.locator(".cm-scroller").boundingBox();
      expect([
        left > box.x,
        left < box.x + box.width,
        top > box.y,
        top < box.y + box.height,
      ]).toEqual(Array(4).fill(true));
    });

test("a double click in the text selects the word that it was on", async ({ editor, page }) => {
  await editor.search("cat alpha beta gamma delta", "cat");
  await editor.type("\tlongreplacement");
  await expectDrawn(contentOf(page), ["longreplacement"]);
  const { left, top } = await page.evaluate(() => window.view.coordsAtPos(6));
  await page.mouse.dblclick(left, top + 5);
  expect(await editor.selection()).toEqual([4, 9]);
  await expectDrawn(contentOf(page), []);
});

test("in an editor that grows, a click on Replace leaves it under the pointer", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { cm, ours } = window;
    const extensions = [cm.EditorView.lineWrapping, ours.workerSearch()];
    window.view = new cm.EditorView({ parent: document.body, doc: "cat ".repeat(90), extensions });
    window.setQuery({ search: "cat", replace: "hippopotamus" });
  });
  await editor.open();
  const box = await editor.button("replaceNext").boundingBox();
  await editor.button("replaceNext").click();
  await expect.poll(() => drawnIn(contentOf(page))).toHaveLength(90);
  await frames(page);
  expect(await editor.button("replaceNext").boundingBox()).toEqual(box);
});
