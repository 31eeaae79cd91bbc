// How long the page's main thread is held up while something is done to it.
import type { Lab, Tab } from "./lab.js";

export interface Stalls {
  /** The longest gap between the ticks of a timer. It can span several tasks. */
  gapMs: number;
  /** The longest single task, from the browser's trace. */
  taskMs: number;
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** In microseconds. */
  dur?: number;
}

/** Left in the trace by the page, to tell its main thread from the others. */
const MARK = "main thread";

function longestTaskMs(trace: Buffer): number {
  const { traceEvents }: { traceEvents: TraceEvent[] } = JSON.parse(trace.toString());
  const mark = traceEvents.find(({ name }) => name === MARK);
  const tasks = traceEvents.filter(
    ({ pid, tid, dur }) => dur && pid === mark?.pid && tid === mark.tid,
  );
  if (tasks.length === 0) throw new Error("The trace has no tasks of the main thread.");
  return tasks.reduce((longest, { dur = 0 }) => Math.max(longest, dur), 0) / 1000;
}

export async function stallsDuring(lab: Lab, tab: Tab, use: () => Promise<void>): Promise<Stalls> {
  await lab.browser.startTracing(tab.page, { categories: ["toplevel", "blink.user_timing"] });
  await tab.call("watchGaps", MARK);
  await use();
  const gapMs = await tab.call("longestGap");
  return { gapMs, taskMs: longestTaskMs(await lab.browser.stopTracing()) };
}
