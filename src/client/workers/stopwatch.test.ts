import { expect, test, vi } from "vitest";
import { Stopwatch } from "./stopwatch.js";

test.each([
  ["a page in view", [50, 50, 50], 150],
  ["a hidden tab", [1000, 1000, 1000], 2050],
  ["a page that is always busy", [300, 300, 300], 650],
  ["one sleep or long task", [50, 60_000, 50], 150],
  ["two such sleeps", [50, 60_000, 50, 60_000], 200],
])("what is counted of %s", (_name, gaps, counted) => {
  vi.useFakeTimers();
  const stopwatch = new Stopwatch(50);
  for (const gap of gaps) {
    vi.advanceTimersByTime(gap);
    stopwatch.look();
  }
  vi.useRealTimers();
  expect(stopwatch.elapsedMs).toBe(counted);
});
