// Opening a file gives the one editor a new state, which ends its panels.
import { expect, test } from "../support/fixtures.js";
import { filesOf, mountHost } from "../support/host-kinds.js";

const FILES = Array.from({ length: 20 }, (_, index) => `hay\ncat ${index}\nhay\nhay\ncat\nend`);
const listOf = (page) => page.getByRole("listbox", { name: "Lines" });

async function openList(editor) {
  const { page } = editor;
  await mountHost(page, "tabs", FILES);
  // Until it has been closed once, the first file stands where the editor is, after the tabs.
  for (const name of ["File 2", "File 1"])
    await page.getByRole("button", { name, exact: true }).click();
  await editor.open();
  await page.keyboard.type("cat");
  await page.keyboard.press("ControlOrMeta+Alt+o");
}

/** Notes each row that becomes active, each place of the selection, and each key that misses the list. */
function watch(page) {
  return page.evaluate(() => {
    const seen = (window.seen = { rows: [], selections: [], strayKeys: [] });
    const note = (all, one) => all.at(-1) === one || all.push(one);
    new MutationObserver(() => {
      const row = document.querySelector(".cm-search-rows [aria-selected=true]");
      if (row) note(seen.rows, Number(row.ariaPosInSet));
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
    window.group.followers.add(({ selection, newDoc }) => {
      if (selection)
        note(seen.selections, 10 * window.shown + newDoc.lineAt(selection.main.from).number);
    });
    const onKey = ({ target }) =>
      target.matches(".cm-search-rows") || seen.strayKeys.push(target.className);
    window.addEventListener("keydown", onKey, true);
  });
}

/** The keys repeat, and none waits for the one before it. */
async function hold(page, key, repeats) {
  const pressed = [];
  for (let count = 0; count < repeats; count++) {
    pressed.push(page.keyboard.down(key));
    if (count % 4 === 3) await Promise.all(pressed);
  }
  await Promise.all(pressed);
  await page.keyboard.up(key);
}

async function expectOneWay(page, sign) {
  const { rows, selections, strayKeys } = await page.evaluate(() => {
    const seen = structuredClone(window.seen);
    for (const all of Object.values(window.seen)) all.length = 0;
    return seen;
  });
  expect(strayKeys).toEqual([]);
  for (const all of [rows, selections]) expect(all).toEqual(all.toSorted((a, b) => sign * (a - b)));
  await expect(listOf(page)).toBeFocused();
}

for (const [which, context, lines] of [
  ["With a match", "No context", [2, 5]],
  ["With a match", "Context ±1", [1, 2, 3, 4, 5, 6]],
  ["Without a match", "No context", [1, 3, 4, 6]],
  ["Without a match", "Context ±1", [1, 2, 3, 4, 5, 6]],
])
  test(`Down and Up, held, go through twenty tabs: ${which}, ${context}`, async ({
    editor,
    page,
  }) => {
    const total = FILES.length * lines.length;
    const active = listOf(page).locator("[aria-selected=true]");
    const expectAt = async (file, line) => {
      const row = file * (lines.length + 1) + lines.indexOf(line) + 2;
      await expect(active).toHaveAttribute("aria-posinset", `${row}`);
      await expect(active).toBeInViewport();
      await editor.settled();
      const selected = await page.evaluate(() => {
        const { doc, selection } = window.view.state;
        return [window.shown, doc.lineAt(selection.main.from).number];
      });
      expect(selected).toEqual([file, line]);
    };
    await openList(editor);
    await page.getByLabel("Lines to list").selectOption(which);
    await page.getByLabel("Lines of context").selectOption(context);
    await expect(page.locator(".cm-search-summary")).toHaveText(`${total} lines`);
    await listOf(page).press("Home");
    await expectAt(0, lines[0]);
    await watch(page);
    // With no key to spare, none may be lost.
    await hold(page, "ArrowDown", total - 1);
    await expectAt(19, lines.at(-1));
    await expectOneWay(page, 1);
    await hold(page, "ArrowUp", total + 5);
    await expectAt(0, lines[0]);
    await expectOneWay(page, -1);
    expect(await filesOf(page)).toEqual(FILES);
    await page.keyboard.press("Escape");
    await expect(listOf(page)).toHaveCount(0);
    await expect(page.locator(".cm-content")).toBeFocused();
  });

test("a click that opens a file leaves the list where it is, at the size that it has", async ({
  editor,
  page,
}) => {
  await openList(editor);
  await expect(listOf(page).locator("[aria-selected=true]")).toHaveText("2 cat 0");
  await listOf(page).evaluate((list) => (list.style.height = "150px"));
  await expect(page.locator(".cm-search-pane")).toHaveJSProperty("style.height", "150px");
  await listOf(page).evaluate((list) => (list.scrollTop = 600));
  await expect(listOf(page).getByText("cat 11")).toBeInViewport({ ratio: 1 });
  await listOf(page).getByText("cat 11").click();
  await expect(editor.count).toHaveText("23 of 40");
  await expect(listOf(page)).toBeFocused();
  expect(await listOf(page).evaluate((list) => [list.scrollTop, list.style.height])).toEqual([
    600,
    "150px",
  ]);
});
