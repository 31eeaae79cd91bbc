// Which matchers win, and the sentence that says so. The badges and the gains go by this too.
import { matcherById } from "../../../../worker/matchers/describe.js";
import type { TextbookRun } from "../../../../worker/protocol/index.js";
import { formatNumber } from "../../../state/format.js";
import { formatShare } from "../format.js";
import type { Translator } from "../section.js";
import { time, work } from "./columns.js";

/** Times that differ by less than this factor are too close to call. */
export const TIE_RATIO = 1.15;

/** Each list starts with the best, and has those that tie with it. */
export interface Leaders {
  fastest: TextbookRun[];
  leastWork: TextbookRun[];
}

/** Null if no window fits in the text, so that most matchers have nothing to do. */
export function leadersOf(runs: TextbookRun[]): Leaders | null {
  if (runs.every(({ meanShift }) => meanShift === null)) return null;
  const [byTime, byWork] = [time, work].map(({ of }) => runs.toSorted((a, b) => of(a) - of(b)));
  const shownWork = (run: TextbookRun) => work.format(work.of(run));
  return {
    fastest: byTime.filter((run) => time.of(run) < TIE_RATIO * time.of(byTime[0])),
    // Counts have no noise, but two figures that read alike must not get different badges.
    leastWork: byWork.filter((run) => shownWork(run) === shownWork(byWork[0])),
  };
}

export interface Verdict {
  headlines: string[];
  reason: string;
}

type Wordings = [one: string, two: string, more: string];

const FASTEST: Wordings = [
  "$ is fastest.",
  "$1 and $2 tie for fastest.",
  "$ matchers tie for fastest.",
];
const LEAST_WORK: Wordings = [
  "$ does least work.",
  "$1 and $2 do least work.",
  "$ matchers tie for least work.",
];

export function verdictOf(leaders: Leaders | null, phrase: Translator): Verdict {
  if (!leaders) {
    const reason = phrase("The pattern is longer than the text.");
    return { headlines: [phrase("There is no race.")], reason };
  }
  const nameOf = ({ figures }: TextbookRun) => phrase(matcherById(figures.algorithm).name);
  const headline = (runs: TextbookRun[], [one, two, more]: Wordings) =>
    runs.length > 2
      ? phrase(more, formatNumber(runs.length))
      : phrase(runs.length === 1 ? one : two, ...runs.map(nameOf));
  const [leanest] = leaders.leastWork;
  const { meanShift, shareRead } = leanest;
  const length = formatNumber(leanest.patternBytes);
  const reason =
    meanShift === null || meanShift < 1.05
      ? phrase("On this $-byte pattern, skipping saves no work.", length)
      : phrase(
          "$1 shifts this $2-byte pattern by $3 on average, and reads $4 of the text.",
          nameOf(leanest),
          length,
          meanShift < 10 ? formatNumber(meanShift, 2) : formatNumber(Math.round(meanShift)),
          formatShare(shareRead),
        );
  return {
    headlines: [headline(leaders.fastest, FASTEST), headline(leaders.leastWork, LEAST_WORK)],
    reason,
  };
}
