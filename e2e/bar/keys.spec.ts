// Keys and the focus, between the panels and their host.
import { expect, test } from "../support/fixtures.js";

test("typing never reaches the text of a host that focuses it on every key and focusin", async ({
  editor,
  page,
}) => {
  await editor.mount({ doc: "one two one", config: { results: true } });
  await page.evaluate(() => {
    window.shortcuts = [];
    for (const type of ["keydown", "focusin"])
      document.querySelector("main").addEventListener(type, () => window.view.focus());
    document.addEventListener("keydown", (event) => {
      if (event.defaultPrevented || !(event.ctrlKey || event.metaKey)) return;
      if (event.key.length === 1) window.shortcuts.push(event.key);
      if (event.key === "s") event.preventDefault();
    });
  });
  await editor.open();
  await page.keyboard.type("x");
  for (const key of [
    "ControlOrMeta+a",
    "o",
    "ControlOrMeta+s",
    "n",
    "e",
    "Enter",
    "Tab",
    "1",
    "2",
    "Backspace",
  ])
    await page.keyboard.press(key);
  await expect(editor.field).toHaveValue("one");
  await expect(editor.replaceField).toHaveValue("1");
  await editor.field.click();
  await expect(editor.field).toBeFocused();
  await page.getByRole("listbox", { name: "Lines" }).press("x");
  expect(await editor.text()).toBe("one two one");
  expect(await page.evaluate(() => window.shortcuts)).toEqual(["s"]);
  await editor.field.press("Escape");
  await expect(page.locator(".cm-content")).toBeFocused();
});

test("a host still hears the focus come, and may move it to the text by a call or by its own shortcut", async ({
  editor,
  page,
}) => {
  await editor.mount({ doc: "one" });
  const heard = await page.evaluate(() => {
    const names = [];
    document.addEventListener("focusin", ({ target }) => names.push(target.name ?? "text"));
    document.addEventListener("keydown", (event) => {
      if (event.key !== "F6") return;
      event.preventDefault();
      window.view.focus();
    });
    window.stock.openSearchPanel(window.view);
    window.view.focus();
    return names;
  });
  expect(heard).toEqual(["search", "text"]);
  await expect(page.locator(".cm-content")).toBeFocused();
  await editor.field.press("F6");
  await expect(page.locator(".cm-content")).toBeFocused();
});

test("Tab goes from Find to Replace, and then to every button, and Shift-Tab goes back the same way", async ({
  editor,
  page,
}) => {
  await editor.search("a cat", "cat");
  const walk = async (key, presses) => {
    const names = [];
    while (names.length < presses) {
      await page.keyboard.press(key);
      names.push(await page.evaluate(() => document.activeElement.name));
    }
    return names;
  };
  const order =
    "search replace case word re prev next options results statistics close preserveCase replaceNext replaceAll".split(
      " ",
    );
  expect(await walk("Tab", 13)).toEqual(order.slice(1));
  expect(await walk("Shift+Tab", 13)).toEqual(order.slice(0, -1).reverse());
  await editor.button("toggleReplace").click();
  expect(await walk("Tab", 2)).toEqual(["search", "case"]);
});

test("Escape closes the bar after the editor has been moved with the menu open", async ({
  editor,
  page,
}) => {
  await editor.search("a cat", "cat");
  await editor.button("options").click();
  await page.evaluate(() => document.body.append(window.view.dom));
  await editor.field.press("Escape");
  await expect(editor.bar).toHaveCount(0);
});
