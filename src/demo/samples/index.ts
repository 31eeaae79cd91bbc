import { javascript } from "@codemirror/lang-javascript";
import { Text, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { AlgorithmId, SearchOptions } from "codemirror-worker-search";
import { geneScreening } from "../genes/panel.js";
import type { Cell } from "../notebook.js";
import type { SourceFile } from "../tabs.js";
import { logLines, randomDna } from "./generate.js";
import { liveLog } from "./live-log.js";
import prose from "./prose.txt?raw";

export interface Sample {
  title: string;
  /** What to look at. */
  hint: string;
  text(onProgress: (share: number) => void): string | Promise<Text>;
  search: string;
  caseSensitive?: boolean;
  options?: Partial<SearchOptions>;
  extensions?: Extension;
  /** The list of results is open. */
  results?: boolean;
  cells?: Cell[];
  files?: SourceFile[];
  /** Its own panel takes the place of the statistics. */
  ownPanel?: boolean;
  /** That panel sets the options, from the text and the query. */
  setsOptions?: boolean;
}

const sources = import.meta.glob<string>("../../../worker/matchers/textbook/*.ts", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** Made a part at a time, so that the page stays alive meanwhile. */
async function generateLog(length: number, onProgress: (share: number) => void): Promise<Text> {
  const source = logLines();
  let log = Text.of([source.next().value]);
  while (log.length < length) {
    const lines = Array.from({ length: Math.min(4000, length / 100) }, () => source.next().value);
    log = log.append(Text.of(["", ...lines]));
    onProgress(Math.min(log.length / length, 1));
    await new Promise((resolve) => setTimeout(resolve));
  }
  return log;
}

const inLines = (text: string) => text.replace(/.{80}/g, "$&\n");

function preset(
  algorithm: AlgorithmId,
  title: string,
  text: string,
  search: string,
  hint: string,
): Sample {
  const options = { algorithm, overlap: true };
  const extensions = EditorView.lineWrapping;
  return { title, text: () => text, search, hint, caseSensitive: true, options, extensions };
}

const textbook: typeof preset = (algorithm, title, text, search, hint) =>
  preset(
    algorithm,
    title,
    text,
    search,
    `${hint} Point at a row to see what it reads, or open Trace.`,
  );

/** A long run of `unit`, and then a match. */
const extreme: typeof preset = (algorithm, title, unit, search, hint) =>
  preset(algorithm, title, unit.repeat(4000 / unit.length) + search, search, hint);

const lines = logLines();
const cells: Cell[] = [
  { title: "Introduction", kind: "prose", text: prose.split("\n\n")[1].replaceAll("\n", " ") },
  ...Object.entries(sources).map(([path, text]): Cell => ({
    title: path.replace(/.*\//, ""),
    kind: "code",
    text: text.trimEnd(),
  })),
  {
    title: "Output (read-only)",
    kind: "output",
    text: `Searched for the pattern in:\n${lines.next().value}`,
  },
];

const documents: Sample[] = [
  {
    title: "An essay on searching",
    hint: "Type in the bar, or edit the text.",
    text: () => prose,
    search: "pattern",
  },
  {
    title: "Server log, 32 MB",
    hint: "Generated here. The count is exact, and typing never waits for it.",
    text: (onProgress) => generateLog(32_000_000, onProgress),
    search: "timed out",
  },
  {
    title: "A live log",
    hint: "It gains 100 lines a second. Scroll the list to its end, and it follows them.",
    text: (onProgress) => generateLog(300_000, onProgress),
    search: "error",
    extensions: liveLog,
    results: true,
    ownPanel: true,
  },
  {
    title: "Source code",
    hint: "The matchers that are searching it. Comments are left out: see “Search in” in the bar's menu.",
    text: () => Object.values(sources).join("\n"),
    search: "pattern",
    options: { syntax: "code" },
    extensions: javascript(),
  },
  {
    title: "A notebook",
    hint: "One search covers every cell. The bar can list the matching lines.",
    text: () => cells.map(({ text }) => text).join("\n"),
    search: "pattern",
    cells,
    ownPanel: true,
  },
  {
    title: "Several files",
    hint: "One editor, and one search over all its tabs. A step opens the file with the next match.",
    text: () => Object.values(sources).join("\n"),
    search: "pattern",
    files: Object.entries(sources).map(([path, text]) => ({
      title: path.replace(/.*\//, ""),
      text,
    })),
    ownPanel: true,
  },
  {
    title: "DNA, a million letters",
    hint: "With four letters, no byte is rare.",
    text: () => inLines(randomDna(1_000_000)),
    search: "GATTACA",
  },
];

const GENES = `3
AAAATTTTCGTTAAATTTGAACATAGGGATA
4
ABCDE 3 AAA AAT AAAG
XY1WZ2AB 1 TTTTTTGGGG
H1N1 4 ACTG AACCGGTT AATAAT AAAAAAAGA
HUEBR 1 CATAGGGATT
`;

const jobs: Sample[] = [
  {
    title: "Several terms in a log",
    hint: "One pass finds them all. Double quotes keep a phrase together.",
    text: (onProgress) => generateLog(30_000, onProgress),
    search: 'error warn "timed out" checksum',
    options: { anyTerm: true },
  },
  {
    title: "Typos",
    hint: "A dashed line marks a near match.",
    text: () => prose,
    search: "letters",
    options: { maxErrors: 1 },
  },
  {
    title: "A reworked passage",
    hint: "The pieces of the query that the text has.",
    text: () => prose,
    search:
      "It is surprising that a search need not read everything. The longer the pattern, the better.",
    options: { minFragment: 12 },
  },
  {
    title: "Gene screening",
    hint: "Edit the input or open a file of your own, and click a gene to see its pieces.",
    text: () => GENES,
    search: "",
    extensions: [geneScreening, EditorView.lineWrapping],
    ownPanel: true,
    setsOptions: true,
  },
];

// prettier-ignore
const textbookExamples = [
  textbook("horspool", "Horspool: BARBER", "JIM_SAW_ME_IN_A_BARBERSHOP", "BARBER", "Six alignments and twelve comparisons to the match."),
  textbook("naive", "Naive: bits", "1010011010010100111010011", "10100111", "37 comparisons to the match."),
  textbook("naive-reverse", "Naive, reversed: ababbababba", "abaabababbabababbababba", "ababbababba", "43 comparisons, against 46 from the left."),
  textbook("sunday", "Sunday: andando", "as andorinhas andam andando alto", "andando", "Five alignments and fifteen comparisons."),
  textbook("kmp", "Knuth-Morris-Pratt: ababaca", "abababacaba", "ababaca", "The prefix function is 0 0 1 2 3 0 1."),
  textbook("automaton", "Automaton: baba", "bbababacba", "baba", "Two matches that overlap."),
  textbook("shift-and", "Shift-And: ara", "araradearacaju", "ara", "The bit vector follows two prefixes at once."),
];

const A15 = "a".repeat(15);
// prettier-ignore
const extremes = [
  extreme("naive", "Naive: best", "a", `b${A15}`, "Up to the match, every alignment fails at its first comparison."),
  extreme("naive", "Naive: worst", "a", `${A15}b`, "Up to the match, every alignment fails at its last comparison."),
  extreme("naive-reverse", "Naive, reversed: best", "a", `${A15}b`, "Up to the match, every alignment fails at its first comparison."),
  extreme("naive-reverse", "Naive, reversed: worst", "a", `b${A15}`, "Up to the match, every alignment fails at its last comparison."),
  extreme("automaton", "Automaton: best", "a", "b", "One lookup a byte, from a table of two states."),
  extreme("automaton", "Automaton: worst", "a", "b".repeat(1000), "Still one lookup a byte, but the table takes a megabyte."),
  extreme("kmp", "Knuth-Morris-Pratt: best", "a", `b${A15}`, "One comparison a byte."),
  extreme("kmp", "Knuth-Morris-Pratt: worst", "a", `${A15}b`, "Two comparisons a byte, and never more."),
  extreme("horspool", "Horspool: best", "z", `${A15}b`, "Up to the match, every shift is the whole pattern."),
  extreme("horspool", "Horspool: worst", "a", `b${A15}`, "It compares the whole window, then shifts by one."),
  extreme("sunday", "Sunday: best", "z", `${A15}b`, "Up to the match, every shift is one more than the pattern."),
  extreme("sunday", "Sunday: worst", "a", `b${A15}`, "It compares the whole window, then shifts by one."),
  extreme("boyer-moore", "Boyer-Moore: best", "z", `${A15}b`, "Up to the match, every shift is the whole pattern."),
  extreme("boyer-moore", "Boyer-Moore: worst", "a", `a${A15}`, "Every alignment is a match, compared in full."),
  extreme("shift-and", "Shift-And: best", "ab", "abba", "The bit vector fits in one word."),
  extreme("shift-and", "Shift-And: worst", "a", `${"a".repeat(999)}b`, "One lookup a byte, but 32 words to shift for each."),
  extreme("aho-corasick", "Aho-Corasick: best", "z", `${A15}b`, "Up to the match, it never leaves the root."),
  extreme("aho-corasick", "Aho-Corasick: worst", "a", `${A15}b`, "It follows a failure link at every byte."),
];

export const sampleGroups: Record<string, Sample[]> = {
  Documents: documents,
  "Terms, typos and fragments": jobs,
  "Textbook examples": textbookExamples,
  "Best and worst cases": extremes,
};
