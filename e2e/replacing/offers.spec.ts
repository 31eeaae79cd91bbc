// What the bar offers where the typed text has a second reading, and when replacing waits for a choice.
import { expect, expectAccessible, test } from "../support/fixtures.js";
import { mountGroup, settled, texts } from "../support/group.js";
import { filesOf, mountHost } from "../support/host-kinds.js";

const raw = String.raw;
const REPLACE_ALL = "ControlOrMeta+Alt+Enter";
const offerIn = (page) => page.locator(".cm-search-offer");
const refusalIn = (page) => page.locator(".cm-search-toast");

/** The text, the two fields, the offer, and the text after each choice. */
const WAITING = [
  ["Ada Byron", raw`(\w+) (\w+)`, raw`\2 \1`, "Use extended replacements", "Byron Ada", raw`\2 \1`],
  [
    "li <li>",
    raw`\<li\>`,
    "ul",
    raw`Read as grep’s “\bli\b” to find 2 matches`,
    "ul <ul>",
    "li ul",
  ],
  [
    "[note] [a]",
    raw`\[[^][]*\]`,
    "X",
    raw`Read as Perl’s “\[[^\][]*\]” to find 2 matches`,
    "X X",
    "[note] X",
  ],
  [
    "12 m² in 2024",
    "²",
    "^2",
    "Match only “²” to find 1 match",
    "12 m^2 in 2024",
    "1^2 m^2 in ^20^24",
  ],
  ["a\u00a0b c", "\u00a0", "_", "Match only “U+00A0” to find 1 match", "a_b c", "a_b_c"],
];

for (const [doc, search, replace, label, ifTaken, asTyped] of WAITING) {
  const config = { regexp: search.length > 1 };
  const type = async (editor) => {
    await editor.mount({ doc, config });
    await editor.open();
    await editor.type(`${search}\t${replace}`);
  };

  test(`replacing waits for “${label}”, however soon it is asked for`, async ({ editor, page }) => {
    await type(editor);
    await page.keyboard.press(REPLACE_ALL);
    await expect(refusalIn(page)).toHaveText("Nothing was replaced. Choose what you meant first.");
    await expect(offerIn(page)).toHaveText(label);
    await page.keyboard.press("Enter");
    await editor.button("replaceNext").click();
    await editor.button("replaceAll").click();
    expect(await editor.text()).toBe(doc);
    await expectAccessible(page);
    await editor.replaceField.press("Tab");
    await expect(offerIn(page)).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(editor.replaceField).toBeFocused();
    await expect(offerIn(page)).toHaveCount(0);
    expect(await editor.text()).toBe(doc);
    await page.keyboard.press(REPLACE_ALL);
    await expect.poll(() => editor.text()).toBe(ifTaken);
  });

  test(`“${label}” can be declined`, async ({ editor, page }) => {
    await type(editor);
    await expect(offerIn(page)).toHaveText(label);
    await editor.button("asTyped").click();
    await page.keyboard.press(REPLACE_ALL);
    expect(await editor.text()).toBe(asTyped);
  });

  test(`a program's commands neither wait nor ask about “${label}”`, async ({ editor, page }) => {
    await type(editor);
    await expect(offerIn(page)).toHaveText(label);
    await page.evaluate(() => window.ours.replaceNext(window.view));
    expect(await editor.text()).not.toBe(doc);
    await page.evaluate(() => {
      window.cm.undo(window.view);
      window.ours.replaceAll(window.view);
    });
    expect(await editor.text()).toBe(asTyped);
    await expect(page.getByText("Nothing was replaced")).toHaveCount(0);
  });

  test(`a group waits for “${label}” too, wherever the matches are`, async ({ editor, page }) => {
    await mountGroup(page, ["-", doc], { config });
    await page.evaluate((text) => {
      window.closed1 = window.cm.Text.of([text]);
      const apply = (changes) => (window.closed1 = changes.apply(window.closed1));
      window.group.add({ label: "closed", text, open: () => window.view, apply });
    }, doc);
    await editor.open();
    await editor.type(`${search}\t${replace}`);
    await page.keyboard.press(REPLACE_ALL);
    await expect(offerIn(page)).toHaveText(
      label.replace("2 matches", "4 matches").replace("1 match", "2 matches"),
    );
    expect(await texts(page)).toEqual(["-", doc]);
    await offerIn(page).click();
    await page.keyboard.press(REPLACE_ALL);
    await expect.poll(() => texts(page)).toEqual(["-", ifTaken]);
    expect(await page.evaluate(() => String(window.closed1))).toBe(ifTaken);
  });
}

test("“as typed” holds until its field changes", async ({ editor, page }) => {
  await editor.search("2 ²", "²");
  await editor.button("asTyped").click();
  await editor.replaceField.pressSequentially("2\n");
  expect(await editor.text()).toBe("2 ²");
  expect(await editor.selection()).toEqual([2, 3]);
  await editor.field.pressSequentially("x");
  await page.keyboard.press("Backspace");
  await page.keyboard.press(REPLACE_ALL);
  await expect(refusalIn(page)).toContainText("Nothing was replaced");
  expect(await editor.text()).toBe("2 ²");
});

test("where both readings find the same, nothing is asked, and the keys keep their order", async ({
  editor,
  page,
}) => {
  await editor.search("a² b² c² d²", "²");
  await editor.type("\t!\n");
  await page.keyboard.press("F3");
  await page.keyboard.press("Enter");
  await expect.poll(() => editor.text()).toBe("a! b² c! d²");
  await page.keyboard.press(REPLACE_ALL);
  await page.keyboard.press("Escape");
  await expect.poll(() => editor.text()).toBe("a! b! c! d!");
});

test("a host's key for the stock replace all waits as the bar's own does", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const extensions = window.cm.keymap.of([{ key: "F8", run: window.stock.replaceAll }]);
    window.mount({ doc: "2 ²", extensions });
  });
  await editor.open();
  await editor.type("²\tx");
  await page.locator(".cm-content").press("F8");
  await expect(refusalIn(page)).toContainText("Nothing was replaced");
  expect(await editor.text()).toBe("2 ²");
});

for (const [doc, search, config, label, count] of [
  ["cat dog", raw`cat\|dog`, { regexp: true }, "Read as grep’s “cat|dog” to find 2 matches", 2],
  [
    "f(aa)",
    raw`f(\(a\)\{2\})`,
    { regexp: true },
    raw`Read as grep’s “f\((a){2}\)” to find 1 match`,
    1,
  ],
  ["кот котик", raw`\<кот\>`, { regexp: true }, raw`Read as grep’s “\bкот\b” to find 1 match`, 1],
  [raw`D:\reports`, raw`D:\reports`, {}, "Read backslashes as typed to find 1 match", 1],
  [
    "cat dog dog",
    "dog",
    { options: { within: [{ from: 0, to: 3 }] } },
    "Search everywhere to find 2 matches",
    2,
  ],
  ["cat dog", "dog", { options: { syntax: "comments" } }, "Search everywhere to find 1 match", 1],
  ["café café", "cafes", {}, null],
  ["cat dog", "hen", { options: { syntax: "comments" } }, null],
  ["a|b", raw`a\|b`, { regexp: true }, null],
  ["a\tb", raw`a\tb`, {}, null],
])
  test(`${search} in “${doc}” is offered ${label ?? "nothing"}`, async ({ editor, page }) => {
    await page.clock.install();
    await editor.search(doc, search, { config });
    if (label) {
      await expect(offerIn(page)).toHaveText(label);
      await expect(editor.field).toBeFocused();
      await offerIn(page).click();
      await expect(editor.count).toHaveText(`1 of ${count}`);
    }
    await page.clock.runFor(1000);
    await page.waitForTimeout(300);
    await expect(offerIn(page)).toHaveCount(0);
  });

test("a backslash before a letter in a replacement is offered as typed, and does not wait", async ({
  editor,
  page,
}) => {
  await editor.search("a * b * c", "*");
  await editor.type("\t\\times");
  await expect(offerIn(page)).toHaveText("Read backslashes as typed");
  await page.keyboard.press("Enter");
  expect(await editor.text()).toBe("a \times b * c");
  await offerIn(page).click();
  await page.keyboard.press("Enter");
  expect(await editor.text()).toBe("a \times b \\times c");
  await expect(page.locator("[name=literal]")).toBeChecked();
  await editor.choose("literal", false);
  await expect(offerIn(page)).toHaveCount(1);
});

for (const [search, config, name, label, count] of [
  ["resumes", {}, "loosen", "Ignore accents to find 3 matches", 3],
  [raw`r\w+s`, { regexp: true }, "useUnicodeWords", "Use Unicode words to find 3 matches", 3],
  [
    "sum",
    { options: { within: [{ from: 0, to: 1 }] } },
    "everywhere",
    "Search everywhere to find 3 matches",
    3,
  ],
])
  test(`a group is offered ${name}, with the count in all its members`, async ({
    editor,
    page,
  }) => {
    await mountGroup(page, ["- -", "résumés résumés"], { config });
    await page.evaluate(() =>
      window.group.add({ label: "closed", text: "résumés", open: () => window.view }),
    );
    await editor.open();
    await editor.type(search);
    await expect(editor.button(name)).toHaveText(label);
    await editor.button(name).click();
    expect(await settled(page)).toMatchObject({ count, current: 1 });
  });

for (const height of ["fixed", "that grows"])
  test(`a question moves no button in an editor with a height ${height}`, async ({
    editor,
    page,
  }) => {
    await page.clock.install();
    if (height === "fixed") await editor.mount({ doc: "a", config: { regexp: true } });
    else await mountGroup(page, ["a"], { config: { regexp: true } });
    await editor.open();
    await editor.type("(a)\t");
    await page.clock.runFor(500);
    const box = await editor.button("replaceAll").boundingBox();
    await editor.type(raw`\1`);
    await expect(offerIn(page)).toBeVisible();
    expect(await editor.button("replaceAll").boundingBox()).toEqual(box);
  });

test("among tabs, “as typed” holds from file to file", async ({ editor, page }) => {
  await mountHost(page, "tabs", ["a² 2", "b² 2", "c² 2"]);
  await editor.open();
  await editor.type("²\tX");
  await editor.button("asTyped").click();
  for (let count = 0; count < 6; count++) {
    await page.keyboard.press("Enter");
    await filesOf(page);
  }
  expect(await filesOf(page)).toEqual(["aX X", "bX X", "cX X"]);
});

test("in a text that keeps growing, an offer comes and keeps its count up", async ({
  editor,
  page,
}) => {
  await editor.search("2 ²", "²");
  await page.evaluate(() =>
    setInterval(
      () =>
        window.view.dispatch({ changes: { from: window.view.state.doc.length, insert: "\n²" } }),
      100,
    ),
  );
  await expect(offerIn(page)).toHaveText(/find [1-9]\d matches/);
});

test("a change of case that is not next to a group is offered, and does not wait", async ({
  editor,
  page,
}) => {
  await editor.search("a", "(a)", { config: { regexp: true } });
  await editor.replaceField.fill(raw`\Uget_$1`);
  await expect(editor.button("asTyped")).toHaveCount(0);
  await offerIn(page).click();
  await page.keyboard.press(REPLACE_ALL);
  expect(await editor.text()).toBe("GET_A");
});
