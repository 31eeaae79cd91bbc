import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { runToEnd } from "../protocol/index.js";
import { timeInTurns } from "./stopwatch.js";

const precision = { resolvableMs: 12, timings: 4, budgetMs: 200 };
let now;

beforeEach(() => {
  now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
});
afterEach(() => vi.restoreAllMocks());

const taking = (msPerRun) =>
  function* (count) {
    for (let run = 0; run < count; run++, yield) now += msPerRun();
  };

test("a busy spell as long as two whole contenders' timings decides no race", () => {
  const runs = taking(() => (now < 160 ? 40 : 20));
  expect(runToEnd(timeInTurns([runs, runs, runs], precision))).toEqual([20, 20, 20]);
});

test("short runs are repeated, and long ones are not", () => {
  const times = runToEnd(timeInTurns([taking(() => 0.25), taking(() => 5000)], precision));
  expect(times).toEqual([0.25, 5000]);
  expect(now).toBeLessThan(5200);
});

test("neither untimed work nor the pauses between steps count", () => {
  const steps = timeInTurns(
    [
      function* (_count, untimed) {
        now += 10;
        untimed(() => (now += 500));
        yield;
        now += 5;
      },
    ],
    precision,
  );
  let step;
  while (!(step = steps.next()).done) now += 1000;
  expect(step.value).toEqual([15]);
});
