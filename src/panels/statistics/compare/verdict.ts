// How Horspool and Shift-And compare on this text, and why, in words.
import type { MatcherRun } from "../../../../worker/protocol/index.js";
import { formatNumber } from "../../../state/format.js";
import { formatShare } from "../format.js";
import type { Translator } from "../section.js";

/** Two timings of one matcher can differ by this much. */
const NOISE = 1.15;

const twoDigits = (value: number) => formatNumber(value, 2);

export function verdict(
  horspool: MatcherRun,
  shiftAnd: MatcherRun,
  phrase: Translator,
): [headline: string, reason: string] {
  const { meanShift, shareRead, patternBytes } = horspool;
  if (meanShift === null)
    return [phrase("There is no race."), phrase("The pattern is longer than the text.")];
  const lead = shiftAnd.figures.scanMs / horspool.figures.scanMs;
  let headline = phrase("Horspool and Shift-And are about as fast here.");
  if (lead >= NOISE)
    headline = phrase("Horspool is $× as fast as Shift-And here.", twoDigits(lead));
  if (lead <= 1 / NOISE)
    headline = phrase("Shift-And is $× as fast as Horspool here.", twoDigits(1 / lead));
  const skipping = phrase(
    "On this $1-byte pattern Horspool shifts by $2 on average, and reads $3 of the text.",
    formatNumber(patternBytes),
    meanShift < 10 ? twoDigits(meanShift) : formatNumber(Math.round(meanShift)),
    formatShare(shareRead),
  );
  const isVector = shiftAnd.figures.runtime === "WebAssembly";
  const reading = isVector
    ? phrase("Shift-And reads all of it, but 16 bytes at a time.")
    : phrase("Shift-And reads all of it, with one lookup a byte.");
  return [headline, `${skipping} ${reading}`];
}
