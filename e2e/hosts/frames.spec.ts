// What each frame shows, with real keys.
import { expect, test } from "../support/fixtures.js";
import { nextFrames, plainMarks, recordFrames } from "../support/frames.js";

const WORDS = ["Test", "tester", "tent", "the", "attest", "tea", "other", "testest"];
const lines = (count) =>
  Array.from(
    { length: count },
    (_, i) => `${WORDS[i % 8]} ${i} ${WORDS[(i * i) % 7]} and ${WORDS[i % 5]}`,
  ).join("\n");

/** On a busy machine a search can be slow enough to say so. */
const ANY_TOTAL = /^([\d,]+ (of [\d,]+|matches)|Searching.*)$/;

async function framesOf(editor, actions) {
  const { page } = editor;
  await page.evaluate(recordFrames);
  for (const action of actions) {
    await (typeof action === "string" ? page.keyboard.press(action) : action());
    await editor.settled();
    await nextFrames(page);
  }
  return page.evaluate(() => window.painted);
}

function expectRightMarks(frames) {
  const searching = frames.filter(({ typed }) => typed !== "");
  expect(searching.length).toBeGreaterThan(5);
  for (const frame of searching) expect(frame.marks, frame.typed).toEqual(plainMarks(frame));
}

/** The frames from the first that passes the test on. */
const fromFirst = (frames, test) => frames.slice(frames.findIndex(test));

test("the frame that shows a key shows its marks, and nothing blinks", async ({ editor }) => {
  await editor.search(lines(3000), "");
  const frames = await framesOf(editor, [..."tester", "Backspace", "Backspace"]);
  expect([...new Set(frames.map(({ typed }) => typed))].filter(Boolean).join()).toBe(
    "t,te,tes,test,teste,tester",
  );
  expectRightMarks(frames);
  for (const { counter } of fromFirst(frames, ({ counter }) => / of /.test(counter)))
    expect(counter).toMatch(/^(1 of [\d,]+|Searching.*)$/);
  const lengthening = frames.filter(({ typed }) => typed && "test".startsWith(typed));
  for (const { typed, selected } of lengthening.slice(
    0,
    lengthening.findIndex(({ typed }) => typed === "test") + 1,
  ))
    expect(selected).toEqual([[0, typed.length]]);
});

test("marks need no worker to be in the key's frame", async ({ editor, page }) => {
  await page.route("**/never.js", () => {});
  await page.evaluate(
    (doc) => void window.mount({ doc, config: { createWorker: () => new Worker("/never.js") } }),
    lines(3000),
  );
  await editor.open();
  await page.evaluate(recordFrames);
  await page.keyboard.type("test", { delay: 50 });
  await nextFrames(page);
  expectRightMarks(await page.evaluate(() => window.painted));
});

test("so does the frame that shows a scroll, a jump or an edit", async ({ editor, page }) => {
  await editor.search(lines(3000), "test");
  await page.mouse.move(300, 300);
  const wheel = () => page.mouse.wheel(0, 9000);
  const edit = () => page.locator(".cm-content").focus();
  const frames = await framesOf(editor, [
    wheel,
    wheel,
    "Shift+Enter",
    edit,
    "End",
    ..." test",
    "Backspace",
    "ControlOrMeta+Home",
  ]);
  expect(new Set(frames.map(({ inView }) => inView[0][0])).size).toBeGreaterThan(2);
  expect(new Set(frames.map(({ inView }) => inView[0][1])).size).toBeGreaterThan(8);
  expectRightMarks(frames);
  for (const { counter } of frames) expect(counter).toMatch(ANY_TOTAL);
});

for (const [kind, config, first, keys] of [
  ["a regexp", { regexp: true }, "t.", "ster"],
  ["terms", { options: { anyTerm: true } }, "and t", "ester"],
  ["typos", { options: { maxErrors: 1 } }, "tes", "ter"],
]) {
  test(`with ${kind}, the old marks stay until the new ones come`, async ({ editor, page }) => {
    await editor.search(lines(3000), first, { config });
    const edit = () => page.locator(".cm-content").focus();
    const frames = await framesOf(editor, [...keys, "Shift+Enter", edit, "End", "x"]);
    for (const { marks, counter } of frames) {
      expect(marks.length).toBeGreaterThan(5);
      expect(counter).toMatch(ANY_TOTAL);
    }
    const matches = await editor.ranges();
    const { marks, inView } = frames.at(-1);
    expect(marks).toEqual(matches.filter(([from]) => from >= inView[0][0]));
  });
}

test("typing in a regexp's only match does not make it blink", async ({ editor, page }) => {
  await editor.search("a <tag> b", "<\\w+>", { config: { regexp: true } });
  await page.evaluate(
    () => (window.view.dispatch({ selection: { anchor: 4 } }), window.view.focus()),
  );
  const frames = await framesOf(editor, [..."xy", "Backspace"]);
  for (const { marks, inView } of frames) expect(marks).toEqual([[2, inView[0][1].length - 2]]);
});

for (const [name, wraps, letters] of [
  ["long lines", false, "acgt"],
  ["wrapped lines", true, "acgt"],
  ["long lines of uneven letters", false, "a\tW"],
]) {
  test(`of very many matches in ${name}, each frame has those on the screen`, async ({
    editor,
    page,
  }) => {
    await page.evaluate(
      ([doc, wrap]) =>
        void window.mount({ doc, extensions: wrap ? window.cm.EditorView.lineWrapping : [] }),
      [`${letters.repeat(5000)}\n`.repeat(60), wraps],
    );
    await editor.open();
    await page.evaluate(() => {
      const { view } = window;
      window.bare = [];
      const probe = document.body.appendChild(document.createElement("div"));
      new ResizeObserver(() => {
        if (!view.dom.querySelector("[main-field]").value) return;
        const { left, top } = view.scrollDOM.getBoundingClientRect();
        const corners = [
          [60, 12],
          [1100, 12],
          [60, 400],
          [1100, 400],
        ];
        const isBare = ([x, y]) => {
          const at = view.posAtCoords({ x: left + x, y: top + y }, false);
          const next = at + view.state.sliceDoc(at, at + 9).indexOf("a");
          return !view.domAtPos(next, 1).node.parentElement.matches(".cm-searchMatch");
        };
        window.bare.push(corners.filter(isBare).length);
      }).observe(probe);
      const poke = () => {
        probe.style.width = probe.style.width === "1px" ? "2px" : "1px";
        requestAnimationFrame(poke);
      };
      poke();
    });
    await page.keyboard.press("a");
    await editor.settled();
    for (const [x, y] of [
      [1500, 300],
      [100, 100],
      [9000, 0],
    ]) {
      await page.evaluate((by) => window.view.scrollDOM.scrollBy(...by), [x, y]);
      await nextFrames(page);
    }
    const bare = await page.evaluate(() => window.bare);
    expect(bare.length).toBeGreaterThan(5);
    expect(new Set(bare)).toEqual(new Set([0]));
    expect(await editor.marks.count()).toBeLessThan(6000);
  });
}

test("in the demo's 32 MB log, keys are marked at once and counted by a kernel", async ({
  demo,
  page,
}) => {
  await page.getByLabel("Sample").selectOption("Server log, 32 MB");
  await expect(demo.count).toHaveText(/^1 of \d,\d+$/);
  await expect(demo.field).toHaveValue("timed out");
  await demo.field.fill("");
  await page.evaluate(() => {
    window.seen = [];
    document.addEventListener("input", ({ target }) =>
      requestAnimationFrame(() => {
        const marks = [...document.querySelectorAll(".cm-searchMatch")];
        window.seen.push([
          target.value,
          ...new Set(marks.map((mark) => mark.textContent.toLowerCase())),
        ]);
      }),
    );
  });
  for (const key of "req=") {
    await page.keyboard.press(key);
    await nextFrames(page);
  }
  expect(await page.evaluate(() => window.seen)).toEqual(
    ["r", "re", "req", "req="].map((text) => [text, text]),
  );
  const [total] = /^[\d,]+/.exec(await page.locator("#size").textContent());
  // The sample opens on line 103.
  await expect(demo.count).toHaveText(`103 of ${total}`);
  await expect(demo.stats.locator(".cm-search-path")).toContainText("WebAssembly");
});
