// What an input is too much for is refused once, and costs no worker.
import { expect, test } from "../support/fixtures.js";
import { serveWorkers } from "../support/workers.js";

/** Mounts an editor on `count` times `unit`, and a neighbour in the same worker. */
async function mountPair(page, [unit, count], fault = "sound") {
  await serveWorkers(page);
  await page.evaluate(
    async ([doc, times, name]) => {
      window.workers = window.sent = 0;
      window.beforePost(({ edits }) =>
        edits.forEach(({ insert }) => (window.sent += insert.length)),
      );
      const createWorker = () => {
        window.workers++;
        return new Worker(`/workers/${name}.js`);
      };
      const config = { createWorker, regexpTimeout: 60_000, scrollbarMarks: false };
      window.neighbour = window.mount({ doc: "one two", extensions: [], config });
      window.setQuery({ search: "one" });
      await window.ours.searchSettled(window.neighbour);
      window.mount({ doc: `${doc.repeat(times)}\nend`, extensions: [], config });
    },
    [unit, count, fault],
  );
}

/** The error after the query has been set and the command run. */
const errorOf = (page, query, { options = {}, command = null } = {}) =>
  page.evaluate(
    async (given) => {
      window.setQuery(given.query, given.options);
      if (given.command) window.ours[given.command](window.view);
      return (await window.ours.searchSettled(window.view)).error;
    },
    { query, options, command },
  );

async function expectNoHarm(page, next = { search: "end" }, options = {}) {
  const outcome = await page.evaluate(
    async ([query, changed]) => {
      const { view, neighbour, ours } = window;
      window.setQuery(query, { maxErrors: 0, algorithm: "auto", ...changed });
      const { count } = await ours.searchSettled(view);
      window.setQuery({ search: "two one" }, { anyTerm: true }, neighbour);
      const beside = await ours.searchSettled(neighbour);
      const resent = window.sent - view.state.doc.length - neighbour.state.doc.length;
      return { count, beside: beside.count, workers: window.workers, resent };
    },
    [next, options],
  );
  expect(outcome).toEqual({ count: 1, beside: 2, workers: 1, resent: 0 });
}

const TOO_LARGE = "The regular expression is too large for this browser.";
const TOO_DEEP = "The regular expression needs more backtracking than this browser allows.";
const LINES = [`${"x".repeat(99)}\n`, 100_000];

for (const [name, search, doc, message] of [
  ["32,768 letters", "x".repeat(32_768), ["x", 40_000], TOO_LARGE],
  ["32,768 letters and a backreference", `${"x".repeat(32_768)}(x)\\1`, ["x", 40_000], TOO_LARGE],
  ["a repeat over ten million characters before a backreference", "(.|\\n)*()\\2", LINES, TOO_DEEP],
  ["such a repeat with a backreference", "(()\\2.|\\n)*", LINES, TOO_DEEP],
]) {
  test(`a regexp of ${name} is refused, whatever is asked`, async ({ editor, page }) => {
    await mountPair(editor.page, doc);
    for (const command of [null, "findNext", "replaceNext", "replaceAll"]) {
      await errorOf(page, { search: "" });
      expect(await errorOf(page, { search, regexp: true }, { command })).toBe(message);
    }
    await expectNoHarm(page);
    const thrown = await page.evaluate((pattern) => {
      try {
        window.engine.findAll(window.view.state.doc.toString(), { search: pattern, regexp: true });
      } catch (error) {
        return error.message.slice(0, 200);
      }
    }, search);
    expect(thrown).toBe(message);
  });
}

test("text that folds to more than the heap holds is refused, and other queries work", async ({
  editor,
  page,
}) => {
  // Each of these folds to 33 bytes.
  await mountPair(editor.page, [`${"ﷺ".repeat(99)}\n`, 10_000], "nearlyFull");
  expect(await errorOf(page, { search: "end" })).toMatch(
    /^The text takes more than [\d,]+ bytes once it is folded for searching\.$/,
  );
  await expectNoHarm(page, { search: "end(?!x)", regexp: true });
  await expectNoHarm(page, { search: "end(?!(x)\\1)", regexp: true });
  await expectNoHarm(page, { search: "end" }, { normalize: false });
});

for (const [name, query, options] of [
  ["one match past the longest string", { search: "[^]+", replace: "$&".repeat(600) }],
  ["many long expansions", { search: "x+", replace: "$&".repeat(600) }],
  ["a long text for every match", { search: "x", replace: "y".repeat(600), regexp: false }],
  [
    "a long text in the case of every match",
    { search: "x", replace: "Y".repeat(9000), regexp: false },
    { preserveCase: true },
  ],
]) {
  test(`a replacement that makes too much text is refused: ${name}`, async ({ editor, page }) => {
    await mountPair(editor.page, ["x".repeat(999) + " ", 1000]);
    expect(
      await errorOf(page, { regexp: true, ...query }, { options, command: "replaceAll" }),
    ).toBe("Replacing would make the document longer than the limit of 400,000,000 characters.");
    await expectNoHarm(page);
  });
}

for (const [name, doc, length, maxErrors] of [
  ["pieces are everywhere", [`${"a".repeat(999)}b`, 2000], 20_000, 100],
  ["near matches are everywhere", [`${"a".repeat(999)}b`, 100], 5000, 20],
]) {
  test(`a long query with typos whose ${name} is refused`, async ({ editor, page }) => {
    await mountPair(editor.page, doc);
    expect(await errorOf(page, { search: "a".repeat(length) }, { options: { maxErrors } })).toBe(
      "The query is too long to check for typos in text that is so like it.",
    );
    await expectNoHarm(page);
  });
}

test("a chosen algorithm's worst case on a long query is not taken for a dead worker", async ({
  editor,
  page,
}) => {
  await mountPair(editor.page, ["a", 400_000]);
  await expectNoHarm(page, { search: `${"a".repeat(200_000)}\\nend` }, { algorithm: "naive" });
});

test("an engine that gives up without a word is not believed", async ({ editor, page }) => {
  await mountPair(editor.page, LINES, "likeSafari");
  expect(await errorOf(page, { search: "(()\\2.|\\n)*", regexp: true })).toBe(TOO_DEEP);
  await expectNoHarm(page, { search: "(?<=end)()\\1$", regexp: true });
  await expectNoHarm(page, { search: "y|en()\\1(?=d)", regexp: true });
});

test("a table that the browser has no memory for is refused", async ({ editor, page }) => {
  await mountPair(editor.page, ["x", 10], "stingy");
  expect(
    await errorOf(page, { search: "acgt".repeat(100_000) }, { options: { minFragment: 9 } }),
  ).toBe("The search needs more memory than the browser gives it.");
  await expectNoHarm(page, { search: "end" }, { minFragment: 0 });
});
