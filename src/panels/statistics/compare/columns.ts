import type { MatcherRun, MatcherStatistics } from "../../../../worker/protocol/index.js";
import { formatNumber } from "../../../state/format.js";
import { formatBytes, formatMilliseconds, formatRough, formatShare } from "../format.js";

/** One of a matcher's figures. */
export interface Column {
  /** For `data-stat`. */
  stat: string;
  label: string;
  of: (run: MatcherRun) => number;
  format: (value: number) => string;
}

type Key = Exclude<keyof MatcherStatistics, "algorithm" | "runtime">;

function column(stat: string, label: string, key: Key, format = formatNumber): Column {
  return { stat, label, of: ({ figures }) => figures[key], format };
}

export const time = column("time", "Scan time", "scanMs", formatMilliseconds);
export const work = column("work", "Work/byte", "workPerByte", formatRough);

/** Those that a row shows when it is opened. */
export const details: Column[] = [
  { stat: "read", label: "Bytes read", of: ({ shareRead }) => shareRead, format: formatShare },
  column("comparisons", "Comparisons", "comparisons"),
  column("lookups", "Lookups", "lookups"),
  column("alignments", "Alignments", "alignments"),
  column("matches", "Matches", "matches"),
  column("table", "Table size", "tableBytes", formatBytes),
  column("build", "Build time", "buildMs", formatMilliseconds),
];

export const columns = [time, work, ...details];
