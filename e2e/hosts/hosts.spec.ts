import { expect, test } from "../support/fixtures.js";

test("the queries that a listener sees can be saved, and forwarded to a stock editor", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { cm, stock } = window;
    const parent = document.body.appendChild(document.createElement("aside"));
    const plain = new cm.EditorView({ parent, doc: "cat cat cat", extensions: stock.search() });
    stock.openSearchPanel(plain);
    const forward = cm.EditorView.updateListener.of(({ transactions }) => {
      for (const effect of transactions.flatMap((tr) => tr.effects)) {
        if (!effect.is(stock.setSearchQuery)) continue;
        window.saved = JSON.stringify(effect.value);
        plain.dispatch({ effects: effect });
      }
    });
    window.mount({ doc: "cat", extensions: forward });
  });
  await editor.open();
  await page.keyboard.type("cat");
  await expect(page.locator("aside .cm-searchMatch")).toHaveCount(3);
  await expect(page.locator("main .cm-searchMatch")).toHaveCount(1);
  expect(JSON.parse(await page.evaluate(() => window.saved))).toMatchObject({
    search: "cat",
    regexp: false,
  });
});

test("with keymap: false the host's keys win, and it can bind ours behind them", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { cm, ours } = window;
    window.log = [];
    const own = { key: "Mod-g", run: () => window.log.push("own") > 0 };
    const open = { ...ours.workerSearchKeymap?.find(({ key }) => key === "Mod-f"), key: "F2" };
    const extensions = cm.keymap.of([own, ...cm.emacsStyleKeymap, open]);
    window.mount({ doc: "a b a", config: { keymap: false }, extensions }).focus();
  });
  await page.keyboard.press("Control+f");
  await page.keyboard.press("ControlOrMeta+g");
  expect([await editor.selection(), await page.evaluate(() => window.log)]).toEqual([
    [1, 1],
    ["own"],
  ]);
  await expect(editor.bar).toHaveCount(0);
  await page.keyboard.press("F2");
  await page.keyboard.type("a");
  await expect(editor.count).toHaveText("2 of 2");
  await page.keyboard.press("Escape");
  await expect(editor.bar).toHaveCount(0);
});

for (const order of ["before", "after"]) {
  const mountBeside = (page, makeConfig) =>
    page.evaluate(
      ([place, source]) => {
        const { cm, ours, stock } = window;
        const extensions = [
          stock.search(new Function(`return (${source})()`)()),
          ours.workerSearch(),
        ];
        if (place === "after") extensions.reverse();
        window.view = new cm.EditorView({ parent: document.body, doc: "b a a", extensions });
      },
      [order, String(makeConfig)],
    );

  test(`top and scrollToMatch of a search() ${order} it are followed`, async ({ editor, page }) => {
    await mountBeside(page, () => ({
      top: true,
      scrollToMatch: (range) => (
        (window.scrolledTo = range.from),
        window.cm.EditorView.scrollIntoView(range)
      ),
    }));
    await editor.open();
    await page.locator(".cm-panels-top [name=search]").fill("a", { timeout: 5000 });
    await expect(editor.count).toHaveText("1 of 2");
    expect(await page.evaluate(() => window.scrolledTo)).toBe(2);
  });

  test(`the panel of a search() ${order} it shows in place of the bar`, async ({
    editor,
    page,
  }) => {
    await mountBeside(page, () => ({
      createPanel: () => ({ dom: document.createElement("nav") }),
    }));
    await editor.open();
    await page.evaluate(() => window.setQuery({ search: "a" }));
    await expect(editor.marks).toHaveCount(2);
    await expect(page.locator(".cm-panels nav")).toHaveCount(1);
    await expect(editor.bar).toHaveCount(0);
  });
}

const mountDelaying = (page, delay, doc) =>
  page.evaluate(
    ([when, text]) => {
      const later =
        { microtask: queueMicrotask, frame: requestAnimationFrame }[when] ??
        ((run) => setTimeout(run, when));
      window.view = new window.cm.EditorView({
        parent: document.body,
        state: window.stateFor({ doc: text }),
        dispatchTransactions: (transactions, view) => later(() => view.update(transactions)),
      });
    },
    [delay, doc],
  );

for (const delay of ["microtask", "frame", 0, 40]) {
  test(`nothing is lost where transactions are applied later: ${delay}`, async ({
    editor,
    page,
  }) => {
    await mountDelaying(page, delay, "planet plant planet planet planet planet");
    await editor.open();
    await expect(editor.field).toBeFocused();
    await page.keyboard.type("planet");
    await page.keyboard.press("Alt+c");
    await editor.replaceField.focus();
    await page.keyboard.type("moon\n\n");
    expect(await editor.text()).toBe("moon plant moon planet planet planet");
    await expect(editor.field).toHaveValue("planet");
    await expect(editor.count).toHaveText("1 of 3");
    await page.keyboard.type("s");
    await page.keyboard.press("ControlOrMeta+Alt+Enter");
    expect(await editor.text()).toBe("moon plant moon moons moons moons");
    await expect(editor.bar).toContainText("replaced 3 matches");
    await page.keyboard.press("ControlOrMeta+Alt+s");
    await expect(page.locator("[data-algorithm=kmp] [data-stat=matches]")).toHaveAttribute(
      "data-value",
      "0",
    );
  });
}

test("results do not get in the way of typing in such an editor", async ({ editor, page }) => {
  await mountDelaying(page, 30, "a");
  await editor.open();
  await editor.field.fill("a");
  await expect(editor.count).toHaveText("1 of 1");
  await page.evaluate(() => window.view.focus());
  // Each key comes as soon as the one before has arrived, which is when its results would be sent.
  for (let length = 1; length <= 12; length++) {
    await page.keyboard.press("b");
    await page.waitForFunction(
      (wanted) => window.view.state.doc.toString() === "b".repeat(wanted),
      length,
      { timeout: 5000 },
    );
  }
  await expect(editor.count).toHaveText("No results");
});

test("a transaction that the host makes and never dispatches holds up no command", async ({
  editor,
  page,
}) => {
  await editor.search("ab ab", "ab");
  const isPosted = await page.evaluate(async () => {
    const { view, stock, ours } = window;
    let posts = 0;
    window.beforePost(({ name }) => (posts += name === "step"));
    view.state.update({ effects: stock.setSearchQuery.of(new stock.SearchQuery({ search: "x" })) });
    ours.findNext(view);
    await new Promise((resolve) => setTimeout(resolve));
    return posts === 1;
  });
  expect([isPosted, await editor.selection()]).toEqual([true, [3, 5]]);
});

test("a replacement that dispatchTransactions drops is not reported as made", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.view = new window.cm.EditorView({
      parent: document.body,
      state: window.stateFor({ doc: "a a" }),
      dispatchTransactions: (trs, view) => trs.some((tr) => tr.docChanged) || view.update(trs),
    });
  });
  await editor.open();
  await page.keyboard.type("a");
  await editor.button("replaceAll").click();
  await expect(editor.bar).toContainText("replaced 0 matches. Left 2");
  await page.keyboard.press("F3");
  await expect(editor.count).toHaveText("2 of 2");
});

for (const [place, width] of [
  ["page", 1280],
  ["page", 600],
  ["box", 1280],
]) {
  test(`an editor that grows in a scrolling ${place} ${width} px wide centres matches and keeps its panel in sight`, async ({
    editor,
    page,
  }) => {
    await page.setViewportSize({ width, height: 720 });
    await page.evaluate((inBox) => {
      const { cm, ours } = window;
      const parent = document.body.appendChild(document.createElement("div"));
      if (inBox) parent.style.cssText = "height: 400px; overflow: auto";
      const doc = `${"hay\n".repeat(inBox ? 26 : 400)}needle\n${"hay\n".repeat(400)}`;
      window.view = new cm.EditorView({
        parent,
        doc,
        extensions: ours.workerSearch({ statistics: true, top: true }),
      });
    }, place === "box");
    await editor.open();
    await editor.field.fill("needle");
    const middle = place === "box" ? 280 : width < 760 ? 280 : 380;
    await expect
      .poll(async () => Math.abs((await editor.selected.boundingBox()).y - middle))
      .toBeLessThan(70);
    await expect(editor.button("closeStatistics")).toBeInViewport();
    await expect(page.locator("[data-algorithm=horspool]")).toBeAttached();
  });
}

test("dense matches are marked all the way down an iframe that is taller than its page", async ({
  editor,
  page,
}) => {
  await page.setViewportSize({ width: 900, height: 300 });
  await page.evaluate(() => {
    const { cm, ours, stock } = window;
    const frame = document.body.appendChild(document.createElement("iframe"));
    frame.style.cssText = "width: 800px; height: 1500px";
    const theme = cm.EditorView.theme({ "&": { height: "1400px" } });
    const doc = `${"a ".repeat(30)}\n`.repeat(500);
    window.view = new cm.EditorView({
      parent: frame.contentDocument.body,
      doc,
      extensions: [theme, ours.workerSearch()],
    });
    stock.openSearchPanel(window.view);
    window.setQuery({ search: "a" });
  });
  await editor.settled();
  await page.evaluate(() => scrollTo(0, 1000));
  const line = page.frameLocator("iframe").locator(".cm-line").nth(58);
  await expect(line.locator(".cm-searchMatch")).toHaveCount(30);
});

test("two views of one state each mark what they show", async ({ page, editor }) => {
  await page.evaluate(() => {
    const { cm, stock } = window;
    const state = window.stateFor({ doc: `top cat\n${"hay\n".repeat(20_000)}last cot` });
    const views = ["main", "body"].map(
      (parent) =>
        new cm.EditorView({
          parent: document.querySelector(parent),
          state,
          dispatchTransactions: (transactions) =>
            views.forEach((view) => view.update(transactions)),
        }),
    );
    stock.openSearchPanel((window.view = views[0]));
    window.setQuery({ search: "c.t", regexp: true });
    views[1].scrollDOM.scrollTop = 1e7;
  });
  await page.setViewportSize({ width: 900, height: 1300 });
  await expect(editor.marks).toHaveText(["cat", "cot"]);
});

for (const config of [{ keepHighlights: true }, { statistics: true }]) {
  test(`a restored selection starts no search under ${JSON.stringify(config)}`, async ({
    editor,
    page,
  }) => {
    await editor.mount({ doc: "cat cat", selection: [0, 3], config });
    expect((await editor.settled()).status).toBe("idle");
    await expect(editor.marks).toHaveCount(0);
    expect(page.workers()).toEqual([]);
    await editor.open();
    await page.keyboard.press("Escape");
    expect((await editor.settled()).count).toBe(2);
  });
}

test("setState says that it has dropped a replacement", async ({ editor, page }) => {
  await editor.search("a a", "a");
  await page.evaluate(() => {
    window.ours.replaceNext(window.view);
    window.ours.replaceAll(window.view);
    window.view.setState(window.stateFor({ doc: "a a a" }));
  });
  await expect(page.locator(".cm-dialog")).toHaveText([/A replacement was not made/]);
  expect(await editor.text()).toBe("a a a");
  await page.evaluate(() => window.view.setState(window.stateFor({ doc: "b" })));
  await expect(page.locator(".cm-dialog")).toHaveCount(0);
});

test("Mod-f straight after a key opens the bar in such an editor, so that the query is not typed into the text", async ({
  editor,
  page,
}) => {
  await mountDelaying(page, "microtask", "cat dog");
  await editor.open();
  await page.keyboard.press("Escape");
  await expect(editor.bar).toHaveCount(0);
  await page.keyboard.press("Shift+End");
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type("dog");
  expect(await editor.text()).toBe("cat dog");
  await expect(editor.field).toHaveValue("dog");
});

for (const [name, expected] of Object.entries({
  replaceAll: "cat hen hen",
  searchSettled: 2,
  findMatches: 2,
})) {
  test(`${name} waits for a query that the host has yet to apply, the first one too`, async ({
    editor,
    page,
  }) => {
    const result = await page.evaluate(async (called) => {
      const view = (window.view = new window.cm.EditorView({
        parent: document.body,
        state: window.stateFor({ doc: "cat dog dog", selection: [0, 3] }),
        dispatchTransactions: (transactions) => setTimeout(() => view.update(transactions)),
      }));
      window.setQuery({ search: "dog", replace: "hen" });
      const answer = await window.ours[called](view);
      return answer.count ?? answer.length;
    }, name);
    expect(result ?? (await editor.text())).toBe(expected);
  });
}
