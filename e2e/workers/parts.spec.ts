// Each part that loads late is made to fail in turn.
import { expect, test } from "../support/fixtures.js";
import { mountGroup, settled } from "../support/group.js";

const ADVICE = "could not be loaded. Check the connection, and reload the page.";

/** Refuses the chunks whose names start so. Returns a function that lets them through again. */
async function block(page, name, requests = []) {
  const chunk = new RegExp(`/assets/${name}-[^/]*\\.js`);
  await page.route(chunk, (route) => (requests.push(route.request().url()), route.abort()));
  return () => page.unroute(chunk);
}

const forgiveFailedLoads = (problems) =>
  problems.splice(
    0,
    Infinity,
    ...problems.filter((text) => !/ERR_FAILED|ERR_INTERNET|could not be loaded/.test(text)),
  );

for (const [chunk, name, hasWorkers] of [
  ["inline-worker", "The search engine", true],
  ["service", "The search engine", false],
]) {
  test(`without ${chunk} the bar says so, the marks stay, and a command tries again`, async ({
    editor,
    page,
    problems,
  }) => {
    const unblock = await block(page, chunk);
    if (!hasWorkers) await page.evaluate(() => (window.Worker = undefined));
    await editor.search("one two one", "one");
    await expect(page.getByRole("alert")).toHaveText(`${name} ${ADVICE}`);
    await expect(editor.marks).toHaveText(["one", "one"]);
    await editor.replaceField.fill("1");
    await editor.button("replaceAll").click();
    expect(await editor.text()).toBe("one two one");
    await unblock();
    // Typing has selected the first match without that code.
    await editor.button("next").click();
    await expect(editor.count).toHaveText("2 of 2");
    await expect(page.locator(".cm-search-error")).toBeEmpty();
    await expect(page.locator(".cm-search-marks")).toBeAttached();
    await expect(page.locator("[name=unicodeWords]")).toBeAttached();
    // The replacement that failed is not made late.
    expect(await editor.text()).toBe("one two one");
    forgiveFailedLoads(problems);
  });
}

for (const [chunk, name, key, selector] of [
  ["results", "The list of results", "ControlOrMeta+Alt+o", ".cm-search-results"],
  ["panel", "The side panel", "ControlOrMeta+Alt+s", ".cm-search-stats"],
]) {
  for (const query of ["", "o"]) {
    test(`${name} is named if it cannot load ${query ? "after" : "before"} a search, and is not fetched at each key`, async ({
      editor,
      page,
      problems,
    }) => {
      const requests = [];
      const unblock = await block(page, chunk, requests);
      await editor.search("one two one", query);
      await page.keyboard.press(key);
      await expect(editor.bar).toContainText(`${name} ${ADVICE}`);
      const { length } = requests;
      await editor.field.fill("on");
      await page.keyboard.type("e");
      await expect(editor.count).toHaveText("1 of 2");
      expect(requests.length).toBe(length);
      await unblock();
      await page.keyboard.press(key);
      await expect(page.locator(selector)).toBeVisible();
      forgiveFailedLoads(problems);
    });
  }
}

test("once find has worked, stepping into a fold, selecting and replacing need no network", async ({
  editor,
  page,
}) => {
  await editor.search("one\n{\none\n}\none", "one");
  const requests = [];
  await block(page, ".*", requests);
  await page.evaluate(() =>
    window.view.dispatch({ effects: window.cm.foldEffect.of({ from: 5, to: 10 }) }),
  );
  await page.keyboard.press("Enter");
  await expect(editor.count).toHaveText("2 of 3");
  await expect(page.locator(".cm-foldPlaceholder")).toHaveCount(0);
  await page.keyboard.press("Alt+Enter");
  await expect.poll(() => page.evaluate(() => window.view.state.selection.ranges.length)).toBe(3);
  await editor.replaceField.fill("1");
  await editor.button("replaceAll").click();
  expect([await editor.text(), requests]).toEqual(["1\n{\n1\n}\n1", []]);
});

test("folds open again once the network is back", async ({ editor, page, problems }) => {
  const unblock = await block(page, "(?:inline-worker|folds)");
  await editor.search("one\n{\none\n}", "one");
  await expect(page.getByRole("alert")).toContainText(ADVICE);
  await page.evaluate(() =>
    window.view.dispatch({ effects: window.cm.foldEffect.of({ from: 5, to: 10 }) }),
  );
  await unblock();
  await page.keyboard.type("\n\n\n");
  await editor.settled();
  await expect(page.locator(".cm-foldPlaceholder")).toHaveCount(0);
  forgiveFailedLoads(problems);
});

test("a group whose worker could not load tries again in all its editors at a command", async ({
  editor,
  page,
  problems,
}) => {
  const unblock = await block(page, "inline-worker");
  await mountGroup(page, ["cat", "a cat", "cat, cat"]);
  await editor.open();
  await page.keyboard.type("cat");
  await expect(page.getByRole("alert")).toHaveText(`The search engine ${ADVICE}`);
  await settled(page);
  await unblock();
  await page.keyboard.press("Enter");
  await expect(editor.count).toHaveText("2 of 4");
  forgiveFailedLoads(problems);
});
