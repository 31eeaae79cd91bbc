// `syntax` in languages that are parsed lazily, in part, or not at all.
import { expect, test } from "../support/fixtures.js";

/** `make` runs in the page, and makes the language from the harness's. */
async function mountIn(page, make, doc, syntax = "code") {
  await page.evaluate(async () => void (window.languages = await window.loadLanguages()));
  await page.evaluate(`void (window.language = (${make})(window.languages, window.cm))`);
  await page.evaluate(
    ([doc, syntax]) =>
      void window.mount({
        doc,
        config: { options: { syntax } },
        extensions: [window.cm.basicSetup, window.language],
      }),
    [doc, syntax],
  );
}

async function find(editor, text) {
  await editor.open();
  await editor.page.keyboard.type(text);
  return editor.settled();
}

const LARGE = {
  "fences in Markdown": [
    ({ markdown, shell }, { StreamLanguage }) => {
      const language = StreamLanguage.define(shell);
      return markdown({ codeLanguages: () => language });
    },
    "Some text here.\n\n```sh\nrun foo # foo\n```\n\n",
    1500,
  ],
  "C#": [
    ({ csharp }, cm) => cm.StreamLanguage.define(csharp),
    'Run( foo, "foo"); /* foo\nfoo */ // foo\n',
    8000,
  ],
  Ruby: [({ ruby }, cm) => cm.StreamLanguage.define(ruby), 'run foo, "foo\nfoo" # foo\n', 12_000],
  shell: [({ shell }, cm) => cm.StreamLanguage.define(shell), "run foo 'foo\nfoo' # foo\n", 12_000],
};

// In each part, the first `foo` is code and the others are not.
for (const [name, [make, part, times]] of Object.entries(LARGE))
  test(`a stream language is right through edits and scrolling, and keeps its colours: ${name}`, async ({
    editor,
    page,
  }) => {
    await mountIn(page, make, part.repeat(times));
    if (name.includes("fences")) {
      // Slow enough for the parse's progress to be dispatched meanwhile.
      const devTools = await page.context().newCDPSession(page);
      await devTools.send("Emulation.setCPUThrottlingRate", { rate: 5 });
    } else {
      // From there, the editor's own parser skips to the viewport.
      await page.locator(".cm-content").press("ControlOrMeta+End");
      await expect(page.locator(".cm-line span", { hasText: "foo" }).last()).toBeInViewport();
    }
    expect(await find(editor, "foo")).toMatchObject({ count: times });
    const coloured = page.locator(".cm-line span", { hasText: "foo" });
    for (const key of ["Home", "ControlOrMeta+Home", "ControlOrMeta+End"]) {
      await page.evaluate(() => window.view.focus());
      await page.keyboard.press(key);
      await page.keyboard.press("Space");
      expect(await editor.settled()).toMatchObject({ count: times });
      await page.keyboard.press("Backspace");
      expect(await editor.settled()).toMatchObject({ count: times });
      await expect(coloured.first()).toBeVisible();
    }
    await page.evaluate(() => (window.view.scrollDOM.scrollTop = window.view.contentHeight * 0.7));
    await expect(coloured.nth(3)).toBeAttached();
    await editor.replaceField.fill("bar");
    await editor.button("replaceAll").click();
    expect((await editor.text()) === part.replace("foo", "bar").repeat(times)).toBe(true);
  });

test("renaming leaves the escapes in Rust's and PHP's strings alone", async ({ editor, page }) => {
  for (const [make, doc, expected] of [
    [({ rust }) => rust(), 'let n = f("do\\n");', 'let count = f("do\\n");'],
    [({ php }) => php(), '<?php $n = "$n do\\n";', '<?php $count = "$count do\\n";'],
  ]) {
    await mountIn(page, make, doc);
    await page.evaluate(() => {
      window.setQuery({ search: "n", replace: "count" });
      window.ours.replaceAll(window.view);
    });
    expect(await editor.text()).toBe(expected);
  }
});

test("what the parser did not read is left alone, and the bar says where it stopped", async ({
  editor,
  page,
}) => {
  const rest = `${"a ".repeat(6000)}foo "foo"\n`;
  await mountIn(page, LARGE.shell[0], `foo\nfoo ${rest}foo`);
  expect(await find(editor, "foo")).toMatchObject({ count: 3 });
  await expect(editor.bar).toContainText("The parser stopped at line 2, column 10,001.");
  await editor.replaceField.fill("bar");
  await editor.button("replaceAll").click();
  expect((await editor.text()) === `bar\nbar ${rest}bar`).toBe(true);
  await expect(editor.bar).toContainText("replaced 3 matches. The parser stopped");
  await editor.choose("syntax", "Everything");
  await expect(editor.bar).not.toContainText("parser");
});

test("a fence's language that cannot load is an error, and the next query tries once more", async ({
  editor,
  page,
  problems,
}) => {
  const make = ({ markdown, shell }, { LanguageDescription, LanguageSupport, StreamLanguage }) => {
    window.attempts = 0;
    const load = async () => {
      window.attempts++;
      if (!window.isOnline) await import(/* @vite-ignore */ `${location.origin}/missing.js`);
      return new LanguageSupport(StreamLanguage.define(shell));
    };
    return markdown({ codeLanguages: [LanguageDescription.of({ name: "sh", load })] });
  };
  await page.route("**/missing.js", (route) => route.abort());
  // Far from the viewport, so that the editor's own parser makes no attempts.
  await mountIn(page, make, `${"text\n\n".repeat(40_000)}\`\`\`sh\nfoo # foo\n\`\`\``);
  await editor.open();
  await editor.field.fill("foo");
  await expect(page.getByRole("alert")).toContainText(
    "A language inside this document could not be loaded: Failed to fetch",
  );
  expect(await page.evaluate(() => ((window.isOnline = true), window.attempts))).toBe(1);
  await editor.field.fill("fo");
  await expect(editor.count).toHaveText("1 of 1");
  expect(problems.splice(0)).toEqual([expect.stringContaining("Failed to load resource")]);
});

test("a second copy of @codemirror/language is an error, and nothing is replaced", async ({
  editor,
  page,
}) => {
  const make = ({ secondCopy, shell }) => secondCopy.StreamLanguage.define({ ...shell, name: "" });
  await mountIn(page, make, "foo # foo");
  await find(editor, "foo");
  await expect(page.getByRole("alert")).toContainText("two copies of @codemirror/language");
  await editor.button("replaceAll").click();
  expect(await editor.text()).toBe("foo # foo");
  await editor.choose("syntax", "Everything");
  await expect(editor.count).toContainText("2");
});

test("a document's `language` is read each time", async ({ editor }) => {
  const counts = await editor.page.evaluate(async () => {
    const group = window.ours.createSearchGroup();
    window.mount({ config: { group } });
    group.add({
      label: "",
      text: "cat // cat",
      open() {},
      get language() {
        return window.language;
      },
    });
    const count = async (replace) => {
      window.setQuery({ search: "cat", replace }, { syntax: "code" });
      return (await group.settled()).count;
    };
    const before = await count("");
    window.language = window.cm.javascript();
    return [before, await count("dog")];
  });
  expect(counts).toEqual([2, 1]);
});

test("a replacement that is mapped through edits leaves what they have made a comment", async ({
  editor,
  page,
}) => {
  await mountIn(page, (_, cm) => cm.javascript(), "a; cat;\nb; cat;\n");
  await find(editor, "cat");
  await editor.replaceField.fill("dog");
  await page.evaluate(() => {
    // Each question is overtaken by an edit. The last, whose answer is mapped, by the comment.
    let asked = 0;
    window.beforePost(({ name }) => {
      if (name !== "replaceAll") return;
      const insert = ++asked < 4 ? " " : "//";
      queueMicrotask(() => window.view.dispatch({ changes: { from: 0, insert } }));
    });
  });
  await editor.button("replaceAll").click();
  expect(await editor.text()).toBe("//   a; cat;\nb; dog;\n");
  await expect(editor.bar).toContainText("replaced 1 match. Left 1");
});
