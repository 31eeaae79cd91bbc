// Times each key of a field. It never polls while keys come, so it adds next to no work.
import { until } from "../timing.js";

export interface Field {
  input: HTMLInputElement | HTMLTextAreaElement;
  counter: HTMLElement;
  /** The total on the counter, or null while that is not the answer to the field's text. */
  total(): number | null;
}

export interface KeyResult {
  query: string;
  /** From the keydown event's time stamp. */
  ms: number;
  /** The same, until the main thread has painted the frame that shows the total. */
  paintedMs: number;
  /** Null if the next key came first. Then the time runs to the next total that was shown. */
  total: number | null;
  inOwnFrame: boolean;
  byNextFrame: boolean;
}

/** Reads "No results", "1 match", "3 of 1,200" and Monaco's "? of 19999+", but no progress. */
export function totalIn({ textContent }: HTMLElement): number | null {
  if (textContent === "No results") return 0;
  const digits = /([\d,]+)(?:\+| match| matches)?$/.exec(textContent)?.[1];
  return digits ? Number(digits.replaceAll(",", "")) : null;
}

interface WaitingKey {
  query: string;
  pressedAt: number;
  /** How many frames have begun since. The first shows the key. */
  frames: number;
}

/** A task that a frame's callback posts runs after that frame's layout and paint. */
function nextPaint(): Promise<number> {
  return new Promise((resolve) =>
    requestAnimationFrame(() =>
      scheduler.postTask(() => resolve(performance.now()), { priority: "user-blocking" }),
    ),
  );
}

export class Probe {
  private readonly results: Promise<KeyResult>[] = [];
  private readonly waiting: WaitingKey[] = [];
  private readonly observer = new MutationObserver(() => this.counterWritten());
  private readonly listening = new AbortController();
  private pressedAt = 0;

  constructor(private readonly field: Field) {
    const options = { capture: true, signal: this.listening.signal };
    addEventListener("keydown", (event) => (this.pressedAt = event.timeStamp), options);
    addEventListener("input", () => this.keyEntered(), options);
    // A key that leaves the total as it was still shows: our counter writes `aria-busy`, and
    // Monaco's replaces its text node.
    this.observer.observe(field.counter, {
      attributeFilter: ["aria-busy", "data-text"],
      characterData: true,
      childList: true,
      subtree: true,
    });
  }

  async finish(): Promise<KeyResult[]> {
    await until("the last key's total", () => this.waiting.length === 0);
    this.observer.disconnect();
    this.listening.abort();
    return Promise.all(this.results);
  }

  private keyEntered(): void {
    const key = { query: this.field.input.value, pressedAt: this.pressedAt, frames: 0 };
    this.waiting.push(key);
    const countFrame = () => void (++key.frames < 2 && requestAnimationFrame(countFrame));
    requestAnimationFrame(countFrame);
  }

  private counterWritten(): void {
    const now = performance.now();
    const total = this.field.total();
    if (total === null) return;
    for (const { query, pressedAt, frames } of this.waiting.splice(0)) {
      const own = query === this.field.input.value;
      const result = {
        query,
        ms: now - pressedAt,
        total: own ? total : null,
        inOwnFrame: own && frames === 0,
        byNextFrame: own && frames < 2,
      };
      this.results.push(nextPaint().then((at) => ({ ...result, paintedMs: at - pressedAt })));
    }
  }
}
