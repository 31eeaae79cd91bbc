export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Runs are added until there are this many, or they have taken this long. */
const MAX_RUNS = 11;
const BUDGET_MS = 700;

/** The median time of `run`, which returns a count. The count must be the same every time. */
export async function measure(run, prepare = () => {}, maxRuns = MAX_RUNS) {
  const times = [];
  const counts = new Set();
  for (let spent = 0; times.length < maxRuns && spent < BUDGET_MS; spent += times.at(-1)) {
    await prepare();
    const started = performance.now();
    counts.add(await run());
    times.push(performance.now() - started);
  }
  if (counts.size > 1) throw new Error(`One contender gave different counts: ${[...counts]}.`);
  return { ms: median(times), firstMs: times[0], count: [...counts][0] };
}

/**
 * The longest gap between the ticks of a timer while `action` ran, which can span several
 * tasks; and how many single tasks the browser reported as 50 ms or more.
 */
export async function stalls(action) {
  let longest = 0;
  let last = performance.now();
  // A loop of messages would be finer, but collecting its events is itself a long task.
  const timer = setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }, 4);
  let longTasks = 0;
  const observer = new PerformanceObserver((list) => (longTasks += list.getEntries().length));
  observer.observe({ type: "longtask" });
  await action();
  await pause(150);
  clearInterval(timer);
  observer.disconnect();
  return { longest, longTasks };
}
