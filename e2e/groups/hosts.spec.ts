// Hosts whose `open`, `reveal` and `apply` move the focus, end editors, fail or never answer.
import { files, mountTabs, position } from "../support/documents.js";
import { expect, test } from "../support/fixtures.js";
import { mountGroup, settled, texts } from "../support/group.js";

async function find(editor, query = "cat") {
  await editor.open();
  await editor.page.keyboard.type(query);
  await settled(editor.page);
}

async function press(page, key) {
  await page.keyboard.press(key);
  await settled(page);
}

for (const openMs of [0, 30])
  test(`an open that focuses the text after ${openMs} ms sends no key there, in a new tab or a visited one`, async ({
    editor,
    page,
  }) => {
    await mountTabs(page, ["cat 1", "cat 2"], { openMs, focuses: true });
    await find(editor);
    await editor.replaceField.fill("cats");
    for (let presses = 0; presses < 4; presses++) await press(page, "Enter");
    expect(await files(page)).toEqual(["catss 1", "catss 2"]);
    await expect(editor.replaceField).toBeFocused();
  });

test("the list keeps the focus on the way back to a tab that has been visited", async ({
  editor,
  page,
}) => {
  await mountTabs(page, ["cat 1", "cat 2"], { config: { results: true } });
  await find(editor);
  const list = page.getByRole("listbox", { name: "Lines" });
  await list.focus();
  for (const [key, from, to] of [
    ["End", 1, 2],
    ["Home", 2, 1],
  ]) {
    await expect(list.getByRole("option", { selected: true })).toHaveText(`1 cat ${from}`);
    await page.keyboard.press(key);
    await expect.poll(() => position(page)).toEqual([to - 1, 0]);
    await expect(list).toBeFocused();
  }
});

test("typing goes on in the bar when reveal destroys the editor that had it", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.reveal = (view) => {
      window.view.destroy();
      view.focus();
    };
  });
  await mountGroup(page, ["hay", "a cat"]);
  await editor.open();
  for (const key of "cat") await press(page, key);
  await expect(editor.field).toHaveValue("cat");
  expect(await texts(page)).toEqual(["hay", "a cat"]);
});

test("typing stays in the bar when the host focuses another editor at each event", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["hay", "cat"]);
  await page.evaluate(() => {
    for (const type of ["keydown", "focusin"])
      document
        .querySelector("main")
        .addEventListener(type, ({ target }) => target.name && window.views[1].focus());
  });
  await find(editor);
  await page.keyboard.press("Tab");
  await page.keyboard.type("dog");
  await expect(editor.replaceField).toHaveValue("dog");
  expect(await texts(page)).toEqual(["hay", "cat"]);
});

test("a file is not counted twice while its open has yet to return", async ({ editor, page }) => {
  await mountGroup(page, ["cat"]);
  await page.evaluate(() => {
    const open = () => new Promise(() => window.views.push(window.add("cat cat", 1)));
    window.group.add({ label: "", text: "cat cat", open });
  });
  await find(editor);
  await page.keyboard.press("Enter");
  await page.waitForFunction(
    () => window.views[1] && window.ours.getSearchResults(window.views[1].state).count === 2,
  );
  await expect(editor.count).toHaveText("1 of 3");
});

test("an open that never returns holds up no later query", async ({ editor, page }) => {
  await mountGroup(page, ["cat hay"]);
  await page.evaluate(
    () => void window.group.add({ label: "", text: "cat", open: () => new Promise(() => {}) }),
  );
  await find(editor);
  await page.keyboard.press("Enter");
  await editor.field.fill("hay");
  await expect(editor.count).toHaveText("1 of 1");
});

test("an apply that rejects has replaced nothing, and leaves nothing to undo", async ({
  editor,
  page,
  problems,
}) => {
  await mountGroup(page, ["cat"]);
  await page.evaluate(() => {
    window.applied = 0;
    const apply = () => Promise.reject(new Error(`Offline ${++window.applied}`));
    window.group.add({ label: "", text: "a cat", open() {}, apply });
  });
  await find(editor);
  await editor.button("replaceAll").click();
  await expect(editor.bar).toContainText("replaced 1 match. Left 1");
  await expect(editor.count).toHaveText("1 match");
  await press(page, "ControlOrMeta+z");
  expect([await texts(page), await page.evaluate(() => window.applied)]).toEqual([["cat"], 1]);
  expect(problems.splice(0)).toEqual([expect.stringContaining("Offline 1")]);
});

test("a document's words are those of the editor's language, unless it has its own", async ({
  editor,
  page,
}) => {
  await mountTabs(page, ["el + $el", "el + $el"], { isJavaScript: true });
  await editor.settled();
  const other = await page.evaluate(async () => {
    let text = window.cm.Text.of(["el $el el-x"]);
    window.group.add({
      label: "",
      text,
      wordChars: "-",
      open() {},
      apply: (changes) => (text = changes.apply(text)),
    });
    window.setQuery({ search: "el", wholeWord: true, replace: "node" });
    window.ours.replaceAll(window.view);
    await window.group.settled();
    return `${text}`;
  });
  expect([...(await files(page)), other]).toEqual(["node + $el", "node + $el", "node $node el-x"]);
});

for (const [isNested, expected] of [
  [true, ["cat", "dog"]],
  [false, ["dog", "dog"]],
])
  test(`undo does not go to the wrong one of two equal texts, ${isNested ? "told apart by their elements" : "with nothing to tell them apart"}`, async ({
    editor,
    page,
  }) => {
    await mountGroup(page, ["hay", "cat", "dog"]);
    await find(editor);
    await editor.replaceField.fill("dog");
    await press(page, "ControlOrMeta+Alt+Enter");
    await page.evaluate((nested) => {
      const views = window.views.slice(1);
      window.cells = views.map(({ dom, state }) => {
        const [cell, element] = [{ text: state.doc }, document.createElement("div")];
        dom.before(element);
        if (nested) element.append(dom);
        const apply = (changes) => (cell.text = changes.apply(cell.text));
        window.group.add({ label: "", text: cell.text, element, open() {}, apply });
        return cell;
      });
      for (const view of views.reverse()) view.destroy();
    }, isNested);
    await press(page, "ControlOrMeta+z");
    expect(await page.evaluate(() => window.cells.map(({ text }) => `${text}`))).toEqual(expected);
  });

test("this editor only goes to an editor that joins with the bar", async ({ editor, page }) => {
  await mountGroup(page, ["cat cat", "cat"]);
  await find(editor);
  await editor.choose("oneEditor");
  await page.evaluate(() => {
    new window.cm.EditorView({ parent: document.querySelector("main"), state: window.view.state });
    window.view.destroy();
  });
  await expect.poll(() => settled(page)).toMatchObject({ status: "done", count: 2 });
});

test("replace all is reported in the bar though the editor that called it has gone", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["cat", "hay", "cat"]);
  await find(editor);
  await page.evaluate(() => {
    window.ours.replaceAll(window.views[1]);
    window.views[1].destroy();
  });
  await expect(editor.bar).toContainText("replaced 2 matches");
});
