// The longest stall of the main thread in each kind of use, the editor's own drawing included.
import { setTimeout as pause } from "node:timers/promises";
import { countIndexOf, fold } from "../counting.js";
import type { Lab, Tab } from "../lab.js";
import { checkCounts, printTable, rough } from "../report.js";
import { stallsDuring, type Stalls } from "../stalls.js";
import { median } from "../statistics.js";
import { labelOf, largeCode, textOf } from "../texts/catalog.js";
import { queriesFor } from "../texts/queries.js";
import { wordsToType } from "../texts/words.js";
import { Typist } from "../typist.js";

const FRESH_PAGES = 5;

interface Use {
  name: string;
  /** Untimed. */
  prepare?(typist: Typist, tab: Tab): Promise<void>;
  act(typist: Typist, tab: Tab): Promise<void>;
  /** The query whose total must be there afterwards. */
  query?: string;
}

const opening: Use = {
  name: "Opening the bar, and reading the document",
  async act(typist, { page }) {
    await typist.chord("ControlOrMeta+f");
    await pause(1500);
    if (page.workers().length === 0) throw new Error("No worker has started.");
  },
};

const openingStock: Use = {
  name: "Opening the stock panel, for comparison",
  async act(typist, { page }) {
    await typist.chord("ControlOrMeta+f");
    await pause(1500);
    if (!(await page.isVisible(".cm-search"))) throw new Error("No panel opened.");
  },
};

const openingAndTyping = (word: string): Use => ({
  name: "The same, with a query typed meanwhile",
  async act(typist) {
    await typist.chord("ControlOrMeta+f");
    await typist.press(word);
  },
  query: word,
});

const laterUses = (word: string, letter: string): Use[] => [
  {
    name: "A letter with millions of matches",
    prepare: (typist) => typist.clearField(),
    act: (typist) => typist.press(letter),
    query: letter,
  },
  {
    name: "Typing a query",
    prepare: (typist) => typist.clearField(),
    act: (typist) => typist.press(word),
    query: word,
  },
  {
    name: "Stepping through matches",
    act: (typist) => typist.press(Array<string>(15).fill("Enter")),
    query: word,
  },
  {
    name: "Typing in the document",
    prepare: (_, tab) => tab.call("focusDocument"),
    // Digits, so that the total stays as it is.
    act: (typist) => typist.press("3141 5926 5358"),
    query: word,
  },
  {
    name: "Opening the side panel, and its counting",
    async act(typist, { page }) {
      await typist.chord("ControlOrMeta+Alt+s");
      await pause(2000);
      if (!(await page.isVisible(".cm-search-stats"))) throw new Error("No side panel opened.");
    },
    query: word,
  },
];

export async function tasks(lab: Lab): Promise<void> {
  const text = textOf(largeCode);
  const folded = fold(text);
  const [, word, otherWord] = wordsToType(text, 4).timed;
  const later = laterUses(otherWord, queriesFor(largeCode).letter.search);
  const measured = new Map<string, Stalls[]>();

  const inFreshPage = (uses: Use[]) =>
    lab.inTab(async (tab) => {
      const typist = new Typist(tab.page);
      await tab.call("openDocument", largeCode, uses[0] === openingStock);
      for (const { name, prepare, act, query } of uses) {
        await prepare?.(typist, tab);
        const expected = query ? countIndexOf(folded, query) : 0;
        const stalls = await stallsDuring(lab, tab, async () => {
          await act(typist, tab);
          if (query) checkCounts(name, { ours: await tab.call("documentTotal"), expected });
        });
        measured.set(name, [...(measured.get(name) ?? []), stalls]);
      }
    });

  for (let page = 0; page < FRESH_PAGES; page++) {
    await inFreshPage([openingStock]);
    await inFreshPage([opening]);
    await inFreshPage([openingAndTyping(word), ...(page === 0 ? later : [])]);
  }
  printTable(
    `The main thread, in ms: ${labelOf(largeCode)}`,
    ["Use", "Pages", "Longest stall: median", "Worst", "Longest task: median", "Worst"],
    Array.from(measured, ([name, runs]) => [
      name,
      String(runs.length),
      ...(["gapMs", "taskMs"] as const).flatMap((figure) => {
        const values = runs.map((run) => run[figure]);
        return [rough(median(values)), runs.length > 1 ? rough(Math.max(...values)) : ""];
      }),
    ]),
  );
}
