import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { leadersOf, verdictOf } from "./verdict.js";

const state = EditorState.create();
const phrase = (...parts) => state.phrase(...parts);
const run = (algorithm, textbookMs, workPerByte, meanShift = 6.54) => ({
  figures: { algorithm, textbookMs, workPerByte },
  patternBytes: 7,
  meanShift,
  shareRead: 0.163,
});
const verdict = (...runs) => verdictOf(leadersOf(runs), phrase);

test.each([
  [[10, 20, 30], "Horspool is fastest."],
  [[12, 10, 30], "Sunday is fastest."],
  [[11.4, 10, 30], "Sunday and Horspool tie for fastest."],
  [[11.4, 10, 13], "Sunday and Horspool tie for fastest."],
  [[10, 11, 10.5], "3 matchers tie for fastest."],
])("times of %j: %s", ([horspool, sunday, naive], headline) => {
  const runs = [run("horspool", horspool, 1), run("sunday", sunday, 1), run("naive", naive, 1)];
  expect(verdict(...runs).headlines[0]).toBe(headline);
});

test.each([
  [0.313, 0.312, "Sunday does least work."],
  [0.3121, 0.3119, "Sunday and Horspool do least work."],
])("work of %d against %d: %s", (horspool, sunday, headline) => {
  expect(verdict(run("horspool", 1, horspool), run("sunday", 9, sunday)).headlines[1]).toBe(
    headline,
  );
});

test("the reason is about the matcher that does least work", () => {
  const shiftAnd = run("shift-and", 1, 1, null);
  expect(verdict(run("horspool", 2, 0.3), shiftAnd).reason).toBe(
    "Horspool shifts this 7-byte pattern by 6.5 on average, and reads 16% of the text.",
  );
  expect(verdict(run("horspool", 2, 1.3), shiftAnd).reason).toBe(
    "On this 7-byte pattern, skipping saves no work.",
  );
});

test("nobody wins where no window fits", () => {
  expect(verdict(run("horspool", 1, 0, null), run("kmp", 9, 1, null)).headlines).toEqual([
    "There is no race.",
  ]);
});
