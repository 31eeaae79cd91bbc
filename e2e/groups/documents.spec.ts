// A group's documents that have no editor.
import { readFileSync } from "node:fs";
import { files, mountTabs, position } from "../support/documents.js";
import { expect, expectAccessible, test } from "../support/fixtures.js";
import { mountGroup, selected, settled } from "../support/group.js";
import { serveWorkers } from "../support/workers.js";

const TEXTS = ["a cat", "none", "cat\ncat", "dog", "the cat"];
const opened = (page) => page.evaluate(() => window.opened);

async function search(editor, texts, query, settings) {
  await mountTabs(editor.page, texts, settings);
  await editor.open();
  await editor.page.keyboard.type(query);
}

for (const openMs of [0, 30])
  test(`steps go round the tabs both ways with the bar open, when opening takes ${openMs} ms`, async ({
    editor,
    page,
  }) => {
    await search(editor, TEXTS, "cat", { openMs });
    await expect(editor.count).toHaveText("1 of 4");
    for (const [key, number, place] of [
      ["Enter", 2, [2, 0]],
      ["Enter", 3, [2, 4]],
      ["Enter", 4, [4, 4]],
      ["Enter", 1, [0, 2]],
      ["Shift+Enter", 4, [4, 4]],
      ["Shift+Enter", 3, [2, 4]],
      ["Shift+Enter", 2, [2, 0]],
      ["Shift+Enter", 1, [0, 2]],
    ]) {
      await page.keyboard.press(key);
      expect(await position(page)).toEqual(place);
      await expect(editor.count).toHaveText(`${number} of 4`);
      await expect(editor.field).toBeFocused();
      await expect(editor.field).toHaveValue("cat");
    }
    expect(await opened(page)).toEqual([2, 4, 0, 4, 2, 0]);
  });

test("typing, counting, listing and replace all open nothing, and undo in the bar reaches every file", async ({
  editor,
  page,
}) => {
  await search(editor, ["none", "cat\r\ncat", "a cat", "cat"], "cat", {
    config: { results: true },
    readOnly: [3],
  });
  await expect(editor.count).toHaveText("4 matches");
  await expect(page.locator(".cm-search-heading b")).toHaveText(["File 2", "File 3", "File 4"]);
  await expectAccessible(page);
  const download = page.waitForEvent("download");
  await editor.button("download").click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe("cat\ncat\na cat\ncat\n");
  await editor.replaceField.fill("cats");
  await editor.button("replaceAll").click();
  expect(await files(page)).toEqual(["none", "cats\ncats", "a cats", "cat"]);
  await expect(editor.bar).toContainText("replaced 3 matches. Left 1");
  await expect(page.locator("[data-line]")).toHaveText(["1 cats", "2 cats", "1 a cats", "1 cat"]);
  expect(await opened(page)).toEqual([]);
  // One of them has an editor by now.
  await editor.button("next").click();
  expect(await position(page)).toEqual([1, 0]);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await files(page)).toEqual(["none", "cat\ncat", "a cat", "cat"]);
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  expect(await files(page)).toEqual(["none", "cats\ncats", "a cats", "cat"]);
});

test("a click in the list, its keys and a match's number each open a file", async ({
  editor,
  page,
}) => {
  await search(editor, TEXTS, "cat", { config: { results: true } });
  await page.getByRole("option", { name: "1 the cat" }).click();
  expect(await position(page)).toEqual([4, 4]);
  const list = page.getByRole("listbox", { name: "Lines" });
  await expect(list.getByRole("option", { selected: true })).toHaveText("1 the cat");
  await list.press("ArrowUp");
  await expect.poll(() => position(page)).toEqual([2, 4]);
  await expect(list).toBeFocused();
  await editor.count.click();
  await page.keyboard.type("1\n");
  expect(await position(page)).toEqual([0, 2]);
});

test("replacing one at a time goes on in the next file, from the same field", async ({
  editor,
  page,
}) => {
  await search(editor, TEXTS, "cat");
  await editor.replaceField.fill("pig");
  for (let presses = 0; presses < 4; presses++) {
    await page.keyboard.press("Enter");
    await settled(page);
    await expect(editor.replaceField).toBeFocused();
  }
  expect(await files(page)).toEqual(TEXTS.map((text) => text.replaceAll("cat", "pig")));
});

test("a document follows its text, keeps its element's place, and can be removed", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["cat", "cat"]);
  await editor.open();
  await page.keyboard.type("cat");
  await page.evaluate(() => {
    const element = document.createElement("p");
    window.view.dom.before(element);
    window.handle = window.group.add({ label: "First", text: "cat cat", element, open() {} });
  });
  await expect(editor.count).toHaveText("3 of 4");
  await page.evaluate(() => window.handle.setText(window.cm.Text.of(["cat"])));
  await expect(editor.count).toHaveText("2 of 3");
  await page.evaluate(() => window.handle.remove());
  await expect(editor.count).toHaveText("1 of 2");
});

test("replace all reaches each cell once, though editors take the documents' places meanwhile", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["a"]);
  await editor.settled();
  const outcome = await page.evaluate(async () => {
    const { group, ours, view } = window;
    const cells = Array.from({ length: 60 }, () => {
      const cell = { text: window.cm.Text.of(["a"]) };
      const apply = (changes) => (cell.text = changes.apply(cell.text));
      return Object.assign(cell, {
        handle: group.add({ label: "", text: cell.text, open() {}, apply }),
      });
    });
    window.setQuery({ search: "a", replace: "aa" });
    ours.replaceAll(view);
    for (const cell of cells) {
      cell.handle.remove();
      cell.view = window.add(cell.text, 0);
      await new Promise((resolve) => setTimeout(resolve));
    }
    await group.settled();
    return [
      [...new Set(cells.map((cell) => `${cell.view.state.doc}`))],
      ours.getSearchDetails(view.state).lastReplace,
    ];
  });
  expect(outcome).toEqual([["aa"], { replaced: 61, left: 0 }]);
});

test("a text that is set while replace all waits is replaced in as it then is", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["b"]);
  await editor.settled();
  const text = await page.evaluate(async () => {
    const { group, cm } = window;
    let text = cm.Text.of(["a"]);
    const handle = group.add({
      label: "",
      text,
      open() {},
      apply: (changes) => (text = changes.apply(text)),
    });
    window.beforePost(({ method, name }) => {
      if (method === "askEach" && name === "replaceAll" && text.length === 1)
        handle.setText((text = cm.Text.of(["the a"])));
    });
    window.setQuery({ search: "a", replace: "x" });
    window.ours.replaceAll(window.view);
    await group.settled();
    return `${text}`;
  });
  expect(text).toBe("the x");
});

test("a host that fails to open or to apply is told of, and the rest goes on", async ({
  editor,
  page,
  problems,
}) => {
  await mountGroup(page, ["cat", "cat"]);
  await page.evaluate(() => {
    const fail = () => {
      throw new Error("The disk is full");
    };
    const element = document.createElement("p");
    window.view.dom.after(element);
    window.group.add({ label: "notes.txt", text: "cat", element, open: fail, apply: fail });
  });
  await editor.open();
  await page.keyboard.type("cat\n");
  expect(await selected(page)).toEqual([[1, 0]]);
  await expect(editor.bar).toContainText("notes.txt could not be opened: The disk is full.");
  await editor.button("replaceAll").click();
  await expect(editor.bar).toContainText("replaced 2 matches. Left 1");
  await expect(editor.count).toHaveText("1 match");
  expect(problems.splice(0).join()).toContain("The disk is full");
});

test("what is not a document is refused, by the name of the field", async ({ editor }) => {
  const errors = await editor.page.evaluate(() => {
    const good = { label: "a", text: "", open() {} };
    return [{ label: 1 }, { text: null }, { open: undefined }, { apply: 1 }, { element: "#a" }].map(
      (bad) => {
        try {
          window.ours.createSearchGroup().add({ ...good, ...bad });
        } catch ({ message }) {
          return message.split(" ")[0];
        }
      },
    );
  });
  expect(errors).toEqual(['"label"', '"text"', '"open"', '"apply"', '"element"']);
});

test("documents go by the host's test, and a pattern that runs away in one is stopped", async ({
  editor,
  page,
}) => {
  await search(editor, ["b", "a a a", `${"a".repeat(60)}!`], "", {
    config: { regexpTimeout: 300 },
  });
  await page.evaluate(() =>
    window.setQuery({ search: "a", test: (_, { doc }, from) => doc.length === 5 && from > 0 }),
  );
  await expect(editor.count).toHaveText("2 matches");
  await page.evaluate(() => window.setQuery({ search: "(a+)+\\1$", regexp: true }));
  await expect(page.getByRole("alert")).toContainText("took too long");
  await page.evaluate(() => window.handles[2].setText("aa"));
  await expect(editor.count).toHaveText("1 match");
});

test("documents are sent again after a crash, and the worker ends with the last member", async ({
  editor,
  page,
}) => {
  await serveWorkers(page);
  await page.evaluate(() => {
    const { workerSearch } = window.ours;
    const createWorker = () => (window.worker = new Worker("/workers/sound.js"));
    window.ours = {
      ...window.ours,
      workerSearch: (config) => workerSearch({ ...config, createWorker }),
    };
  });
  await search(editor, [...TEXTS, "cat ".repeat(200_000)], "ca");
  await expect(editor.count).toHaveText("1 of 200,004");
  await page.evaluate(() => window.worker.postMessage("crash"));
  await page.keyboard.type("t ");
  await expect(editor.count).toHaveText("200,000 matches");
  await page.evaluate(() => {
    window.handles.forEach((handle) => handle.remove());
    window.view.destroy();
  });
  await expect.poll(() => page.workers().length).toBe(0);
});

test("the demo has files behind tabs", async ({ demo, page }) => {
  await page.getByLabel("Sample").selectOption("Several files");
  await expect(page.locator(".files .cm-search-count")).toHaveText(/^1 of \d\d+$/);
  const total = (await demo.count.textContent()).slice("1 of ".length);
  await page.keyboard.press("Shift+Enter");
  await expect(demo.count).toHaveText(`${total} of ${total}`);
  await expect(page.locator(".tabs button").last()).toHaveAttribute("aria-current", "true");
  await expect(demo.selected).toBeInViewport();
  await expectAccessible(page);
  await page.locator(".tabs button").nth(1).click();
  await expect(demo.count).toHaveText(`${total} matches`);
});
