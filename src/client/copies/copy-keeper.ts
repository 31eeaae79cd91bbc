import type { EditorState } from "@codemirror/state";
import { QueryError } from "../../../worker/protocol/index.js";
import { LoadError } from "../loader.js";
import {
  refusalFor,
  RegExpTimeout,
  RetryOnAnotherWorker,
  type Refusal,
} from "../workers/faults.js";
import type { Copy } from "./copy.js";

/** After this long without a search, memory matters more than a quick next one. */
const UNUSED_MS = 3 * 60_000;
/** After this many workers have failed in a row, no other is tried. */
const MAX_FAILURES = 3;

/** Makes a copy when one is needed, and frees it when its worker is lost or it has long been unused. */
export class CopyKeeper<Kept extends Copy> {
  copy: Kept | null = null;
  /** How many workers have failed since the last answer. */
  failures = 0;
  /** A copy has crashed a worker, or had one ended for a regexp. */
  private hasCrashedWorker = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private due = 0;

  constructor(
    private readonly Kind: new (config: EditorState, hasCrashedWorker: boolean) => Kept,
    private readonly mustKeep: () => boolean,
  ) {}

  /** Whether it has been used lately, and its workers have not all failed. */
  get isWanted(): boolean {
    return this.timer !== undefined && this.failures < MAX_FAILURES;
  }

  obtain(config: EditorState): Kept {
    return (this.copy ??= new this.Kind(config, this.hasCrashedWorker));
  }

  renew(): void {
    // Setting the timer anew would take a millisecond of each key in a group of 200.
    this.due = performance.now() + UNUSED_MS;
    if (this.timer === undefined) this.expireIn(UNUSED_MS);
  }

  release(): void {
    const { copy } = this;
    // First, since closing calls listeners, which must not find a closed copy here.
    this.copy = null;
    copy?.close();
  }

  /** Releases the copy, until it is next renewed. */
  expire(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.release();
  }

  /** Null if the question is to be asked again, of a new worker. */
  recover(error: unknown, config: EditorState): Refusal | null {
    if (error instanceof QueryError) return refusalFor(error, config);
    this.release();
    if (error instanceof RetryOnAnotherWorker) return null;
    if (error instanceof LoadError) return refusalFor(error, config);
    this.hasCrashedWorker = true;
    const givesUp = error instanceof RegExpTimeout || ++this.failures >= MAX_FAILURES;
    return givesUp ? refusalFor(error, config) : null;
  }

  private expireIn(delay: number): void {
    this.timer = setTimeout(() => {
      const left = this.mustKeep() ? UNUSED_MS : this.due - performance.now();
      if (left > 0) this.expireIn(left);
      else this.expire();
    }, delay);
    // In a host's tests under Node, the timer must not keep the process alive.
    this.timer.unref?.();
  }
}
