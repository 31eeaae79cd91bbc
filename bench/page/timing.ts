import { median, sum } from "../statistics.js";
import type { Sample } from "../texts/catalog.js";

export interface Timed {
  ms: number;
  firstMs: number;
  count: number;
}

export const pause = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));

export async function until(what: string, holds: () => unknown): Promise<void> {
  const deadline = performance.now() + 30_000;
  while (!holds()) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await pause(5);
  }
}

/** A document that has just been made is still young, and moving it would be charged to the search. */
export function collectGarbage(): void {
  if (!globalThis.gc) throw new Error("The browser must be started with --expose-gc.");
  globalThis.gc();
}

/** Long enough for a worker to do what it leaves to the lull after reading a text. */
export const lull = (megabytes: number) => pause(400 + 20 * megabytes);

export function rest({ megabytes }: Sample): Promise<void> {
  collectGarbage();
  return lull(megabytes);
}

/** Nine quick runs, three slower ones, or a single one that takes over a second. */
function isEnough(times: number[]): boolean {
  return times.length === 9 || times[0] > 1000 || (times.length >= 3 && sum(times) > 300);
}

/** The median time of `run`, which returns a count. The count must be the same every time. */
export async function measure(
  run: () => number | Promise<number>,
  prepare?: () => Promise<void>,
): Promise<Timed> {
  const times: number[] = [];
  const counts = new Set<number>();
  while (!isEnough(times)) {
    await prepare?.();
    const started = performance.now();
    counts.add(await run());
    times.push(performance.now() - started);
  }
  if (counts.size > 1) throw new Error(`One contender gave different counts: ${[...counts]}.`);
  return { ms: median(times), firstMs: times[0], count: [...counts][0] };
}
