// The first search of a document, which includes starting the worker and sending it the text.
import { setTimeout as pause } from "node:timers/promises";
import type { Lab, Tab } from "../lab.js";
import type { Options } from "../options.js";
import { checkCounts, printTable, rough, times } from "../report.js";
import { median } from "../statistics.js";
import { allCode, labelOf, prose, textOf, type Sample } from "../texts/catalog.js";
import { wordsToType } from "../texts/words.js";
import { Typist } from "../typist.js";

const samples: Sample[] = [
  { name: "Code", megabytes: 1 },
  prose,
  allCode,
  { name: "Code", megabytes: 240 },
  { name: "Russian", megabytes: 32 },
];
/** Each is a new page. */
const RUNS = 3;
/** Past 50 million characters Monaco waits before it searches, and the stock cursor takes a minute. */
const PEERS_UP_TO_MEGABYTES = 40;

/** Mod-f, a quarter of a second, and then a word. Returns each key's wait for its total. */
export async function typeFirstWord(
  { page, call }: Tab,
  name: "ours" | "monaco",
  sample: Sample,
  word: string,
) {
  await call("openUnsearched", name, sample);
  const typist = new Typist(page);
  await typist.chord("ControlOrMeta+f");
  await Promise.all([pause(250), call("watchOpenedField")]);
  await typist.press(word);
  return (await call("keyResults")).map(({ ms }) => ms);
}

export async function person(lab: Lab): Promise<void> {
  const rows: string[][] = [];
  for (const megabytes of [0.03, 1, 40]) {
    const sample: Sample = { name: "Code", megabytes };
    const waits = { ours: new Array<number[]>(), monaco: new Array<number[]>() };
    for (const word of wordsToType(textOf(sample), 4).timed)
      for (const name of ["ours", "monaco"] as const)
        waits[name].push(await lab.inTab((tab) => typeFirstWord(tab, name, sample, word)));
    const both = [waits.ours, waits.monaco];
    rows.push([
      labelOf(sample),
      ...both.map((pages) => rough(median(pages.map(([first]) => first)))),
      ...both.map((pages) => rough(median(pages.flatMap((keys) => keys.slice(1))))),
    ]);
  }
  printTable(
    "A page's first search as a person makes it: from a key to its total, in ms",
    ["Text", "First key: ours", "Monaco", "Later keys: ours", "Monaco"],
    rows,
  );
}

export async function first(lab: Lab, { quick }: Options): Promise<void> {
  const rows: string[][] = [];
  for (const sample of samples) {
    const withPeers = !quick && sample.megabytes <= PEERS_UP_TO_MEGABYTES;
    const [highlight, total, encoding, monaco]: number[][] = [[], [], [], []];
    let monacoCount = "";
    for (let run = 0; run < RUNS; run++) {
      const { count, expected, ms, highlightMs } = await lab.call("firstSearch", sample);
      checkCounts(labelOf(sample), { count, expected });
      highlight.push(highlightMs);
      total.push(ms);
      encoding.push((await lab.call("onlyEncoding", sample)).ms);
      if (!withPeers) continue;
      const peer = await lab.call("firstMonacoSearch", sample);
      monaco.push(peer.ms);
      monacoCount = `${peer.count} of ${count}`;
    }
    const totalMs = median(total);
    const stock = withPeers && (await lab.call("firstStockCount", sample));
    rows.push([
      labelOf(sample),
      ...[median(highlight), totalMs, median(encoding)].map(rough),
      times(totalMs / median(encoding)),
      ...(stock ? [rough(median(monaco)), monacoCount, rough(stock.ms)] : ["", "", ""]),
    ]);
  }
  printTable(
    "A page's first search, from opening the bar, in ms",
    [
      "Text",
      "Highlights",
      "Total",
      "Only encoding",
      "Total ÷ that",
      "Monaco",
      "It counts",
      "Stock cursor",
    ],
    rows,
  );
}
