// Types words into fields, and collects how long each key waited for its total.
import type { Tab } from "./lab.js";
import type { FieldName } from "./page/keys/fields.js";
import type { KeyResult } from "./page/keys/probe.js";
import { checkCounts } from "./report.js";
import type { Sample } from "./texts/catalog.js";
import type { Words } from "./texts/words.js";
import { Typist } from "./typist.js";

export interface Typed {
  keys: KeyResult[];
  busyMs: number;
}

/** Returns a clock that runs only while the page's main thread is in a task. */
async function busyClock({ page }: Tab): Promise<() => Promise<number>> {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Performance.enable");
  return async () => {
    const { metrics } = await devTools.send("Performance.getMetrics");
    const busy = metrics.find(({ name }) => name === "TaskDuration");
    if (!busy) throw new Error("This browser does not report TaskDuration.");
    return 1000 * busy.value;
  };
}

/** The fields take turns at each word, so that a busy moment of the machine falls on them all. */
export async function typeInTurns(
  pages: { tab: Tab; names: FieldName[] }[],
  sample: Sample,
  words: Words,
  hesitationMs = 0,
): Promise<Typed[]> {
  const fields: ((word: string) => Promise<Typed>)[] = [];
  for (const { tab, names } of pages) {
    const busyMs = await busyClock(tab);
    await tab.call("openFields", names, sample);
    for (const name of names) {
      const typist = new Typist(tab.page, hesitationMs);
      const typeWord = async (word: string) => {
        await tab.call("watchField", name);
        const before = await busyMs();
        await typist.press(word);
        const spent = (await busyMs()) - before;
        const keys = await tab.call("keyResults");
        checkCounts(`the keys of "${word}"`, { pressed: word.length, [name]: keys.length });
        await typist.clearField();
        return { keys, busyMs: spent };
      };
      await typeWord(words.warmUp);
      fields.push(typeWord);
    }
    await tab.call("rest", sample);
  }
  const totals = fields.map((): Typed => ({ keys: [], busyMs: 0 }));
  for (const word of words.timed) {
    for (const [index, typeWord] of fields.entries()) {
      const typed = await typeWord(word);
      totals[index].keys.push(...typed.keys);
      totals[index].busyMs += typed.busyMs;
    }
  }
  return totals;
}

export const typeInto = (
  tab: Tab,
  names: FieldName[],
  sample: Sample,
  words: Words,
  hesitationMs = 0,
) => typeInTurns([{ tab, names }], sample, words, hesitationMs);

export function checkTotals(
  who: string,
  { keys }: Typed,
  countOf: (query: string) => number,
): void {
  for (const { query, total } of keys) {
    if (total !== null) checkCounts(`"${query}"`, { [who]: total, expected: countOf(query) });
  }
}
