import type { EditorState } from "@codemirror/state";
import {
  messageOf,
  QueryError,
  Spans,
  type Candidates,
  type SentQuery,
  type Verdicts,
} from "../../../worker/protocol/index.js";
import { searchConfig } from "../../state/config.js";
import { sameSearch, type Search } from "../../state/query.js";
import type { CallSettings } from "../workers/pending-calls.js";
import { Pool, type PooledWorker, type WorkerDocument } from "../workers/pool.js";

let lastNumber = 0;

export const newDocumentNumber = () => ++lastNumber;

/** What a worker knows of some text and a query. When the worker is lost, so is the copy. */
export abstract class Copy implements WorkerDocument {
  readonly worker: PooledWorker;
  peakLength = 0;
  protected readonly number = newDocumentNumber();
  protected readonly settings: CallSettings;
  protected sent: Search | null = null;
  private readonly closing = new AbortController();

  constructor(config: EditorState, hasCrashedWorker: boolean) {
    const pool = Pool.for(config.facet(searchConfig).createWorker);
    this.settings = { document: this.number, canMove: () => pool.hasRoom };
    this.worker = pool.choose(hasCrashedWorker);
    this.worker.add(this);
  }

  get numbers(): number[] {
    return [this.number];
  }

  get closed(): AbortSignal {
    return this.closing.signal;
  }

  close(): void {
    this.closing.abort("closed");
    this.worker.remove(this);
  }

  /** Undefined if the worker has it. The `test` stays on this thread, and the worker is only told that there is one. */
  protected takeQuery(search: Search): SentQuery | undefined {
    if (this.sent && sameSearch(this.sent, search)) return undefined;
    const { query, test, syntaxRanges } = (this.sent = search);
    return { ...query, vetted: test !== undefined, syntaxRanges };
  }

  protected settingsFor({ query }: Search, regexpMs: () => number): CallSettings {
    return { ...this.settings, regexpMs: query.regexp ? regexpMs : undefined };
  }
}

/** Runs the host's `test` on the candidates of the worker's last reply. */
export function runTest(
  candidates: Candidates | undefined,
  { test }: Search,
  state: EditorState,
): Verdicts | undefined {
  if (!candidates || !test) return undefined;
  const spans = new Spans(candidates.spans);
  try {
    const accepted = Uint8Array.from({ length: spans.length }, (_, index) => {
      const [from, to] = [spans.from(index), spans.to(index)];
      return test(state.doc.sliceString(from, to), state, from, to) ? 1 : 0;
    });
    return { page: candidates.page, accepted };
  } catch (cause) {
    throw new QueryError("The query's test function threw an error: $.", messageOf(cause));
  }
}
