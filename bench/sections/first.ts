// The first search of a document, which includes starting the worker and sending it the text.
import type { Lab } from "../lab.js";
import type { Options } from "../options.js";
import { checkCounts, printTable, rough, times } from "../report.js";
import { median } from "../statistics.js";
import { allCode, labelOf, prose, type Sample } from "../texts/catalog.js";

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
