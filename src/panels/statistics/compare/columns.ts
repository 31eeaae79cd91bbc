import type { MatcherRun, TextbookRun } from "../../../../worker/protocol/index.js";
import { formatNumber } from "../../../state/format.js";
import { formatBytes, formatMilliseconds, formatRough, formatShare } from "../format.js";

/** One of a matcher's figures. */
export interface Column<Run = TextbookRun> {
  /** For `data-stat`. */
  stat: string;
  label: string;
  of: (run: Run) => number;
  format: (value: number) => string;
}

type Figures<Key extends string> = { figures: Record<Key, number> };

function column<Key extends string>(
  stat: string,
  label: string,
  key: Key,
  format = formatNumber,
): Column<Figures<Key>> {
  return { stat, label, of: ({ figures }) => figures[key], format };
}

export const time: Column = column("textbookTime", "Time", "textbookMs", formatMilliseconds);
export const work: Column = column("work", "Work/byte", "workPerByte", formatRough);

/** What the bars can show. Each comes from the same kind of code for every matcher, and has an estimate. */
export const comparedColumns: Column[] = [
  time,
  work,
  { stat: "read", label: "Bytes read", of: ({ shareRead }) => shareRead, format: formatShare },
  column("comparisons", "Comparisons", "comparisons"),
  column("lookups", "Lookups", "lookups"),
  column("alignments", "Alignments", "alignments"),
  column("table", "Table size", "tableBytes", formatBytes),
];

/** The hook `time` is the live code's, which for two matchers is a kernel. */
export const liveScanTime = column("time", "Live scan time", "scanMs", formatMilliseconds);

/** Shown only in an open row, and never estimated. */
export const exactColumns: Column<MatcherRun>[] = [
  column("matches", "Matches", "matches"),
  column("build", "Live build time", "buildMs", formatMilliseconds),
  liveScanTime,
];
