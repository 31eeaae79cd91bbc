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

type Key<Run extends TextbookRun | MatcherRun> = Exclude<
  keyof Run["figures"],
  "algorithm" | "runtime"
>;

function compared(
  stat: string,
  label: string,
  key: Key<TextbookRun>,
  format = formatNumber,
): Column {
  return { stat, label, of: ({ figures }) => figures[key], format };
}

function exact(
  stat: string,
  label: string,
  key: Key<MatcherRun>,
  format = formatNumber,
): Column<MatcherRun> {
  return { stat, label, of: ({ figures }) => figures[key], format };
}

export const time = compared("textbookTime", "Time", "textbookMs", formatMilliseconds);
export const work = compared("work", "Work/byte", "workPerByte", formatRough);

/** What the bars can show. Each comes from the same kind of code for every matcher, and has an estimate. */
export const comparedColumns: Column[] = [
  time,
  work,
  { stat: "read", label: "Bytes read", of: ({ shareRead }) => shareRead, format: formatShare },
  compared("comparisons", "Comparisons", "comparisons"),
  compared("lookups", "Lookups", "lookups"),
  compared("alignments", "Alignments", "alignments"),
  compared("table", "Table size", "tableBytes", formatBytes),
];

export const liveScanTime = exact("time", "Live scan time", "scanMs", formatMilliseconds);

/** Shown only in an open row, and never estimated. */
export const exactColumns = [
  exact("matches", "Matches", "matches"),
  exact("build", "Live build time", "buildMs", formatMilliseconds),
  liveScanTime,
];
