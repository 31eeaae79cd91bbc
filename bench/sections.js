// Each section runs its rows in fresh pages, checks the counts, and prints a table.
import { writeFileSync } from "node:fs";
import { chartOf } from "./chart.js";
import { loadCostlyScripts } from "./corpora.js";
import { checkCounts, geometricMean, printTable, rough, times } from "./report.js";

const megabytes = 32;
const PEERS = ["stock", "monaco", "indexOf", "regexp"];
const countsOf = (results) =>
  Object.fromEntries(
    Object.entries(results).flatMap(([name, result]) => (result ? [[name, result.count]] : [])),
  );

function printRatios(title, head, rows, leading, ratios) {
  const ordinary = rows.filter((row) => !row.hostile);
  const cell = (value) => (Number.isFinite(value) ? times(value) : "");
  const summary = (label, combine, over = ordinary) => [
    `**${label}**`,
    ...leading(rows[0]).map(() => ""),
    ...ratios(rows[0]).map((_, column) =>
      cell(combine(over.map((row) => ratios(row)[column]).filter(Number.isFinite))),
    ),
  ];
  printTable(title, head, [
    ...rows.map((row) => [row.name, ...leading(row), ...ratios(row).map(cell)]),
    summary("Geometric mean, ordinary rows", geometricMean),
    summary(
      "Geometric mean, ignoring case",
      geometricMean,
      ordinary.filter((row) => !row.caseSensitive),
    ),
    summary("Least", (values) => Math.min(...values)),
    summary("Most", (values) => Math.max(...values)),
  ]);
}

async function find({ inPage, corpora, quick, chart }) {
  const rows = [];
  const add = (label, found, hostile) =>
    rows.push(...found.map((row) => ({ ...row, name: `${label}: ${row.kind}`, hostile })));
  for (const [name, corpus] of Object.entries(corpora))
    add(name, await inPage("ordinaryRows", { corpus, megabytes, quick }));
  add(
    "One line",
    await inPage("ordinaryRows", {
      corpus: corpora.English,
      megabytes,
      quick,
      oneLine: true,
      kinds: ["common", "rare"],
    }),
  );
  for (let index = 0; index < (await inPage("hostileRowCount")); index++) {
    add("Hostile", await inPage("hostileRow", { index, megabytes, quick }), true);
  }
  for (const { name, results, unnormalized } of rows) {
    // These three know no Unicode equivalence, so `e` does not find `é` for them.
    const { monaco, indexOf, regexp, ...normalizing } = results;
    checkCounts(name, countsOf(normalizing));
    checkCounts(name, { ...countsOf({ monaco, indexOf, regexp }), unnormalized });
  }
  printRatios(
    "New query to total: each peer's time as a multiple of ours",
    ["Row", "Bytes", "Matches", "Ours, ms", "Stock", "Monaco", "indexOf", "RegExp"],
    rows,
    ({ bytes, results }) => [
      bytes,
      results.ours.count.toLocaleString("en-US"),
      rough(results.ours.ms),
    ],
    ({ results }) => PEERS.map((peer) => results[peer]?.ms / results.ours.ms),
  );
  const fixedTimes = ({ results }) =>
    Object.entries(results).flatMap(([name, result]) =>
      ["ours", "auto", ...PEERS].includes(name) ? [] : [result.ms],
    );
  printRatios(
    "The kernels alone",
    [
      "Row",
      "auto, ms",
      "auto ÷ reading",
      "auto ÷ best fixed",
      "Horspool: TypeScript ÷ tuned",
      "Shift-And: TypeScript ÷ tuned",
    ],
    rows,
    ({ results }) => [rough(results.auto.ms)],
    (row) => [
      row.results.auto.ms / row.readMs,
      row.results.auto.ms / Math.min(...fixedTimes(row)),
      ...["horspool", "shift-and"].map(
        (id) => row.results[`${id} in TypeScript`]?.ms / row.results[id]?.ms,
      ),
    ],
  );
  const ordinary = rows.filter((row) => !row.hostile);
  const ids = Object.keys(ordinary[0].results).filter(
    (name) => !["ours", "auto", ...PEERS].includes(name),
  );
  printTable(
    "Each fixed algorithm, over the ordinary rows",
    ["Algorithm", "Time ÷ auto, geometric mean"],
    ids.map((id) => [
      id,
      times(geometricMean(ordinary.map(({ results }) => results[id].ms / results.auto.ms))),
    ]),
  );
  if (chart && !quick) writeFileSync(chart, chartOf(rows));
}

async function first({ inPage, corpora }) {
  const rows = [];
  for (const [name, corpus] of Object.entries({ ...corpora, ...loadCostlyScripts() })) {
    const { ours, stock } = await inPage("firstRead", { corpus, megabytes });
    checkCounts(name, countsOf({ ours, stock }));
    rows.push([name, rough(ours.highlightMs), rough(ours.ms), times(stock.ms / ours.ms)]);
  }
  printTable(
    "From opening the bar on a document not yet sent",
    ["Text", "Highlights, ms", "Total, ms", "Stock ÷ ours"],
    rows,
  );
}

async function sizes({ inPage, corpora }) {
  const rows = [];
  const costly = loadCostlyScripts();
  const texts = { ...corpora, ...costly };
  for (const [name, size] of [
    ["English", 3.2],
    ["English", 32],
    ["English", 256],
    ["Russian", 32],
    ["Chinese", 32],
    ...Object.keys(costly).map((script) => [script, 32]),
  ]) {
    const row = await inPage("atSize", { corpus: texts[name], megabytes: size });
    checkCounts(`${name} at ${size} MB`, row.counts);
    rows.push([
      `${name}, ${rough(row.textBytes / 1e6)} MB`,
      ...[row.firstMs, row.queryMs, row.editMs].map(rough),
      ...[row.plainBytes, row.regexpBytes].map((bytes) => times(bytes / row.textBytes)),
    ]);
  }
  printTable(
    "As documents grow",
    [
      "Text",
      "First total, ms",
      "New query, ms",
      "Edit, ms",
      "Worker memory ÷ text",
      "With a regexp",
    ],
    rows,
  );
}

async function memory({ inPage, corpora }) {
  const { textBytes, samples } = await inPage("memoryOverTime", {
    corpus: corpora.English,
    megabytes,
  });
  printTable(
    "Memory over time",
    ["Edits and queries", "Matches", "Worker memory ÷ text"],
    samples.map(({ matches, bytes }, index) =>
      [5000 * index, matches, bytes / textBytes].map((figure) => figure.toLocaleString("en-US")),
    ),
  );
}

async function replace({ inPage, corpora }) {
  const { ours, stock } = await inPage("replacing", { corpus: corpora.English, megabytes });
  checkCounts("replace all", { ...countsOf({ ours, stock }), wanted: 200_000 });
  printTable(
    "Replace all",
    ["Matches", "Ours, ms", "Stock ÷ ours"],
    [["200,000", rough(ours.ms), times(stock.ms / ours.ms)]],
  );
}

async function tasks({ inPage, corpora }) {
  const settings = { corpus: corpora.English, megabytes };
  const longest = await inPage("mainThread", settings);
  printTable(
    "The main thread",
    ["Use", "Longest stall, ms", "Tasks of 50 ms"],
    Object.entries(longest).map(([use, stall]) => [use, rough(stall.longest), stall.longTasks]),
  );
  const { closed, open } = await inPage("panelDelay", settings);
  checkCounts("the side panel", countsOf({ closed, open }));
  printTable(
    "New query to total, with the side panel",
    ["Panel", "ms"],
    [
      ["Closed", rough(closed.ms)],
      ["Counting", rough(open.ms)],
    ],
  );
}

async function modes({ inPage, corpora }) {
  const rows = [];
  const measured = [
    ...(await inPage("identifierRows", { megabytes })),
    ...(await inPage("modeRows", { corpora, megabytes })),
  ];
  for (const { name, against, ours, other, sameCount } of measured) {
    if (sameCount) checkCounts(name, countsOf({ ours, other }));
    rows.push([
      name,
      ours.count.toLocaleString("en-US"),
      rough(ours.firstMs),
      rough(ours.ms),
      against,
      times(other.ms / ours.ms),
    ]);
  }
  printTable(
    "Terms, typos, fragments and regular expressions",
    ["Search", "Matches", "First run, ms", "Ours, ms", "Against", "Its time ÷ ours"],
    rows,
  );
}

export const sections = { find, modes, first, sizes, memory, replace, tasks };
