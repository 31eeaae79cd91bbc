import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { verdict } from "./verdict.js";

const state = EditorState.create();
const phrase = (...parts) => state.phrase(...parts);
const run = (scanMs, runtime = "WebAssembly") => ({
  figures: { scanMs, runtime },
  patternBytes: 7,
  meanShift: 6.54,
  shareRead: 0.163,
});

test.each([
  [2, 5, "Horspool is 2.5× as fast as Shift-And here."],
  [12, 4, "Shift-And is 3× as fast as Horspool here."],
  [10, 11, "Horspool and Shift-And are about as fast here."],
])("%d ms against %d: %s", (horspool, shiftAnd, headline) => {
  expect(verdict(run(horspool), run(shiftAnd), phrase)[0]).toBe(headline);
});

test("the reason speaks of vectors only where they ran", () => {
  expect(verdict(run(1, "TypeScript"), run(2, "TypeScript"), phrase)[1]).toBe(
    "On this 7-byte pattern Horspool shifts by 6.5 on average, and reads 16% of the text. Shift-And reads all of it, with one lookup a byte.",
  );
});
