// Which matchers win. The badges, the verdict and the gains all go by this.
import type { TextbookRun } from "../../../../worker/protocol/index.js";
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
