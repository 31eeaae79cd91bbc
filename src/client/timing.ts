// How long to wait, and ways of waiting.

/** How long work that nobody wants any more may hold up the new query. */
export const OVERTIME_MS = 200;
/** With no key for this long, the person is taken to have stopped typing. */
export const TYPING_PAUSE_MS = 250;
/** Longer than the gap between two keys: a frame drawn just before a key holds up the key's own. */
export const REDRAW_DELAY_MS = 180;

/** Resolves in a task of its own. A hidden tab holds a timer back for a second, but not a message. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    // jsdom has none.
    if (typeof MessageChannel !== "function") return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      // An open port would keep Node alive.
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Returns a function that cancels the call. Safari has no `requestIdleCallback`. */
export function whenIdle(action: () => void): () => void {
  if (typeof requestIdleCallback === "function") {
    const handle = requestIdleCallback(action);
    return () => cancelIdleCallback(handle);
  }
  const handle = setTimeout(action, 200);
  return () => clearTimeout(handle);
}

/** Resolves with null once the answer is not wanted, so that a host that never answers holds nothing up for ever. */
export function whileWanted<Result>(
  answer: Promise<Result>,
  isWanted: () => boolean,
): Promise<Result | null> {
  let timer: ReturnType<typeof setInterval> | undefined;
  const unwanted = new Promise<null>((resolve) => {
    timer = setInterval(() => isWanted() || resolve(null), OVERTIME_MS);
  });
  return Promise.race([answer, unwanted]).finally(() => clearInterval(timer));
}
