// Searching only code, comments or strings.
import { expect, test } from "../support/fixtures.js";

const DOC = "let cat = 'cat'; // cat\ncat(`cat ${cat}`); /* cat cat */";

function mountScript(page, doc, config = {}) {
  return page.evaluate(
    ([doc, config]) => {
      const { cm } = window;
      window.language = new cm.Compartment();
      window.mount({
        doc,
        config,
        extensions: [cm.basicSetup, window.language.of(cm.javascript())],
      });
    },
    [doc, config],
  );
}

async function search(editor, doc, text, config = {}) {
  await mountScript(editor.page, doc, config);
  await editor.open();
  await editor.page.keyboard.type(text);
}

const starts = async (editor) => (await editor.ranges()).map(([from]) => from);

test("the menu's choice holds for the count, the marks, the list and replace all", async ({
  editor,
  page,
}) => {
  await search(editor, DOC, "cat", { results: true });
  for (const [kind, expected, lines] of [
    ["Strings", [11, 29], 2],
    ["Comments", [20, 46, 50], 2],
    ["Code", [4, 24, 35], 2],
  ]) {
    await editor.choose("syntax", kind);
    expect(await starts(editor)).toEqual(expected);
    await expect(editor.marks).toHaveCount(expected.length);
    await expect(page.locator(".cm-search-results mark")).toHaveCount(expected.length);
    await expect(page.locator(".cm-search-summary")).toHaveText(`${lines} lines`);
  }
  await expect(editor.button("options")).toHaveClass(/cm-search-changed/);
  await editor.replaceField.fill("dog");
  await editor.button("replaceAll").click();
  expect(await editor.text()).toBe("let dog = 'cat'; // cat\ndog(`cat ${dog}`); /* cat cat */");
});

test("it combines with every kind of search, and with `within`", async ({ editor, page }) => {
  await mountScript(page, DOC, { options: { syntax: "comments" } });
  for (const [query, options, expected] of [
    [{ search: "c.t", regexp: true }, {}, [20, 46, 50]],
    [{ search: "(c)at \\1", regexp: true }, {}, [46]],
    [{ search: "cat\\ncat" }, {}, []],
    [{ search: "(?=/\\*)", regexp: true }, { within: [{ from: 24, to: 43 }] }, []],
    [{ search: "(?=/\\*)", regexp: true }, { within: null }, [43]],
    [{ search: "let cat" }, { anyTerm: true }, [20, 46, 50]],
    [{ search: "cot" }, { anyTerm: false, maxErrors: 1 }, [20, 46, 50]],
    [{ search: "xcatx" }, { maxErrors: 0, minFragment: 3 }, [20]],
    [{ search: "cat" }, { minFragment: 0, within: [{ from: 21, to: 49 }] }, [46]],
  ]) {
    await page.evaluate((args) => window.setQuery(...args), [query, options]);
    expect(await starts(editor)).toEqual(expected);
  }
});

test("opening a comment, or another language, changes the matches after it", async ({
  editor,
  page,
}) => {
  await search(editor, `cat;\n${"f(cat);\n".repeat(20_000)}cat; // */ cat`, "cat", {
    options: { syntax: "code" },
  });
  await expect(editor.count).toHaveText("1 of 20,002");
  await page.evaluate(() => window.view.dispatch({ changes: { from: 4, insert: "/*" } }));
  await expect(editor.count).toHaveText("1 of 2");
  await page.evaluate(() => window.view.dispatch({ effects: window.language.reconfigure([]) }));
  await expect(editor.count).toHaveText("1 of 20,003");
});

test("a long document shows its progress, and has no total or replacement until it is parsed", async ({
  editor,
  page,
}) => {
  await mountScript(page, "f(cat, 'cat'); // cat\n".repeat(60_000), {
    options: { syntax: "strings" },
  });
  await editor.open();
  await editor.count.evaluate((counter) => {
    window.shown = [];
    new MutationObserver(() => window.shown.push(counter.textContent)).observe(counter, {
      childList: true,
    });
    window.setQuery({ search: "cat", replace: "dog" });
    window.ours.replaceAll(window.view);
  });
  expect((await editor.text()) === "f(cat, 'dog'); // cat\n".repeat(60_000)).toBe(true);
  const shown = await page.evaluate(() => window.shown);
  expect(shown).toContainEqual(expect.stringMatching(/^Parsing \d+%$/));
  expect(shown.filter((text) => /match|of/.test(text) && !text.includes("60,000"))).toEqual([]);
});

test("a document that is too long to parse is refused, and can still be searched as a whole", async ({
  editor,
  page,
}) => {
  await search(editor, `${"1;\n".repeat(3_400_000)}cat`, "cat", { options: { syntax: "code" } });
  await expect(page.getByRole("alert")).toContainText(
    "10,200,003 characters; the limit is 10,000,000",
  );
  await editor.choose("syntax", "Everything");
  await expect(editor.count).toContainText("1");
});

test("with no language the bar does not offer it, and everything is code", async ({
  editor,
  page,
}) => {
  await editor.search(DOC, "cat");
  await editor.button("options").click();
  await expect(page.locator("[name=spacing]")).toBeVisible();
  await expect(page.locator("[name=syntax]")).toBeHidden();
  for (const [syntax, count] of [
    ["code", 8],
    ["comments", 0],
  ]) {
    await page.evaluate((syntax) => window.setQuery({ search: "cat" }, { syntax }), syntax);
    expect(await editor.settled()).toMatchObject({ count });
  }
  await expect(page.locator("[name=syntax]")).toBeVisible();
});

test("in a group each member goes by its own language, in sight or not", async ({ editor }) => {
  const outcome = await editor.page.evaluate(async () => {
    const { cm, ours } = window;
    const doc = "cat // cat";
    const group = ours.createSearchGroup();
    const views = Array.from({ length: 12 }, (_, index) =>
      window.mount({ doc, config: { group }, extensions: index % 2 ? [] : cm.javascript() }),
    );
    const closed = [cm.javascript(), undefined].map((language) => {
      const file = { label: "closed", text: cm.Text.of([doc]), language, open() {} };
      group.add(
        Object.assign(file, { apply: (changes) => (file.text = changes.apply(file.text)) }),
      );
      return file;
    });
    await group.settled();
    window.setQuery({ search: "cat", replace: "dog" }, { syntax: "code" }, views[0]);
    const { count } = await group.settled();
    ours.replaceAll(views[0]);
    await group.settled();
    const texts = [...views.map(({ state }) => state.doc), ...closed.map(({ text }) => text)];
    return { count, texts: texts.map(String) };
  });
  expect(outcome).toEqual({ count: 21, texts: Array(7).fill(["dog // cat", "dog // dog"]).flat() });
});

test("the demo's source code leaves out its comments", async ({ demo, page }) => {
  await page.getByLabel("Sample").selectOption("Source code");
  await expect(demo.field).toHaveValue("pattern");
  await expect(demo.count).toHaveText(/^\d+ (?:of \d+|matches)$/);
  const total = async () => Number(/(\d+)(?: matches)?$/.exec(await demo.count.textContent())?.[1]);
  const inCode = await total();
  await demo.choose("syntax", "Everything");
  await expect.poll(total).toBeGreaterThan(inCode);
});
